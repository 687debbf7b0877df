# A journey: colours of the author's choosing, for characters and for places.
title: The Wonderful Wizard of Oz
description: >
  A company gathers one by one, is scattered in the West and gathers again. Every land of Oz has its
  favourite colour, and the meetings here wear it.
source: A model-written summary of L. Frank Baum's novel (1900)
tags: [novel, journey]

characters:
  Dorothy: {color: "#2b6cc4"}
  Toto: {color: "#8a5a3c"}
  Scarecrow: {color: "#b8860b"}
  Tin Woodman: {color: slategray}
  Lion: {color: "#d9622b"}
  Oz: {color: seagreen}
  Witch of the West: {color: "#8e44ad"}
  Glinda: {color: "#d6336c"}

places:
  Kansas: {color: gray}
  Munchkin Country: {color: cornflowerblue}
  Emerald City: {color: mediumseagreen}
  Winkie Country: {color: gold}
  Quadling Country: {color: tomato}

meetings:
  - chapter: The yellow brick road
    title: The cyclone
    with: [Aunt Em, Dorothy, Toto]
    place: Kansas
    note: Aunt Em reaches the cellar. Dorothy goes back for the dog.
  - title: The house lands
    with: [Dorothy, Toto, Witch of the East]
    place: Munchkin Country
    dies: [Witch of the East]
  - title: Silver shoes
    with: [Dorothy, Toto, Witch of the North]
    place: Munchkin Country
    note: They are *silver* in the book.
  - title: No brains
    with: [Dorothy, Toto, Scarecrow]
    place: Munchkin Country
  - title: No heart
    with: [Dorothy, Toto, Scarecrow, Tin Woodman]
    place: Munchkin Country
  - title: No courage
    with: [Dorothy, Toto, Scarecrow, Tin Woodman, Lion]
    place: Munchkin Country
  - title: Out of the poppies
    with: [Dorothy, Toto, Scarecrow, Tin Woodman, Queen of the Mice]
    note: The two who do not breathe carry out Dorothy and Toto. It takes thousands of mice to fetch the Lion.
  - meanwhile: true
    title: Fast asleep
    with: [Lion]
  - title: Great and Terrible
    with: [Dorothy, Toto, Scarecrow, Tin Woodman, Lion, Oz]
    place: Emerald City
    note: He sees them one at a time, in four shapes, and names one price for all.

  - chapter: The West
    title: The Golden Cap
    with: [Witch of the West, Winged Monkeys]
    place: Winkie Country
    note: Her wolves, crows, bees and slaves have failed, so she spends her last command.
  - title: Scattered
    with: [Dorothy, Toto, Scarecrow, Tin Woodman, Lion, Winged Monkeys]
    place: Winkie Country
    note: The Woodman is dropped on the rocks, and the Scarecrow's clothes are thrown into a tree.
  - title: Captives
    with: [Dorothy, Toto, Lion, Witch of the West]
    place: Winkie Country
  - title: A bucket of water
    with: [Dorothy, Witch of the West]
    place: Winkie Country
    note: The Witch steals one shoe, and Dorothy loses her temper.
    dies: [Witch of the West]
  - title: Mended
    with: [Dorothy, Toto, Scarecrow, Tin Woodman, Lion]
    place: Winkie Country
  - title: Carried back
    with: [Dorothy, Toto, Scarecrow, Tin Woodman, Lion, Winged Monkeys]

  - chapter: The humbug
    title: The screen falls
    with: [Dorothy, Toto, Scarecrow, Tin Woodman, Lion, Oz]
    place: Emerald City
    note: Toto knocks it over. Behind it is a balloonist from Omaha.
  - title: Three gifts
    with: [Oz, Scarecrow, Tin Woodman, Lion]
    place: Emerald City
    note: Bran and pins, a silk heart and a drink from a green bottle.
  - title: The balloon
    with: [Oz, Dorothy, Toto]
    place: Emerald City
    note: Toto runs after a kitten, and the ropes snap.

  - chapter: The way home
    title: Over the hill
    with: [Dorothy, Toto, Scarecrow, Tin Woodman, Lion, Winged Monkeys]
    place: Quadling Country
    note: Dorothy's last command gets them past the Hammer-Heads.
  - title: Three clicks
    with: [Dorothy, Toto, Scarecrow, Tin Woodman, Lion, Glinda]
    place: Quadling Country
    note: The shoes could have taken her home on the first day.
  - title: Home again
    with: [Aunt Em, Dorothy, Toto]
    place: Kansas
