# English. Every word that a language can give is here; docs/languages.md says how to add a language.

dates:
  months: [January, February, March, April, May, June, July, August, September, October, November, December]
  short_months: [Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec]
  # For languages in which a month has another form after its day.
  months_with_day: [January, February, March, April, May, June, July, August, September, October, November, December]
  first_day: "1"
  day: "{day} {month} {year}"
  day_without_year: "{day} {month}"
  month: "{month} {year}"
  with_time: "{date}, {time}"
  bc: "{year} BC"
  ad: "AD {year}"
  circa: "c. {date}"
  decimal_mark: "."

# The key to a chart's marks.
key:

# The pages of a site.
page:
