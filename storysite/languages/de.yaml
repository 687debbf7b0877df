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
  meeting: Zusammen
  major: Wendepunkt
  place: Ort
  item: Mitgeführt
  lead: Hauptfigur
  minor: Nebenfigur
  crowd: Menge
  entrance: Tritt auf
  offstage: Abwesend
  end: Zuletzt gesehen
  exit: Geht ab
  death: Stirbt
  more: und {count} weitere

# The pages of a site.
page:
  credit: Gezeichnet mit storysite.
  thousands_mark: "."
  chart_of: "Storyline-Diagramm: {title}"
  character_count: {one: "{count} Figur", other: "{count} Figuren"}
  meeting_count: {one: "{count} Begegnung", other: "{count} Begegnungen"}
  stories: Geschichten
  story_count: {one: "{count} Geschichte", other: "{count} Geschichten"}
  stories_found: {one: "{found} von {count} Geschichte", other: "{found} von {count} Geschichten"}
  no_stories: Hier gibt es noch keine Geschichten.
  search: Geschichten durchsuchen
  search_hint: Titel und Figuren suchen
  tags: Schlagwörter
  more_tags: {one: "{count} weiteres Schlagwort", other: "{count} weitere Schlagwörter"}
  no_match: Keine Geschichte passt.
  show_all: Alle zeigen
  site: Website
  list: Liste der Begegnungen
  mouse_hint: Linie anklicken, um ihr zu folgen; Begegnung anklicken, um sie zu lesen.
  touch_hint: Linie antippen, um ihr zu folgen; Begegnung antippen, um sie zu lesen.
  zoom_hint: Doppelklick vergrößert.
  steps: Durch die Begegnungen blättern
  meetings: Begegnungen
  previous: Vorige Begegnung
  next: Nächste Begegnung
  step: "{number} von {total}"
  view: Ansicht
  zoom_out: Verkleinern
  zoom_in: Vergrößern
  zoom_in_keys: "+, oder Strg und Mausrad"
  fit: Ganz
  whole_story: Die ganze Geschichte zeigen
  full_screen: Vollbild
  following: "Im Blick: {names}"
  clear: Aufheben
  meets_most: am häufigsten mit {names} ({times})
  longest_absence: {one: "längste Abwesenheit: {count} Begegnung, nach {meeting}", other: "längste Abwesenheit: {count} Begegnungen, nach {meeting}"}
  never_absent: nie abwesend
  by_title: „{title}“
  by_number: Nr. {number}
  carried_by: getragen von {names}
  chart: Storyline-Diagramm. Die Liste der Begegnungen erzählt dieselbe Geschichte.
  meeting_number: Begegnung {number}
  dies: stirbt
  leaves: geht
  find_in_list: In der Liste zeigen
  zoom_here: Hier vergrößern
  characters: Figuren
  more_characters: {one: "{count} weitere Figur", other: "{count} weitere Figuren"}
  key: Legende
  time: Zeit
  block_crossings: {one: "{count} Blockkreuzung", other: "{count} Blockkreuzungen"}
  pairwise_crossings: {one: "{count} paarweise Kreuzung", other: "{count} paarweise Kreuzungen"}
  minimal: nachweislich minimal
  block_crossing_means: Bei einer Blockkreuzung kreuzt ein Linienbündel ein anderes.
  line_by_line: {one: "Linie für Linie ist es {count} Kreuzung.", other: "Linie für Linie sind es {count} Kreuzungen."}
  source: "Quelle:"
  download: Herunterladen
  print: Drucken
  embed: Einbetten
  embed_hint: "Dies in eine eigene Seite einfügen:"
  copy: Kopieren
  copied: Kopiert
  list_heading: Begegnung für Begegnung
  show_in_chart: Begegnung {number} im Diagramm zeigen
