import pytest

from tests.builds.conftest import built_site, site, spy  # noqa: F401
from tests.builds.tools import Spy, story, write
from tests.preview.running import serve


@pytest.fixture(scope="module")
def preview(tmp_path_factory):
    """One running preview for a module. A test works on a story of its own, and leaves nothing broken."""
    folder = write(tmp_path_factory.mktemp("previewed"), {"stories/one.yaml": story("One")})
    with serve(folder, Spy(tmp_path_factory.mktemp("spy"))) as running:
        running.said("Built 1 story")
        yield running
