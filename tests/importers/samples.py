"""A small file of each format."""

import io
from dataclasses import replace

import openpyxl

from storysite.importers.convert import convert_bytes
from storysite.importers.tables.table import NamedColumns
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

FINAL_DRAFT = """\
<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<FinalDraft DocumentType="Script" Version="5"><Content>
  <Paragraph Type="New Act"><Text>ACT ONE</Text></Paragraph>
  <Paragraph Type="Scene Heading" Number="1">
    <SceneProperties><Summary><Paragraph><Text>They meet.</Text></Paragraph></Summary></SceneProperties>
    <Text>int. café</Text><Text Style="Bold"> - day</Text></Paragraph>
  <Paragraph Type="Action"><Text>DI</Text>
    <ScriptNote><Paragraph Type="Character"><Text>DI</Text></Paragraph></ScriptNote></Paragraph>
  <Paragraph Type="Character"><Text>Ann (V.O.) (CONT'D)</Text></Paragraph>
  <Paragraph Type="Character"><Text>B</Text><Text>EN</Text></Paragraph>
  <Paragraph Type="End of Act"><Text>END OF ACT ONE</Text></Paragraph>
  <Paragraph Type="New Act"><Text>ACT TWO</Text></Paragraph>
  <Paragraph Type="Scene Heading"><Text>EXT. PIER</Text></Paragraph>
  <Paragraph><DualDialogue><Paragraph Type="Character"><Text>BEN</Text></Paragraph>
    <Paragraph Type="Character"><Text>CY</Text></Paragraph></DualDialogue></Paragraph>
  <Paragraph Type="Character"><Text/></Paragraph>
  <Paragraph Type="Character"><Text>ALL</Text></Paragraph>
</Content><TitlePage><Content>
  <Paragraph Alignment="Center"><Text>RAIN</Text></Paragraph>
  <Paragraph Alignment="Center"><Text>Written by</Text></Paragraph>
  <Paragraph Alignment="Center"><Text>Anonymous</Text></Paragraph>
</Content></TitlePage></FinalDraft>
"""

TEXTS = {
    "csv": TABLE,
    "lines": "act,scene,speaker,line\n1,1,Ann,Hi\n1,1,[Exit],\n1,1,Zoë,Ho\n2,1,Zoë & Ann,Hm\n",
    "characters": "Character,Scene 1,Scene 2\nPlace,Café,Pier\nAnn,x,\nZoë,3,x\n",
    "appearances": "Character,Scenes\nAnn,1\nZoë,1-3\n",
    "fountain": SCRIPT,
    "fdx": FINAL_DRAFT,
    "tei": PLAY,
    "xml": SESSIONS_XML,
    "json": SESSIONS_JSON,
    "scenes": '{"acts": [{"name": "One",\n"scenes": [{"start": 1, "cast": [{"name": "Ann"}, "Zoë"]}]}]}',
    "records": '[{"scene": 1, "speaker": "Ann"},\n{"scene": 1, "speaker": "Zoë"}]',
}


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


def converted(data, **named):
    """The conversion of a file whose name says nothing. Its YAML must hold just the same story."""
    result = convert_bytes(data.encode() if isinstance(data, str) else data, "input", NamedColumns(**named))
    assert content(read(result.yaml)) == content(result.story)
    return result


def imported(data, **named):
    """The story, less the warning that nobody meets, which most of these small files would get."""
    story = converted(data, **named).story
    return replace(story, warnings=tuple(w for w in story.warnings if "nobody meets" not in w.message))


def outline(story):
    """Each meeting on a line, like `Act 1 / The ball @Hall: Ann, Ben`."""

    def line(meeting):
        heading = " / ".join(filter(None, [meeting.chapter, meeting.title]))
        return f"{heading}{meeting.place and ' @'}{meeting.place}: {', '.join(meeting.cast)}".lstrip(": ")

    return list(map(line, story.meetings))


def messages(story):
    return [warning.message for warning in story.warnings]
