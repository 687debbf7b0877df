"""The place in a scene heading: what is left without INT., the time of day and other tails."""

import re

from storysite.importers.screenplays.lines import PREFIX

TIME = (
    r"days?|nights?|mornings?|afternoons?|evenings?|dawn|dusk|sunrise|sunset|noon|midday|midnight|twilight"
    r"|daybreak|nightfall|daytime|nighttime|later|earlier|ago|continuous|continued|cont['’]?d|same|time|present"
    r"|flashbacks?|flashforward|dream|montage|intercut|establishing|simultaneous|hour|[ap]\.?m|\d+(?::\d\d)?[ap]\.?m"
    r"|\d+:\d\d|(?:1[5-9]|20)\d\d|(?:mon|tues|wednes|thurs|fri|satur|sun)day|tag|nacht|morgen|abend|jour|nuit|matin"
    r"|soir|día|noche|tarde|giorno|notte|день|ночь"
)
FILLER = (
    r"the|that|this|next|following|previous|early|late|a|an|few|couple|of|in|at|to|back|and|or|just|before|after"
    r"|several|some|many|little|bit|short|while|much|still|mid|pre|magic|golden|action|sequence|end|flash|forward"
    r"|(?:moment|second|minute|hour|week|month|year)s?|\d+|one|two|three|four|five|six|seven|eight|nine|ten|twenty"
)
TIME_WORD = re.compile(TIME, re.IGNORECASE)
TAIL_WORD = re.compile(f"{TIME}|{FILLER}", re.IGNORECASE)
BREAK = re.compile(r" ?[-–—]+ | [-–—]+|--+|[–—]|[,;:] |(?<!\b[DM][RS])(?<!\bMRS)(?<!\bST)\. | / | ?\(")
ASIDE = re.compile(r"\([^()]*\)?")


def place_of(heading: str) -> str:
    """`HALL` for `INT. HALL - NIGHT [FLASHBACK]`, and for `INT. HALL, A FEW DAYS LATER`."""
    place = re.sub(rf"(?i)^{PREFIX}|\[[^\[\]]*\]", "", heading[:300])
    place = " ".join(place.split()).lstrip(".-–— ")
    breaks = list(BREAK.finditer(place))
    for found, after in zip(breaks, [*breaks[1:], None], strict=False):
        part = place[found.end() : after.start() if after else None]
        is_aside = found[0].strip() in ("-", "--", "–", "—") and ASIDE.fullmatch(place[found.end() :])
        if found.start() and (is_aside or _is_time(part)):
            place = place[: found.start()]
            break
    return re.sub(r" [-–—]{1,2} ", " - ", place).rstrip(" -–—,")


def _is_time(part: str) -> bool:
    words = [word.rstrip(".") for word in re.findall(r"[^\s/()-]+", part)]
    if words[-1:] and words[-1].lower() in ("later", "earlier", "ago"):
        return True
    return all(map(TAIL_WORD.fullmatch, words)) and any(map(TIME_WORD.fullmatch, words))
