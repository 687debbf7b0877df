# yaml-language-server: $schema=../schemas/story.json
title: The Lighthouse Key
description: Change anything in this file and save it, and the chart follows.

# This list is optional: a name in a meeting is enough to make a character.
characters:
  - name: Mara
    color: teal
  - name: The Keeper
    aliases: [Keeper]

# Each dash starts a meeting. Indent with spaces, and put a text with ": " or " #" in quotes.
meetings:
  - with: [Mara, Tomas]
    chapter: Ashore
    title: A key in the net
    place: Harbour

  - with: [Keeper, Ines]
    meanwhile: true
    place: Lighthouse

  - with: [Tomas, Ines]
    title: A warning
    place: Harbour
    note: Ines knows **which door** the key opens.

  # The shortest meeting is a list of names.
  - [Mara, Ines]

  - with: [Mara, Keeper]
    chapter: The storm
    title: The locked room
    place: Lighthouse
    leaves: [Keeper]

  - with: [Mara, Tomas, Ines]
    title: The lamp is lit
    place: Lighthouse
