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
  meeting: Juntos
  major: Punto de giro
  place: Lugar
  item: Objeto llevado
  lead: Personaje principal
  minor: Personaje secundario
  crowd: Multitud
  entrance: Entra
  offstage: Fuera de escena
  end: Última aparición
  exit: Se va
  death: Muere
  more: y {count} más

# The pages of a site.
page:
  credit: Dibujado con storysite.
  thousands_mark: "\u202f"
  chart_of: Diagrama narrativo de {title}
  character_count: {one: "{count} personaje", other: "{count} personajes"}
  meeting_count: {one: "{count} encuentro", other: "{count} encuentros"}
  stories: Historias
  story_count: {one: "{count} historia", other: "{count} historias"}
  stories_found: {one: "{found} de {count} historia", other: "{found} de {count} historias"}
  no_stories: Aquí todavía no hay historias.
  search: Buscar en las historias
  search_hint: Buscar títulos y personajes
  tags: Etiquetas
  more_tags: {one: "{count} etiqueta más", other: "{count} etiquetas más"}
  no_match: Ninguna historia coincide.
  show_all: Mostrar todas
  site: Sitio
  list: Lista de encuentros
  mouse_hint: Haz clic en una línea para seguirla o en un encuentro para leerlo.
  touch_hint: Toca una línea para seguirla o un encuentro para leerlo.
  zoom_hint: Doble clic para ampliar.
  steps: Recorrer los encuentros
  meetings: Encuentros
  previous: Encuentro anterior
  next: Encuentro siguiente
  step: "{number} de {total}"
  view: Vista
  zoom_out: Alejar
  zoom_in: Acercar
  zoom_in_keys: "+, o Ctrl y la rueda"
  fit: Ajustar
  whole_story: Ver toda la historia
  full_screen: Pantalla completa
  following: Siguiendo a {names}
  clear: Quitar
  meets_most: sobre todo con {names} ({times})
  longest_absence: {one: "ausencia más larga: {count} encuentro, tras {meeting}", other: "ausencia más larga: {count} encuentros, tras {meeting}"}
  never_absent: sin ausencias
  by_title: «{title}»
  by_number: el n.º {number}
  carried_by: en manos de {names}
  chart: Diagrama narrativo. La lista de encuentros cuenta la misma historia.
  meeting_number: Encuentro {number}
  dies: muere
  leaves: se va
  find_in_list: Ver en la lista
  zoom_here: Ampliar aquí
  characters: Personajes
  more_characters: {one: "{count} personaje más", other: "{count} personajes más"}
  key: Leyenda
  time: Tiempo
  block_crossings: {one: "{count} cruce de bloques", other: "{count} cruces de bloques"}
  pairwise_crossings: {one: "{count} cruce de líneas", other: "{count} cruces de líneas"}
  minimal: mínimo demostrado
  block_crossing_means: En un cruce de bloques, un haz de líneas cruza otro.
  line_by_line: {one: "Línea por línea, hay {count} cruce.", other: "Línea por línea, hay {count} cruces."}
  source: "Fuente:"
  download: Descargar
  print: Imprimir
  embed: Insertar
  embed_hint: "Pega esto en tu propia página:"
  copy: Copiar
  copied: Copiado
  list_heading: Encuentro a encuentro
  show_in_chart: Ver el encuentro {number} en el diagrama
