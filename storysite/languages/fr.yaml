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
  meeting: Ensemble
  major: Tournant
  place: Lieu
  item: Objet porté
  lead: Personnage principal
  minor: Personnage secondaire
  crowd: Foule
  entrance: Entre
  offstage: Hors scène
  end: Dernière apparition
  exit: Part
  death: Meurt
  more: et {count} de plus

# The pages of a site.
page:
  credit: Dessiné avec storysite.
  thousands_mark: "\u202f"
  chart_of: "Diagramme narratif : {title}"
  character_count: {one: "{count} personnage", other: "{count} personnages"}
  meeting_count: {one: "{count} rencontre", other: "{count} rencontres"}
  stories: Histoires
  story_count: {one: "{count} histoire", other: "{count} histoires"}
  stories_found: {one: "{found} sur {count} histoire", other: "{found} sur {count} histoires"}
  no_stories: Il n’y a pas encore d’histoire ici.
  search: Rechercher dans les histoires
  search_hint: Rechercher un titre, un personnage
  tags: Mots-clés
  more_tags: {one: "{count} autre mot-clé", other: "{count} autres mots-clés"}
  no_match: Aucune histoire ne correspond.
  show_all: Tout afficher
  site: Site
  list: Liste des rencontres
  mouse_hint: Cliquez sur une ligne pour la suivre, sur une rencontre pour la lire.
  touch_hint: Touchez une ligne pour la suivre, une rencontre pour la lire.
  zoom_hint: Double-cliquez pour agrandir.
  steps: Parcourir les rencontres
  meetings: Rencontres
  previous: Rencontre précédente
  next: Rencontre suivante
  step: "{number} sur {total}"
  view: Affichage
  zoom_out: Réduire
  zoom_in: Agrandir
  zoom_in_keys: "+, ou Ctrl et la molette"
  fit: Ajuster
  whole_story: Voir toute l’histoire
  full_screen: Plein écran
  following: Vous suivez {names}
  clear: Effacer
  meets_most: le plus souvent avec {names} ({times})
  longest_absence: {one: "plus longue absence : {count} rencontre, après {meeting}", other: "plus longue absence : {count} rencontres, après {meeting}"}
  never_absent: aucune absence
  by_title: « {title} »
  by_number: le nº {number}
  carried_by: aux mains de {names}
  chart: Diagramme narratif. La liste des rencontres raconte la même histoire.
  meeting_number: Rencontre {number}
  dies: meurt
  leaves: part
  find_in_list: Voir dans la liste
  zoom_here: Agrandir ici
  characters: Personnages
  more_characters: {one: "{count} autre personnage", other: "{count} autres personnages"}
  key: Légende
  time: Temps
  block_crossings: {one: "{count} croisement de blocs", other: "{count} croisements de blocs"}
  pairwise_crossings: {one: "{count} croisement de lignes", other: "{count} croisements de lignes"}
  minimal: minimum prouvé
  block_crossing_means: Dans un croisement de blocs, un faisceau de lignes en croise un autre.
  line_by_line: {one: "Ligne par ligne, cela fait {count} croisement.", other: "Ligne par ligne, cela fait {count} croisements."}
  source: "Source :"
  download: Télécharger
  print: Imprimer
  embed: Intégrer
  embed_hint: "Collez ceci dans votre page :"
  copy: Copier
  copied: Copié
  list_heading: Rencontre par rencontre
  show_in_chart: Voir la rencontre {number} dans le diagramme
