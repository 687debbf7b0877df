# Spanish, model-translated.

dates:
  months: [enero, febrero, marzo, abril, mayo, junio, julio, agosto, septiembre, octubre, noviembre, diciembre]
  short_months: [ene., feb., mar., abr., mayo, jun., jul., ago., sept., oct., nov., dic.]
  first_day: "1"
  day: "{day} de {month} de {year}"
  day_without_year: "{day} de {month}"
  month: "{month} de {year}"
  with_time: "{date}, {time}"
  bc: "{year} a. C."
  ad: "{year} d. C."
  circa: "hacia {date}"
  decimal_mark: ","

# The key to a chart's marks.
key:

# The pages of a site.
page:
