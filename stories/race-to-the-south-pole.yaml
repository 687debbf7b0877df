# A timed story: meetings have dates, last for weeks and may be written thread by thread.
title: The race to the South Pole
description: >
  Five Norwegians went south with dogs and came back together. Scott's larger party shed its supporting
  teams on the way, reached the Pole five weeks later, and lost all five men who had stood there.
source: >
  A model-written summary of events told in Amundsen's The South Pole (1912), Scott's Last Expedition (1913)
  and Cherry-Garrard's The Worst Journey in the World (1922). Six of Scott's sixteen men are left out, and
  accounts differ by a day on some dates.
tags: [history, journey]
to_scale: true

characters:
  - {name: Amundsen, group: Norwegians}
  - {name: Bjaaland, group: Norwegians}
  - {name: Hanssen, group: Norwegians}
  - {name: Hassel, group: Norwegians}
  - {name: Wisting, group: Norwegians}
  - {name: Scott, group: Scott's polar party}
  - {name: Wilson, group: Scott's polar party}
  - {name: Bowers, group: Scott's polar party}
  - {name: Oates, group: Scott's polar party}
  - {name: Edgar Evans, group: Scott's polar party}
  - {name: Teddy Evans, group: Supporting parties}
  - {name: Lashly, group: Supporting parties}
  - {name: Crean, group: Supporting parties}
  - {name: Atkinson, group: Supporting parties}
  - {name: Cherry-Garrard, group: Supporting parties}

# A party's name stands for those of its members who are still alive.
parties:
  The Norwegians: [Amundsen, Bjaaland, Hanssen, Hassel, Wisting]
  The polar party: [Scott, Wilson, Bowers, Oates, Edgar Evans]

meetings:
  # The Norwegians
  - chapter: The race
    title: Fifty-two dogs
    with: [The Norwegians]
    start: 1911-10-19
    end: 1911-11-21
    place: The Barrier
    note: They cross the Barrier and find a new way up, the Axel Heiberg Glacier.
  - title: Across the plateau
    with: [The Norwegians]
    start: 1911-11-21
    end: 1911-12-14
    place: Polar plateau
  - title: First at the Pole
    with: [The Norwegians]
    start: 1911-12-14
    end: 1911-12-17
    place: The Pole
    note: They spend three days fixing the position, and leave a tent with a letter for Scott to carry.
  - title: The run home
    with: [The Norwegians]
    start: 1911-12-17
    end: 1912-01-25
    place: Heading north
    note: They reach their base, Framheim, with eleven dogs.

  # The British, outward
  - title: The motors fail
    with: [Teddy Evans, Lashly]
    start: 1911-10-24
    end: 1911-11-21
    place: The Barrier
    note: Both motor sledges break down within days, and the men haul the loads on.
  - title: The ponies set out
    with: [Scott, Wilson, Bowers, Oates, Edgar Evans, Crean, Atkinson, Cherry-Garrard]
    start: 1911-11-01
    end: 1911-11-21
    place: The Barrier
  - title: All together
    with: [Scott, Wilson, Bowers, Oates, Edgar Evans, Crean, Atkinson, Cherry-Garrard, Teddy Evans, Lashly]
    start: 1911-11-21
    end: 1911-12-10
    place: The Barrier
    note: A blizzard holds them for four days. The last ponies are shot at the foot of the Beardmore Glacier.
  - title: Scott's sledge
    with: [The polar party]
    without: [Bowers]
    start: 1911-12-10
    end: 1911-12-22
    place: Beardmore Glacier
    note: From here, three teams pull their own sledges.
  - title: Bowers's sledge
    with: [Bowers, Cherry-Garrard, Crean]
    start: 1911-12-10
    end: 1911-12-22
    place: Beardmore Glacier
  - title: Teddy Evans's sledge
    with: [Teddy Evans, Atkinson, Lashly]
    start: 1911-12-10
    end: 1911-12-22
    place: Beardmore Glacier
  - title: Leading sledge
    with: [The polar party]
    without: [Bowers]
    start: 1911-12-22
    end: 1912-01-04
    place: Polar plateau
  - title: Second sledge
    with: [Teddy Evans, Bowers, Crean, Lashly]
    start: 1911-12-22
    end: 1912-01-04
    place: Polar plateau
  - title: First to turn back
    with: [Atkinson, Cherry-Garrard]
    start: 1911-12-22
    end: 1912-01-26
    place: Heading north
  - title: Five go on
    with: [The polar party]
    start: 1912-01-04
    end: 1912-01-17
    place: Polar plateau
    note: Scott adds Bowers to a team equipped for four.
  - title: Last to turn back
    with: [Teddy Evans, Lashly, Crean]
    start: 1912-01-04
    end: 1912-02-18
    place: Heading north
    note: Teddy Evans collapses with scurvy, and the other two pull him on the sledge.

  # The British, homeward
  - chapter: Scott's retreat
    title: Beaten
    with: [The polar party]
    start: 1912-01-17
    end: 1912-01-19
    place: The Pole
    note: They find the Norwegians' tent, and turn for home.
  - title: The long way back
    with: [The polar party]
    start: 1912-01-19
    end: 1912-02-18
    place: Heading north
    note: Edgar Evans dies near the foot of the Beardmore on 17 February.
    dies: [Edgar Evans]
  - title: Waiting
    with: [Teddy Evans, Lashly]
    start: 1912-02-18
    end: 1912-02-20
    place: The Barrier
  - title: Help is fetched
    with: [Crean, Atkinson]
    start: 1912-02-19
    end: 1912-02-20
    place: Hut Point
    note: Crean covers some 35 miles to Hut Point alone, on three biscuits and a little chocolate.
  - title: Rescued
    with: [Teddy Evans, Lashly, Atkinson]
    start: 1912-02-20
    end: 1912-02-22
    place: The Barrier
  - title: The cold closes in
    with: [The polar party]
    start: 1912-02-18
    end: 1912-03-17
    place: The Barrier
    note: Frostbitten and slowing the others, Oates walks out of the tent.
    dies: [Oates]
  - title: To One Ton Depot
    with: [Cherry-Garrard]
    start: 1912-02-26
    end: 1912-03-16
    place: The Barrier
    note: He waits there with the dogs until 10 March, not knowing how near the polar party is.
  - title: The last camp
    with: [The polar party]
    start: 1912-03-19
    end: 1912-03-29
    place: The Barrier
    note: A blizzard stops them eleven miles short of the depot. Scott's diary ends on 29 March.
    dies: [The polar party]
  - title: The tent is found
    with: [Atkinson, Cherry-Garrard, Crean, Lashly]
    start: 1912-11-12
    place: The Barrier
