"""`--out` at a real mount point. It needs Linux, and the right to make a mount namespace."""

import subprocess
from pathlib import Path

import pytest

SCRIPT = """
set -e
mount {mount} volume
tontina run --runs 20 --out volume
tontina run natural-fund --runs 20 --out volume
tontina report volume
test ! -e volume.partial
ls volume > listed
"""


@pytest.mark.parametrize("mount", ["-t tmpfs none", "--bind elsewhere"])
def test_a_result_is_written_and_replaced_in_a_volume(mount):
    Path("volume").mkdir()
    Path("elsewhere").mkdir()
    private = ["unshare", "--map-root-user", "--mount"]
    subprocess.run([*private, "sh", "-c", SCRIPT.format(mount=mount)], check=True)
    tables = [f"{name}.arrow" for name in ("accounts", "dividends", "market", "outcome")]
    assert set(Path("listed").read_text().split()) == {*tables, "manifest.json", "report.html"}
