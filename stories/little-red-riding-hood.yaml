title: Little Red Riding Hood
description: One basket, one wolf and a single crossing. A first story needs no more than these few lines.
source: A model-written summary of the Grimms' tale
tags: [first steps]
characters: {Red: {color: crimson}, Wolf: {color: slategray}}
meetings:
  - {with: [Mother, Red], title: Keep to the path}
  - {with: [Red, Wolf], title: Such pretty flowers}
  - {with: [Wolf, Granny], title: Lift the latch}
  - {with: [Red, Wolf], title: What big teeth!}
  - {with: [Red, Granny], title: Inside the wolf}
  - {with: [Red, Granny, Wolf, Huntsman], title: Snip snip, dies: Wolf}
  - {with: [Red, Granny], title: Cake and wine}
