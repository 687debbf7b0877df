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
  meeting: Together
  major: Turning point
  place: Place
  item: Carried
  lead: Lead
  minor: Minor character
  crowd: Crowd
  entrance: Enters
  offstage: Offstage
  end: Last seen
  exit: Leaves
  death: Dies
  more: and {count} more

# The pages of a site.
page:
  # Every page
  credit: Drawn with storysite.
  thousands_mark: ","
  chart_of: Storyline chart of {title}
  character_count: {one: "{count} character", other: "{count} characters"}
  meeting_count: {one: "{count} meeting", other: "{count} meetings"}
  # The gallery
  stories: Stories
  story_count: {one: "{count} story", other: "{count} stories"}
  stories_found: {one: "{found} of {count} story", other: "{found} of {count} stories"}
  no_stories: There are no stories here yet.
  search: Search the stories
  search_hint: Search titles and characters
  tags: Tags
  more_tags: {one: "{count} more tag", other: "{count} more tags"}
  no_match: No story matches.
  show_all: Show all
  # Above a chart
  site: Site
  list: List of meetings
  mouse_hint: Click a line to follow it, or a meeting to read it.
  touch_hint: Tap a line to follow it, or a meeting to read it.
  zoom_hint: Double-click to zoom in.
  steps: Step through the meetings
  meetings: Meetings
  previous: Previous meeting
  next: Next meeting
  step: "{number} of {total}"
  view: View
  zoom_out: Zoom out
  zoom_in: Zoom in
  zoom_in_keys: "+, or Ctrl and the wheel"
  fit: Fit
  whole_story: Show the whole story
  full_screen: Full screen
  # Following a character or an item
  following: Following {names}
  clear: Clear
  meets_most: most often with {names} ({times})
  longest_absence: {one: "longest absence: {count} meeting, after {meeting}", other: "longest absence: {count} meetings, after {meeting}"}
  never_absent: never absent
  by_title: “{title}”
  by_number: no. {number}
  carried_by: carried by {names}
  # A chart, and a meeting's card
  chart: Storyline chart. The list of meetings tells the same story.
  meeting_number: Meeting {number}
  dies: dies
  leaves: leaves
  find_in_list: Find it in the list
  zoom_here: Zoom in here
  # Below a chart
  characters: Characters
  more_characters: {one: "{count} more character", other: "{count} more characters"}
  key: Key
  time: Time
  block_crossings: {one: "{count} block crossing", other: "{count} block crossings"}
  pairwise_crossings: {one: "{count} pairwise crossing", other: "{count} pairwise crossings"}
  minimal: proven minimal
  block_crossing_means: In a block crossing, one bundle of lines passes another.
  line_by_line: {one: "Line by line, there is {count} crossing.", other: "Line by line, there are {count} crossings."}
  source: "Source:"
  download: Download
  print: Print
  embed: Embed
  embed_hint: "Paste this into a page of your own:"
  copy: Copy
  copied: Copied
  list_heading: Meeting by meeting
  show_in_chart: Show meeting {number} in the chart
