meetings:
  - {with: [Ann, Ben], start: 2021-04-03T10:00Z}
  - {with: [Ben, Cy], start: 2021-04-03 10:00+02:00}
