meetings:
  - {with: [Ann, Di], start: 19/06/1815 }
  - {with: [Ann, Ben], start: June 1815, end: 1815-06-19}
  - {with: [Cy, Di], start: 16 June 1815, end: 1815-06-17 11:30}
