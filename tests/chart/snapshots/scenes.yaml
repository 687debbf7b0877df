title: Scenes
source: Made up
extra: {orders: ABC ABC BAC BA AC}
meetings:
  - {with: [Ann, Ben], chapter: One, when: Dawn, title: A plan, place: Inn}
  - {with: [Cy], meanwhile: true}
  - {with: [Ben, Cy], place: Road}
  - {with: [Ann, Cy], chapter: Two, title: The plan goes wrong at once, leaves: [Cy]}
  - {with: [Ann, Ben], when: Dusk, place: Inn, dies: [Ben]}
  - [Ann, Cy]
