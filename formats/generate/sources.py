"""The public data that tables are made from, fetched with npm and pip.

CLDR is by Unicode, Inc., under the Unicode License v3. The IANA time zone database is in the
public domain.
"""

import json
import subprocess
import sys
import tarfile
from functools import cache
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

CLDR = "48.0.0"
TZDATA = "2025.3"  # PyPI's name for 2025c

ROOT = Path(__file__).resolve().parents[2]
DOWNLOADS = ROOT / "target/generate"


def cldr(package: str, path: str) -> Any:
    """A JSON file of one of CLDR's packages, such as `cldr-core`."""
    archive = DOWNLOADS / f"{package}-{CLDR}.tgz"
    if not archive.exists():
        DOWNLOADS.mkdir(parents=True, exist_ok=True)
        subprocess.run(["npm", "pack", "--silent", f"{package}@{CLDR}"], cwd=DOWNLOADS, check=True)
    with tarfile.open(archive) as files:
        file = files.extractfile(f"package/{path}")
        assert file, f"{path} is not a file"
        return json.load(file)


@cache
def zone(name: str) -> ZoneInfo:
    """A zone of the pinned database, whichever one the system has."""
    folder = DOWNLOADS / f"tzdata-{TZDATA}"
    if not folder.exists():
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--target", str(folder)]
        subprocess.run([*pip, f"tzdata=={TZDATA}"], check=True)
    with (folder / "tzdata/zoneinfo" / name).open("rb") as file:
        return ZoneInfo.from_file(file)
