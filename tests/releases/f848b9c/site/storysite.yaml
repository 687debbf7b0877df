format: 1
title: The ferry papers
description: Stories of a *river*.
url: https://example.org/ferry/
extra: {editor: none yet, volume: 2}
solver: greedy
objective: block
effort: 1
time_limit: 30
lifespans: appearances
min_meetings: 1
