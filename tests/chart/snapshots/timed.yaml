title: Timed
extra: {orders: ABCD BCAD}
meetings:
  - {with: [Ann], start: 1, end: 2}
  - {with: [Ben, Cy], start: 1, end: 4, title: A long watch, place: Tower}
  - {with: [Di], start: 1, end: 2}
  - {with: [Ann, Di], start: 2, end: 4}
