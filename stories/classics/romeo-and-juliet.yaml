# A play by scenes: acts as chapters, households as groups, and deaths.
title: Romeo and Juliet
description: >
  Two households and five days. The lovers are on stage together only five times, and the last of them
  is in the tomb. Follow the Nurse and Friar Laurence to see who carries the plot between the houses.
source: A model-written summary of William Shakespeare's play (1597), without its smallest parts and scenes
tags: [play, tragedy]
solver: exact
objective: pairwise   # count every two lines that cross, not bundles

characters:
  - {name: Romeo, group: Montagues}
  - {name: Benvolio, group: Montagues}
  - {name: Montague, group: Montagues}
  - {name: Balthasar, group: Montagues}
  - {name: Juliet, group: Capulets}
  - {name: Nurse, group: Capulets}
  - {name: Capulet, group: Capulets}
  - {name: Lady Capulet, group: Capulets}
  - {name: Tybalt, group: Capulets}
  - {name: Prince, group: The Prince's kin}
  - {name: Mercutio, group: The Prince's kin}
  - {name: Paris, group: The Prince's kin}
  - {name: Friar Laurence, aliases: [Laurence], group: Franciscans}
  - {name: Friar John, group: Franciscans}

meetings:
  - chapter: Act I
    when: Sunday
    title: A brawl
    with: [Benvolio, Tybalt, Capulet, Lady Capulet, Montague, Prince]
    place: Streets of Verona
    note: A servants' quarrel draws in both houses. The Prince makes the next one a capital crime.
    leaves: [Prince, Montague]
  - title: Lovesick
    with: [Romeo, Benvolio]
    place: Streets of Verona
    note: Romeo is pining for Rosaline. Benvolio prescribes a look at other women.
  - title: A suitor
    with: [Capulet, Paris]
    place: Streets of Verona
    note: Capulet thinks his daughter too young to marry, but asks Paris to that night's feast.
    leaves: [Paris]
  - title: Talk of marriage
    with: [Juliet, Nurse, Lady Capulet]
    place: Capulet's house
  - title: Queen Mab
    with: [Romeo, Benvolio, Mercutio]
    place: Streets of Verona
    note: The friends put on masks to go to the feast uninvited.
  - title: The feast
    with: [Romeo, Juliet, Nurse, Capulet, Lady Capulet, Tybalt, Benvolio, Mercutio]
    place: Capulet's house
    note: Tybalt knows Romeo by his voice. The lovers kiss first and learn each other's names afterwards.

  - chapter: Act II
    title: The balcony
    with: [Romeo, Juliet]
    place: Capulet's house
    note: He climbs the orchard wall and overhears her. By dawn they have agreed to marry.
  - when: Monday
    title: The friar agrees
    with: [Romeo, Laurence]
    place: The friar's cell
    note: Laurence hopes that a wedding will end the feud.
  - title: A message
    with: [Romeo, Benvolio, Mercutio, Nurse]
    place: Streets of Verona
  - title: News, at last
    with: [Juliet, Nurse]
    place: Capulet's house
    note: The Nurse has a great deal to say about her aching back first.
  - title: The wedding
    with: [Romeo, Juliet, Laurence]
    place: The friar's cell

  - chapter: Act III
    title: Two duels
    with: [Romeo, Benvolio, Mercutio, Tybalt]
    place: Streets of Verona
    note: Romeo will not fight his new kinsman, so Mercutio does, and is stabbed under Romeo's arm. Romeo kills Tybalt.
    dies: [Mercutio, Tybalt]
  - title: Banished
    with: [Prince, Benvolio, Montague, Capulet, Lady Capulet]
    place: Streets of Verona
    note: Benvolio gives his account of the fight, and is never seen again.
    leaves: [Prince, Montague]
  - title: Juliet hears
    with: [Juliet, Nurse]
    place: Capulet's house
  - title: In hiding
    with: [Romeo, Laurence, Nurse]
    place: The friar's cell
  - title: A day is set
    with: [Capulet, Lady Capulet, Paris]
    place: Capulet's house
    note: Capulet promises Juliet to Paris for Thursday.
  - when: Tuesday
    title: The lark
    with: [Romeo, Juliet]
    place: Capulet's house
    note: Their one night ends, and Romeo leaves for Mantua. They never speak to each other again.
  - title: She refuses
    with: [Juliet, Nurse, Capulet, Lady Capulet]
    place: Capulet's house
    note: Her father threatens to turn her out. Even the Nurse advises her to take Paris.

  - chapter: Act IV
    title: The plan
    with: [Juliet, Laurence, Paris]
    place: The friar's cell
    note: Once Paris has gone, the friar offers a potion that will make her seem dead for forty-two hours.
  - title: She gives in
    with: [Juliet, Nurse, Capulet, Lady Capulet]
    place: Capulet's house
    note: Capulet is so pleased that he brings the wedding forward by a day.
  - title: The potion
    with: [Juliet]
    place: Capulet's house
  - when: Wednesday
    title: Found cold
    with: [Juliet, Nurse, Capulet, Lady Capulet, Paris, Laurence]
    place: Capulet's house

  - chapter: Act V
    when: Thursday
    title: The wrong news
    with: [Romeo, Balthasar]
    place: Mantua
    note: Balthasar has seen Juliet laid in the vault.
  - title: Poison
    with: [Romeo, Apothecary]
    place: Mantua
  - title: The lost letter
    with: [Laurence, Friar John]
    place: The friar's cell
    note: Shut up in a house suspected of plague, Friar John never reached Mantua.
  - title: At the vault
    with: [Romeo, Paris, Balthasar]
    place: The tomb
    dies: [Paris]
  - title: A last kiss
    with: [Romeo, Juliet]
    place: The tomb
    note: He drinks the poison moments before she wakes.
    dies: [Romeo]
  - title: She wakes
    with: [Juliet, Laurence]
    place: The tomb
    note: The friar hears the watch and runs. Juliet takes Romeo's dagger.
    dies: [Juliet]
  - title: Peace
    with: [Prince, Capulet, Lady Capulet, Montague, Laurence, Balthasar]
    place: The tomb
    note: The friar tells all, and the two fathers join hands.
