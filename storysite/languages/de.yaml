# German, model-translated.

dates:
  months: [Januar, Februar, März, April, Mai, Juni, Juli, August, September, Oktober, November, Dezember]
  short_months: [Jan., Feb., März, Apr., Mai, Juni, Juli, Aug., Sept., Okt., Nov., Dez.]
  first_day: "1"
  day: "{day}. {month} {year}"
  day_without_year: "{day}. {month}"
  month: "{month} {year}"
  with_time: "{date}, {time}"
  bc: "{year} v. Chr."
  ad: "{year} n. Chr."
  circa: "um {date}"
  decimal_mark: ","

# The key to a chart's marks.
key:

# The pages of a site.
page:
