title: Who meets whom
description: >
  Each line is a character, and time runs from left to right. Lines draw together when their characters
  meet, and cross as seldom as the story allows.
