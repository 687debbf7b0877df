# A novel with parallel threads: `meanwhile` puts a meeting beside the one before it.
title: Dracula
description: >
  A solicitor is trapped in Transylvania, a young woman sickens in England and a patient waits for his
  master. Then Mina types up everyone's diaries, and the threads become a rope.
source: A model-written summary of Bram Stoker's novel (1897)
tags: [novel, gothic]
solver: exact   # proves that no drawing has fewer crossings

characters:
  - {name: Dracula, color: firebrick}
  - {name: Jonathan Harker, aliases: [Jonathan]}
  - Mina
  - Lucy
  - {name: Dr Seward, aliases: [Seward]}
  - {name: Arthur Holmwood, aliases: [Arthur]}
  - {name: Quincey Morris, aliases: [Quincey]}
  - Van Helsing

meetings:
  - chapter: The castle
    when: May
    title: A guest arrives
    with: [Jonathan, Dracula]
    place: Transylvania
    note: Harker brings the papers for Carfax, an old house near London, and finds that the doors are locked.
  - title: Three women
    with: [Jonathan, Dracula, The three sisters]
    place: Transylvania
    leaves: [The three sisters]
  - title: Three proposals
    with: [Lucy, Seward, Quincey, Arthur]
    place: London
    note: All in one day. She accepts Arthur.
  - when: June
    title: Fifty boxes
    with: [Jonathan, Dracula]
    place: Transylvania
    note: The Count sets off in a box of earth. Harker risks the castle wall.
  - meanwhile: true
    title: Flies and spiders
    with: [Seward, Renfield]
    place: The asylum and Carfax

  - chapter: Whitby
    when: July
    title: The Demeter
    with: [Dracula, The captain]
    place: On the water
    note: The crew vanish one by one. The ship runs into Whitby with a dead man tied to her wheel.
    dies: [The captain]
  - meanwhile: true
    title: A holiday
    with: [Mina, Lucy, Mrs Westenra]
    place: Whitby
  - when: August
    title: Sleepwalking
    with: [Dracula, Lucy, Mina]
    place: Whitby
    note: Mina finds Lucy in the churchyard at night, with something bending over her.
  - title: A wedding
    with: [Jonathan, Mina]
    note: Harker has turned up in a hospital in Budapest. Mina marries him there and seals his journal unread.
  - meanwhile: true
    title: Master is near
    with: [Seward, Renfield]
    place: The asylum and Carfax

  - chapter: Lucy
    when: September
    title: Transfusion
    with: [Lucy, Seward, Van Helsing, Arthur]
    place: London
    note: Seward sends for his old teacher, who orders fresh blood and, later, garlic.
  - title: The window breaks
    with: [Dracula, Lucy, Mrs Westenra]
    place: London
    dies: [Mrs Westenra]
  - title: Too late
    with: [Lucy, Seward, Van Helsing, Arthur, Quincey]
    place: London
    note: The blood of four men has not been enough. She is buried, but does not rest.
    leaves: [Lucy]
  - title: Seen in Piccadilly
    with: [Jonathan, Mina, Dracula]
    place: London
    note: Harker recognises the Count in the street, grown young. Mina opens the journal.
  - title: It is all true
    with: [Van Helsing, Mina, Jonathan]
    note: In Exeter, the two halves of the story meet.
  - title: The stake
    with: [Lucy, Van Helsing, Seward, Arthur, Quincey]
    place: London
    dies: [Lucy]

  - chapter: The hunt
    title: A council of war
    with: [Van Helsing, Seward, Arthur, Quincey, Jonathan, Mina]
    place: The asylum and Carfax
    note: The men read Mina's typescript, then decide to leave her out for her own safety.
  - when: October
    title: Carfax searched
    with: [Van Helsing, Seward, Arthur, Quincey, Jonathan]
    place: The asylum and Carfax
    note: Only twenty-nine of the fifty boxes are there.
  - meanwhile: true
    title: A mist
    with: [Dracula, Mina]
    place: The asylum and Carfax
  - title: Renfield resists
    with: [Dracula, Renfield]
    place: The asylum and Carfax
  - title: A confession
    with: [Renfield, Seward, Van Helsing, Arthur, Quincey]
    place: The asylum and Carfax
    note: Dying, he admits that he invited the Count in.
    dies: [Renfield]
  - meanwhile: true
    title: Blood for blood
    with: [Dracula, Mina, Jonathan]
    place: The asylum and Carfax
    note: Forced to drink from him, Mina can now sense where the Count is.
  - title: Cornered
    with: [Dracula, Jonathan, Van Helsing, Seward, Arthur, Quincey]
    place: London
    note: He escapes through a window, with one box left.

  - chapter: The chase
    title: East by train
    with: [Van Helsing, Seward, Arthur, Quincey, Jonathan, Mina]
    note: They wait for his ship at Varna. It docks at Galatz.
  - meanwhile: true
    title: Home by sea
    with: [Dracula]
    place: On the water
  - when: November
    title: By steam launch
    with: [Jonathan, Arthur]
    place: On the water
  - meanwhile: true
    title: On horseback
    with: [Seward, Quincey]
    place: Transylvania
  - meanwhile: true
    title: By carriage
    with: [Van Helsing, Mina]
    place: Transylvania
  - title: Three tombs
    with: [Van Helsing, The three sisters]
    place: Transylvania
    dies: [The three sisters]
  - title: Sunset
    with: [Dracula, Jonathan, Quincey, Arthur, Seward, Van Helsing, Mina]
    place: Transylvania
    note: Two knives finish it, within sight of the castle. Quincey dies of a wound taken in reaching the cart.
    dies: [Dracula, Quincey]
  - when: Seven years on
    title: A son named Quincey
    with: [Jonathan, Mina, Van Helsing]
