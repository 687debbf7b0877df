# A poster: a protagonist, armies, things that are carried, places and turning points, drawn as by hand.
title: The Ramayana
description: >
  A prince is banished, his wife is carried over the sea, and an army of monkeys builds a bridge to
  bring her home. Follow Rama's ring to Lanka, Sita's jewel back, and the sandals that keep the throne.
source: A model-written summary of the first six books of Valmiki's epic
tags: [epic, journey]
style: sketch

characters:
  - {name: Rama, role: protagonist, color: "#1f5fbf"}
  - {name: Sita, role: lead, color: "#d6336c"}
  - {name: Lakshmana, role: lead, color: "#1b8a8f"}
  - {name: Hanuman, role: lead, color: "#e0701a"}
  - {name: Ravana, role: lead, color: "#3a3340"}
  - {name: Bharata, role: regular, color: "#7048b8"}
  - {name: Dasharatha, role: regular}
  - {name: Kaikeyi, role: regular}
  - {name: Sugriva, role: regular, color: "#8a5a2b"}
  - {name: Vibhishana, role: regular, color: "#3f8f3f"}
  - {name: Maricha, line: dashed}   # he takes other shapes
  - {name: Indrajit, line: dotted}  # he fights unseen
  - {name: Monkey army, role: crowd, color: "#c08a3e"}
  - {name: Khara's army, role: crowd, color: "#8c4a5a"}
  - {name: Demon army, role: crowd, color: "#8c4a5a"}

parties:
  The brothers: [Rama, Lakshmana]
  The exiles: [Rama, Sita, Lakshmana]
  The allies: [Rama, Lakshmana, Sugriva, Hanuman, Vibhishana, Monkey army]

items:
  Rama's sandals: {color: burlywood}
  Rama's ring: {color: gold}
  Sita's jewel: {color: mediumturquoise}

places:
  Ayodhya: {color: gold}
  Mithila: {color: plum}
  The forest: {color: yellowgreen}
  Kishkindha: {color: sandybrown}
  The sea: {color: skyblue}
  Lanka: {color: salmon}

meetings:
  - chapter: Youth
    title: A sage asks for help
    with: [The brothers, Vishvamitra, Dasharatha, Kaikeyi, Bharata]
    place: Ayodhya
  - title: The rite is guarded
    with: [The brothers, Vishvamitra, Maricha]
    place: The forest
    note: Rama's arrow flings the demon Maricha far out to sea.
    leaves: [Maricha]
  - title: Shiva's bow breaks
    major: true
    with: [The brothers, Vishvamitra, Sita, Janaka]
    place: Mithila
    note: King Janaka has promised his daughter to whoever can string it.
  - title: The wedding
    with: [The exiles, Janaka, Dasharatha, Bharata]
    place: Mithila

  - chapter: Exile
    title: A maid's advice
    with: [Kaikeyi, Manthara]
    place: Ayodhya
  - title: Two wishes
    with: [Kaikeyi, Dasharatha]
    place: Ayodhya
    note: The throne for her son Bharata, and fourteen years in the forest for Rama.
  - title: Banished
    major: true
    with: [The exiles, Dasharatha, Kaikeyi]
    place: Ayodhya
  - title: A hut on Chitrakuta
    with: [The exiles]
    place: The forest
  - meanwhile: true
    title: The king dies of grief
    with: [Dasharatha]
    place: Ayodhya
    dies: [Dasharatha]
  - title: A crown refused
    with: [Bharata, Kaikeyi]
    place: Ayodhya
  - title: Bharata pleads
    with: [The exiles, Bharata, Kaikeyi]
    place: The forest
    note: Rama will not break his father's word, so Bharata takes his sandals to rule in his place.
    carries: {Bharata: Rama's sandals}
    leaves: [Kaikeyi]

  - chapter: The abduction
    title: A suitor is spurned
    with: [The exiles, Shurpanakha]
    place: The forest
  - meanwhile: true
    title: Sandals on the throne
    with: [Bharata]
    place: Ayodhya
  - title: One against thousands
    with: [Rama, Shurpanakha, Khara's army]
    place: The forest
    dies: [Khara's army]
  - title: A sister's revenge
    with: [Shurpanakha, Ravana]
    place: Lanka
    note: She tells her brother how beautiful Sita is.
  - title: A plot
    with: [Ravana, Maricha]
    place: The forest
  - title: The golden deer
    with: [Rama, Maricha]
    place: The forest
    note: Dying, Maricha calls for help in Rama's voice, and Sita sends Lakshmana after him.
    dies: [Maricha]
  - title: Sita is taken
    major: true
    with: [Sita, Ravana, Jatayu]
    place: The forest
    note: The old vulture Jatayu wrecks Ravana's chariot, and loses his wings.
  - title: The vulture's news
    with: [The brothers, Jatayu]
    place: The forest
    dies: [Jatayu]
  - meanwhile: true
    title: Captive
    with: [Sita, Ravana]
    place: Lanka

  - chapter: The search
    title: A pact
    with: [The brothers, Hanuman, Sugriva]
    place: Kishkindha
  - title: An arrow from hiding
    with: [The brothers, Hanuman, Sugriva, Vali]
    place: Kishkindha
    note: Rama kills Sugriva's brother and makes his ally king of the monkeys.
    dies: [Vali]
  - title: Scouts set out
    with: [The brothers, Hanuman, Sugriva, Monkey army]
    place: Kishkindha
    carries: {Hanuman: Rama's ring}
  - title: The leap
    with: [Hanuman]
    place: The sea
  - title: Sita is found
    major: true
    with: [Hanuman, Sita]
    place: Lanka
    note: The ring proves who sent him. She gives him the jewel from her hair.
    carries: {Sita: Rama's ring, Hanuman: Sita's jewel}
  - title: Lanka burns
    with: [Hanuman, Indrajit, Ravana, Vibhishana, Demon army]
    place: Lanka
    note: They set fire to his tail, and he carries it over the roofs.
  - title: Good news
    with: [The brothers, Hanuman, Sugriva, Monkey army]
    place: Kishkindha
    carries: {Rama: Sita's jewel}

  - chapter: The war
    title: Counsel is scorned
    with: [Ravana, Vibhishana, Indrajit, Kumbhakarna]
    place: Lanka
    note: Vibhishana tells his brother to give Sita back, and then changes sides.
  - title: The bridge
    with: [The allies]
    place: The sea
    drops: [Sita's jewel]
  - meanwhile: true
    title: A false head
    with: [Ravana, Sita]
    place: Lanka
  - title: The siege
    major: true
    with: [The allies, Demon army, Indrajit]
    place: Lanka
  - title: The giant wakes
    with: [The allies, Demon army, Kumbhakarna]
    place: Lanka
    dies: [Kumbhakarna]
  - title: A mountain of herbs
    with: [Hanuman]
    note: He cannot find the healing plants, so he brings the whole peak from the Himalaya.
  - title: The unseen archer
    with: [Lakshmana, Vibhishana, Hanuman, Indrajit]
    place: Lanka
    dies: [Indrajit]
  - title: Ravana falls
    major: true
    with: [The allies, Demon army, Ravana]
    place: Lanka
    dies: [Ravana]
  - title: Trial by fire
    with: [The allies, Sita]
    place: Lanka
    note: Rama doubts her before them all. The fire god carries her out unharmed.

  - chapter: Home
    title: Rama is crowned
    major: true
    with: [The allies, Sita, Bharata, Kaikeyi]
    place: Ayodhya
    note: Bharata puts the sandals back on his brother's feet.
    carries: {Rama: Rama's sandals}
