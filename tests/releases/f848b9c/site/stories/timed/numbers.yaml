meetings:
  - {with: [Ann, Ben], start: -44, end: "2,5"}
  - {with: [Cy, Di], start: 0, end: 12}
  - {with: [Ben, Cy], start: "1,200,000"}
