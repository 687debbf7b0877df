"""What has been published, and what is wrong with it."""

from collections.abc import Callable, Collection, Iterable

from storysite.publish.bundle import GALLERY, SITE, Bundle, CardData, Destination
from storysite.publish.cache import Cache
from storysite.story.problems import Problem, Remark, StoryError


class PublishedPages:
    """Passes bundles to a destination, and keeps each page's card and problems."""

    def __init__(self, destination: Destination, cache: Cache) -> None:
        self._destination = destination
        self._cache = cache
        self.cards: dict[str, CardData] = {}
        self.problems: dict[str, tuple[Problem, ...]] = {}
        self.remarks: dict[str, tuple[Remark, ...]] = {}
        self.current: set[str] = set()  # the pages whose last build worked
        self.retry: set[str] = set()  # those that failed through no fault of their input
        self.fresh: list[Problem] = []  # for whoever shows problems as they come, and empties this

    def begin(self, problems: tuple[Problem, ...]) -> None:
        """Start on new inputs, which have these problems of their own."""
        if problems != self.problems.get(SITE):
            self._note(SITE, problems)

    def open(self, pages: Collection[str]) -> bool:
        """Make way for exactly these stories' pages. False if the destination cannot be used."""
        kept = {*pages, SITE, GALLERY}
        self.cards = {page: card for page, card in self.cards.items() if page in kept}
        self.problems = {page: problems for page, problems in self.problems.items() if page in kept}
        self.remarks = {page: remarks for page, remarks in self.remarks.items() if page in kept}
        self.current &= kept
        self.retry &= kept

        def prepare() -> Iterable[Problem]:
            if not self._destination.begin():
                self.retry |= kept
            return self._destination.retain(kept)

        return self._for_site(prepare)

    def publish_static(self, files: dict[str, bytes]) -> None:
        """Publish the theme's files, by output path."""
        if self._for_site(lambda: self._destination.publish(SITE, Bundle(files))):
            self.retry.discard(SITE)

    def publish(self, page: str, bundle: Bundle) -> bool:
        """False if the destination refused the bundle; the page's problems then say why."""
        try:
            warnings = self._destination.publish(page, bundle)
        except StoryError as error:
            self.fail(page, error.problems, retry=True)
            return False
        if bundle.card:
            self.cards[page] = bundle.card
        self.current.add(page)
        self.remarks[page] = bundle.remarks
        self._note(page, (*bundle.warnings, *warnings))
        return True

    def fail(self, page: str, problems: tuple[Problem, ...], retry: bool = False) -> None:
        """Keep the last good page. With `retry`, the next update tries again though nothing changed."""
        self.current.discard(page)
        self._note(page, problems)
        if retry:
            self.retry.add(page)
        self._fall_back(page)

    def recall(self, pages: Collection[str], static_files: dict[str, bytes]) -> None:
        """Nothing can be built yet: show what earlier runs left."""
        self._destination.fall_back(SITE, Bundle(static_files))
        for page in (*pages, GALLERY):
            self._fall_back(page)

    def close(self) -> None:
        """Let go of the destination until the next `open`."""
        self._for_site(self._destination.finish)

    def all_problems(self) -> tuple[Problem, ...]:
        """In a fixed order, and each once: a broken template fails every story in the same words."""
        return tuple(dict.fromkeys(p for page in sorted(self.problems) for p in self.problems[page]))

    def all_remarks(self) -> tuple[Remark, ...]:
        """In the order of the pages."""
        return tuple(remark for page in sorted(self.remarks) for remark in self.remarks[page])

    def _fall_back(self, page: str) -> None:
        if page in self.cards:
            return
        if card := self._destination.fall_back(page, self._cache.last_bundle(page)):
            self.cards[page] = card

    def _for_site(self, action: Callable[[], Iterable[Problem] | None]) -> bool:
        try:
            problems, worked = tuple(action() or ()), True
        except StoryError as error:
            problems, worked = error.problems, False
            self.retry.add(SITE)
        self.problems[SITE] = (*self.problems.get(SITE, ()), *problems)
        self.fresh += problems
        return worked

    def _note(self, page: str, problems: tuple[Problem, ...]) -> None:
        self.problems[page] = problems
        self.fresh += problems
