import shutil

import pytest

from storysite.publish.build import build
from tests.builds.tools import Spy, story, write


@pytest.fixture(scope="session")
def built_site(tmp_path_factory):
    files = {"stories/one.yaml": story("One"), "stories/films/two.yaml": story("Two", "[Ben, Cy]")}
    folder = write(tmp_path_factory.mktemp("built"), files)
    assert build(folder).problems == ()
    return folder


@pytest.fixture
def site(built_site, tmp_path):
    """A site of two stories that has been built, cache and all."""
    return shutil.copytree(built_site, tmp_path / "demo")


@pytest.fixture
def spy(tmp_path, monkeypatch):
    spy = Spy(tmp_path / "spy")
    monkeypatch.setenv("SPY_FOLDER", str(spy.folder))
    monkeypatch.syspath_prepend(spy.path)
    return spy
