"""A page's language: its direction, and the theme's words in it."""

from storysite.languages.catalogue import Language, Translation

RIGHT_TO_LEFT = frozenset({"ar", "ckb", "dv", "fa", "he", "ps", "sd", "syr", "ug", "ur", "yi"})
RIGHT_TO_LEFT_SCRIPTS = frozenset({"Adlm", "Arab", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa"})


def direction(tag: str) -> str:
    """`rtl` or `ltr`, by the script that a language tag names, or else by its language."""
    language, _, rest = tag.partition("-")
    script = rest.partition("-")[0]
    is_script = len(script) == 4 and script.isalpha()
    is_rtl = script.title() in RIGHT_TO_LEFT_SCRIPTS if is_script else language in RIGHT_TO_LEFT
    return "rtl" if is_rtl else "ltr"


def say(language: Language, key: str, /, **values: object) -> str:
    """A word of the section `page`, or of another if the key names it. A `count` has its thousands marked."""
    text = language.say(key if "." in key else f"page.{key}", **values)
    count = values.get("count")
    if isinstance(count, int) and count >= 1000:
        return text.replace(str(count), f"{count:,}".replace(",", language.say("page.thousands_mark")))
    return text


def unfilled(language: Language, *keys: str) -> dict[str, Translation]:
    """Words of the section `page` with their placeholders and plural forms, for a script to fill."""
    words = language.section("page")
    return {key: words[key] for key in keys}
