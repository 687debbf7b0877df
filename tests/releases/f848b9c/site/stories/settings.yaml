solver: exact
objective: pairwise
effort: 0
time_limit: 20
lifespans: full
min_meetings: 2
meetings: [[A, B], [B, C], [C, A], [A, Once]]
