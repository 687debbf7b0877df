# French, model-translated.

dates:
  months: [janvier, février, mars, avril, mai, juin, juillet, août, septembre, octobre, novembre, décembre]
  short_months: [janv., févr., mars, avr., mai, juin, juil., août, sept., oct., nov., déc.]
  first_day: 1er
  day: "{day} {month} {year}"
  day_without_year: "{day} {month}"
  month: "{month} {year}"
  with_time: "{date} à {time}"
  bc: "{year} av. J.-C."
  ad: "{year} apr. J.-C."
  circa: "vers {date}"
  decimal_mark: ","

# The key to a chart's marks.
key:

# The pages of a site.
page:
