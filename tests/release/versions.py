"""The versions of Cashops that the tests compare: each release in releases.txt, and the checkout."""

import sys
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


@dataclass(frozen=True)
class Version:
    name: str
    programs: Path
    """The folder that has its `python` and `cashops`."""
    home: Path
    """The folder that its code must come from."""
    import_path: list[Path] = field(default_factory=list)
    settings: dict[str, str] = field(default_factory=dict)


def _release(commit):
    home = ROOT / f".venv-release-{commit}"
    return Version(commit, home / "bin", home, settings={"CASHOPS_CACHE_DIR": str(home / "cache")})


def _released_commits():
    lines = (HERE / "releases.txt").read_text().splitlines()
    return [commit for line in lines for commit in line.partition("#")[0].split()]


RELEASES = [_release(commit) for commit in _released_commits()]
CHECKOUT = Version("the checkout", Path(sys.executable).parent, ROOT, import_path=[ROOT])
