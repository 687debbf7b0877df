"""Characters' names as other formats write them."""

import re
from collections.abc import Container, Iterable

from storysite.reader.schema.names import fold, tidy

TOGETHER = re.compile(r" (?:and|&|\+) |/|, ", re.IGNORECASE)


def distinct(names: Iterable[str]) -> list[str]:
    """Number the names that would otherwise be taken for one character: Servant, Servant (2)."""
    wanted = [tidy(name) for name in names]
    taken = set(map(fold, wanted))
    last_number: dict[str, int] = {}
    result = []
    for name in wanted:
        key, shown = fold(name), name
        while key in last_number and fold(shown) in taken:
            last_number[key] += 1
            shown = f"{name} ({last_number[key]})"
        last_number.setdefault(key, 1)
        taken.add(fold(shown))
        result.append(shown)
    return result


def one_or_several(name: str, known: Container[str]) -> list[str]:
    """`Ann & Ben` is two people, if each is also named alone. `known` holds folded names."""
    parts = TOGETHER.split(name, maxsplit=20)
    return parts if len(parts) > 1 and all(fold(part) in known for part in parts) else [name]
