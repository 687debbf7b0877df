meetings:
  - {with: [Ann, Ben], start: 9:05, end: 9:05:30}
  - {with: [Ben, Cy], start: 9:05 pm, end: 25:30}
