"""The words of a TEI element, as a reader sees them."""

from collections.abc import Iterator

from storysite.importers.xml_tree import XmlElement

NOT_SPOKEN = ("note", "idno", "fw")
OWN_WORDS = ("lb", "l", "p", "forename", "surname", "namelink", "rolename", "addname", "genname")


def words_in(*elements: XmlElement | None, without: tuple[str, ...] = ()) -> str:
    """The elements' text on one line, less editors' notes and the tags in `without`."""
    texts = ("".join(_texts(element, NOT_SPOKEN + without)) for element in elements if element)
    return " ".join(" ".join(texts).split())


def _texts(element: XmlElement, without: tuple[str, ...]) -> Iterator[str]:
    for item in element.content:
        if isinstance(item, str):
            yield item
        elif item.tag in OWN_WORDS:
            yield f" {''.join(_texts(item, without))} "
        elif item.tag not in without:
            yield from _texts(item, without)
