"""The public data that tables are made from, fetched with npm and pip, and their layout.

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


@cache
def unpacked(package: str) -> Path:
    """The folder of one of CLDR's packages, such as `cldr-core`."""
    folder = DOWNLOADS / f"{package}-{CLDR}"
    if not folder.exists():
        DOWNLOADS.mkdir(parents=True, exist_ok=True)
        subprocess.run(["npm", "pack", "--silent", f"{package}@{CLDR}"], cwd=DOWNLOADS, check=True)
        with tarfile.open(f"{folder}.tgz") as files:
            files.extractall(folder, filter="data")
    return folder / "package"


def cldr(package: str, path: str) -> Any:
    """A JSON file of one of CLDR's packages."""
    return json.loads((unpacked(package) / path).read_bytes())


@cache
def zone(name: str) -> ZoneInfo:
    """A zone of the pinned database, whichever one the system has."""
    folder = DOWNLOADS / f"tzdata-{TZDATA}"
    if not folder.exists():
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--target", str(folder)]
        subprocess.run([*pip, f"tzdata=={TZDATA}"], check=True)
    with (folder / "tzdata/zoneinfo" / name).open("rb") as file:
        return ZoneInfo.from_file(file)


def rows(entries: list[str]) -> str:
    """As many entries to a line as fit in 100 columns."""
    lines = ["   "]
    for entry in entries:
        if len(f"{lines[-1]} {entry},") > 100:
            lines.append("   ")
        lines[-1] += f" {entry},"
    return "\n".join(lines)
