"""A small file of each format."""

import io

import openpyxl

from storysite.importers.convert import convert_bytes
from tests.story.tools import content, read

TABLE = """\
Scene,Characters,Place,Chapter,When,Start,End,Note
Arrival,"Ann, Zoë",Café,One,Dawn,1,2.5,It rains
Quarrel,"Zoë, Cy",Bridge,,Noon,2.5,4,
"""

SCRIPT = """\
Title: _**The Café**_
Author: Anonymous

# Act One

INT. CAFÉ - DAY #1#

= They meet.

Rain. ANN waits.

ÉLODIE (V.O.)
Hello.

@McCoy ^
(softly)
Hi.

ÉLODIE (CONT'D)
Well?

CUT TO:

# Act Two

.THE BRIDGE

!BANG
It falls.

/*
GHOST
Boo.
*/

[[NOTE
to self]]

R2D2
Beep.

ÉLODIE
Run.
"""

PLAY = """\
<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><titleStmt><title>The Café</title><author>Anonymous</author></titleStmt><listPerson>
  <person xml:id="zoe"><persName>Zoë</persName><persName xml:lang="ru">Зоя</persName></person>
  <person xml:id="s1"><persName>Servant</persName></person>
  <person xml:id="s2"><persName>Servant</persName></person>
  <personGrp xml:id="mob"><name>Smith, Jones &amp; Co.</name></personGrp>
</listPerson></teiHeader>
<text><body>
  <div type="act"><head>Act I</head>
    <div type="scene"><head>Scene 1</head><sp who="#zoe"><p>Hi</p></sp><sp who="#s1"/><sp who="#zoe"/></div>
    <div type="scene"><head>Scene 2</head><sp who="#s1 #s2"/></div>
  </div>
  <div type="act"><sp who="#mob"/><sp who="#zoe"/></div>
</body></text></TEI>
"""

SESSIONS_XML = """\
<Story>
<Locations><Location Name="Café" Color="Pink" Sessions="1"/></Locations>
<Characters>
  <Character Name="A" Color="Red"><Span Start="1" End="9" Session="1"/></Character>
  <Character Name="B"><Span Start="3" End="5" Session="1"/><Span Start="7" End="9" Session="2"/></Character>
</Characters>
</Story>
"""

SESSIONS_JSON = """\
{"Story": {"Locations": {"All": [1, 2], "Café": [1]}, "Characters": {
  "A": [{"Start": 1, "End": 9, "Session": 1}],
  "B": [{"Start": 3, "End": 5, "Session": 1}, {"Start": 7, "End": 9, "Session": 2}]}}}
"""

TEXTS = {"csv": TABLE, "fountain": SCRIPT, "tei": PLAY, "xml": SESSIONS_XML, "json": SESSIONS_JSON}


def workbook(*sheets, merged=()):
    book = openpyxl.Workbook()
    for index, rows in enumerate(sheets):
        sheet = book.create_sheet(f"Sheet {index + 1}", index)
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(data := io.BytesIO())
    return data.getvalue()


def imported(data):
    """The story in a file whose name says nothing. Its YAML must hold just the same."""
    story, text = convert_bytes(data.encode() if isinstance(data, str) else data, "input")
    assert content(read(text)) == content(story)
    return story
