"""Fill a theme's templates, and report their faults as problems with a position."""

import codecs
import traceback
from collections.abc import Mapping
from functools import lru_cache, partial
from types import SimpleNamespace
from typing import Any, cast

import jinja2

from storysite.publish.pages.theme import ORIGINAL, Templates, ThemeFile
from storysite.reader.schema.fields import nearest
from storysite.story.problems import Problem, StoryError


class UnknownFieldError(jinja2.UndefinedError):
    """A template asked for a field that its variable lacks."""

    def __init__(self, name: str, fields: list[str], _jinjas_message: str) -> None:
        super().__init__(f"there is no field '{name}' here")
        self.name, self.fields = name, fields


class UndefinedName(jinja2.StrictUndefined):
    """False in a test, so `{% if story.extra.cover %}` works, but an error to print: that is a typo."""

    __slots__ = ()

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        owner = self._undefined_obj
        fields = vars(owner) if isinstance(owner, SimpleNamespace) else owner
        if isinstance(fields, Mapping):  # Jinja would name a Python class
            error = partial(UnknownFieldError, str(self._undefined_name), [str(field) for field in fields])
            self._undefined_exception = cast(type[UnknownFieldError], error)

    def __bool__(self) -> bool:  # type: ignore[override]
        return False


def fill(templates: Templates, name: str, variables: Mapping[str, object]) -> bytes:
    """The template `name` filled in, as UTF-8. Any fault in a template raises StoryError."""
    try:
        return _environment(templates).get_template(name).render(variables).encode(errors="replace")
    except StoryError:
        raise
    except Exception as error:  # a template is a program, and can fail in any way
        raise StoryError([_problem(templates, name, error)]) from error


@lru_cache(maxsize=4)
def _environment(templates: Templates) -> jinja2.Environment:
    def source(name: str) -> tuple[str, str, None] | None:
        file = templates.files.get(name)
        return (_text(file), file.path, None) if file else None

    return jinja2.Environment(
        loader=jinja2.FunctionLoader(source),
        autoescape=True,
        undefined=UndefinedName,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )


def _text(file: ThemeFile) -> str:
    data = file.data
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        problem = Problem(file.path, line, 1, "this template is not UTF-8", suggestion="Save it as UTF-8.")
        raise StoryError([problem]) from error


def _problem(templates: Templates, page: str, error: Exception) -> Problem:
    name, line = _origin(templates, page, error)
    file = templates.files[name]
    lines = _text(file).splitlines()
    source_line = lines[line - 1] if line <= len(lines) else ""
    # Jinja knows no columns: point at the line's first character.
    column = len(source_line) - len(source_line.lstrip()) + 1
    message, suggestion = _explain(name, error)
    return Problem(file.path, line, column, message, "error", source_line, suggestion)


def _origin(templates: Templates, page: str, error: Exception) -> tuple[str, int]:
    """The innermost template line that led to the error."""
    names = {file.path: name for name, file in templates.files.items()}
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in names]
    return (names[frames[-1].filename], frames[-1].lineno or 1) if frames else (page, 1)


def _explain(name: str, error: Exception) -> tuple[str, str]:
    match error:
        case RecursionError():
            return "this template extends or includes itself", f'The original is "{ORIGINAL}{name}".'
        case jinja2.TemplateNotFound():
            return f'there is no template "{error.name}"', "Names start from the templates folder."
        case UnknownFieldError() if meant := nearest(error.name, error.fields):
            return str(error.message), f"Did you mean '{meant}'?"
        case jinja2.UndefinedError():
            return str(error.message), "Check the spelling, or test for it first with {% if ... %}."
        case jinja2.TemplateError():
            return str(error.message), ""
    return f"this template failed: {error}", ""
