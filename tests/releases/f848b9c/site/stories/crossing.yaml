format: 1
title: The Crossing
description: |
  Three travellers and *one* boat. <b>Not bold.</b>

  A second paragraph, ~~struck~~.
source: A model-written example
tags: [example, river]
extra: {cover: ferry.svg, draft: false, number: 007}
start_order: [Alice, Robert]
characters:
  - Alice
  - name: Robert
    aliases: [Bob]
    color: "#1f77b4"
    group: Ferrymen
    extra: {age: 60}
  - {name: Carol, colour: crimson, group: Ferrymen}
  - {name: Narrator, hidden: true}
  - "Sammy Davis, Jr."
places:
  North bank: {color: lightyellow}
  South bank:
meetings:
  - with: [Alice, Bob, Narrator]
    chapter: The river
    when: Day 1
    title: A fare is agreed
    place: North bank
    note: It is **two** coins.
    extra: {page: 3}
  - with: [Carol]
    meanwhile: true
  - Alice, Carol
  - with: Sammy Davis, Jr., bob
    leaves: Sammy Davis, Jr.
  - with: [Alice, Bob, Carol]
    chapter: The far side
    place: South bank
    dies: [Bob]
  - [Carol, "Sammy Davis, Jr."]
