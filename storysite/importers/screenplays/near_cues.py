"""Lines of a screenplay that are laid out wrongly for a speaker's name, yet plainly are one.

Shots and sounds are typed in capitals too, so capitals alone are not enough.
"""

import re

WORD = r"(?:(?:MRS?|MS|DR|ST)\.|[^\W\d_](?:['’-]?[^\W\d_])*+)"
NAME = re.compile(rf"{WORD}(?: {WORD}){{0,2}}(?: #?\d\d?)?")
NO_NAME = re.compile(
    r"(?:A|AN|ON|IN|AT|TO|END|ACT|PART|CHAPTER|SCENE|NOTE|CAPTION|SUBTITLES?|CHYRON|CARD|TEXT|SIGN|SUPERIMPOSE"
    r"|SFX|VFX|FX|SOUND|MUSIC|CUE|CLOSE|CLOSEUP|ANGLE|POV|FLASHBACK|CREDITS?|TIME|PLACE|SETTING|PS|RE)\b"
    r"|.*\b(?:POV|SHOTS?|CUT|TITLES?|CARD|SCREEN|MONTAGE|LATER|TO)$"
)
SPOKEN = re.compile(
    r"^\(|\?$|\b(?:i|me|my|your)\b|^(?:you|yes|yeah|no[,.!]|oh|well,|hi|hello|hey|(?:good)?bye|thanks?|sorry"
    r"|please|ok(?:ay)?|don['’]t|let['’]s|come|go|get|sit|stop|wait|look|listen)(?!\w)",
    re.IGNORECASE,
)
VOICE = re.compile(r"\((?:V\.?O|O\.?[SC]|CONT['’]?D)\b", re.IGNORECASE)
RUN_IN = re.compile(r"([^:(]{1,40}(?:\([^()]{1,40}\))?): +\S")


def could_be_name(name: str) -> bool:
    """Whether the text has the shape of a name, and is no shot or caption."""
    return len(name) > 1 and bool(NAME.fullmatch(name.upper())) and not NO_NAME.match(name.upper())


def opens_speech(name: str, typed: str, above: str, under: str, further: str) -> bool:
    """For a name on a line of its own. `further` is the text after an empty line `under` it."""
    if not under:
        sounds_spoken = VOICE.search(typed) or (SPOKEN.search(further) and not further.isupper())
        return name.isupper() and not above and bool(sounds_spoken)
    if not above:
        return name.istitle() and bool(SPOKEN.search(under))
    starts_sentence = not under[0].islower() and not under.isupper()
    return name.isupper() and above.endswith((*'.!?…"”—', "--")) and starts_sentence
