```yaml
---
Title: No
Min-Meetings: 1
Characters: {No: {Hidden: off}, Null: , "007": , 1.10: }
Scenes:
  - &crew [No, Null]
  -
  - [*crew, 007]
  - &base {With: [1.10], Place: Quay}
  - {<<: *base, With: "No, 007", Meanwhile: y}
...
```
