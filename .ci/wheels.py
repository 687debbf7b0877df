"""Check that the default install needs no compiler on any common machine.

uv resolves the dependencies for each target, with that target's markers; `pip --platform` would use this
machine's. It does so twice, because an ordinary install takes the newest version even if that has no wheel.
"""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

PROJECT = Path(__file__).parents[1] / "pyproject.toml"
PLATFORMS = {
    "Windows x86": "x86_64-pc-windows-msvc",
    "Windows ARM": "aarch64-pc-windows-msvc",
    "macOS x86": "x86_64-apple-darwin",
    "macOS ARM": "aarch64-apple-darwin",
    "Linux x86": "x86_64-manylinux_2_28",
    "Linux ARM": "aarch64-manylinux_2_28",
}
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
# PyYAML has no wheel there, and the story reader needs its compiled part.
UNSUPPORTED = {("Windows ARM", "3.11")}


def resolve(platform: str, python: str, *options: str) -> set[str]:
    command = [sys.executable, "-m", "uv", "pip", "compile", str(PROJECT), "--quiet", "--no-header"]
    target = ["--no-annotate", "--python-platform", PLATFORMS[platform], "--python-version", python]
    done = subprocess.run(
        [*command, *target, "--python", sys.executable, *options], capture_output=True, text=True
    )
    if done.returncode:
        raise LookupError(done.stderr.strip())
    return set(done.stdout.split())


def obstacle(platform: str, python: str) -> str:
    """What keeps the install from wheels on a target; empty if nothing does."""
    try:
        from_wheels = resolve(platform, python, "--only-binary", ":all:")
        from_source = resolve(platform, python) - from_wheels
    except LookupError as error:
        return str(error)
    return f"no wheel for {', '.join(sorted(from_source))}" if from_source else ""


def main() -> int:
    targets = [target for target in product(PLATFORMS, PYTHONS) if target not in UNSUPPORTED]
    with ThreadPoolExecutor(2) as pool:
        obstacles = list(pool.map(lambda target: obstacle(*target), targets))
    for (platform, python), found in zip(targets, obstacles, strict=True):
        print(f"{platform}, Python {python}: {found or 'installs from wheels'}")
    return any(obstacles)


if __name__ == "__main__":
    sys.exit(main())
