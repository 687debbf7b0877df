from tests.builds.conftest import spy  # noqa: F401
