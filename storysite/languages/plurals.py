"""Which plural form a whole number takes, named as in Unicode's CLDR and a browser's Intl.PluralRules."""

FORMS = ("zero", "one", "two", "few", "many", "other")


def plural_form(tag: str, count: int) -> str:
    """The form for a count of 0 or more. A language that is not listed counts as English does."""
    ends_in_one = count % 10 == 1 and count % 100 != 11
    ends_in_few = 2 <= count % 10 <= 4 and not 12 <= count % 100 <= 14
    holds: dict[str, bool]
    match tag.partition("-")[0]:
        case "fr" | "pt" | "hi" | "bn" | "fa" | "gu" | "hy" | "am" if tag != "pt-PT":
            holds = {"one": count <= 1}
        case "ru" | "uk" | "be":
            holds = {"one": ends_in_one, "few": ends_in_few, "many": True}
        case "hr" | "sr" | "bs":
            holds = {"one": ends_in_one, "few": ends_in_few}
        case "pl":
            holds = {"one": count == 1, "few": ends_in_few, "many": True}
        case "cs" | "sk":
            holds = {"one": count == 1, "few": 2 <= count <= 4}
        case "sl":
            holds = {"one": count % 100 == 1, "two": count % 100 == 2, "few": count % 100 in (3, 4)}
        case "ro":
            holds = {"one": count == 1, "few": count == 0 or 1 <= count % 100 <= 19}
        case "lt":
            holds = {"one": ends_in_one, "few": count % 10 >= 2 and not 11 <= count % 100 <= 19}
        case "lv":
            holds = {"one": ends_in_one, "zero": count % 10 == 0 or 11 <= count % 100 <= 19}
        case "is" | "mk":
            holds = {"one": ends_in_one}
        case "he":
            holds = {"one": count == 1, "two": count == 2}
        case "ar":
            holds = {"zero": count == 0, "one": count == 1, "two": count == 2}
            holds |= {"few": 3 <= count % 100 <= 10, "many": count % 100 >= 11}
        case _:
            holds = {"one": count == 1}
    return next((form for form, applies in holds.items() if applies), "other")
