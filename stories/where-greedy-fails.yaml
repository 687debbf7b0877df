title: Where greedy fails
description: |
  Seven characters and ten meetings, made up to catch out a simple rule. Mending each meeting as it comes
  takes three block crossings. Looking ahead takes two.

  The first six meetings chain all seven lines together, so either way starts from the same order. To see
  the plain rule at work, render this story with `--solver greedy --effort 0`.
source: >
  A model-written transcription of the figure "The greedy algorithm is not optimal" in Block Crossings in
  Storyline Visualizations, by van Dijk, Fink, Fischer, Lipp, Markfelder, Ravsky, Suri and Wolff (2016)
tags: [algorithms]
solver: exact
lifespans: full   # as in the paper, every line runs from edge to edge
start_order: [7, 5, 4, 2, 6, 3, 1]
meetings:
  - {with: [4, 2], chapter: A chain forms}
  - [3, 1]
  - [2, 6]
  - [6, 3]
  - [5, 4]
  - {with: [7, 5], note: "The chain is now 7, 5, 4, 2, 6, 3, 1, and nothing has had to cross."}
  - {with: [4, 1], chapter: The chain breaks, note: "4 and 1 are not neighbours. Which move joins them decides the rest."}
  - [3, 7]
  - [6, 5]
  - [5, 1]
