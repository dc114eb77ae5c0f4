"""The folder in which finished shards wait for the merge. It outlives any failure."""

import io
import json
import re
import shutil
import uuid
import zipfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from tontina._command import InputError

_RECORD = "shards.json"
_NAME = re.compile(r"shard-(\d+)-[0-9a-f]{32}(\.partial)?")


def new_name(shard: int) -> str:
    """A folder's name for each try, since a lost worker's command may still be writing the last."""
    return f"shard-{shard}-{uuid.uuid4().hex}"


@dataclass(frozen=True)
class Shards:
    folder: Path
    count: int

    @classmethod
    def open(cls, folder: Path, study: str, count: int, start: list[str]) -> "Shards":
        """`study` tells one piece of work from another. `start` may say to resume or restart."""
        record = folder / _RECORD
        if record.is_file():
            earlier = json.loads(record.read_text(encoding="utf-8"))
            shards = cls(folder, int(earlier["count"]))
            if shards.finished() and "--restart" not in start:
                if earlier["study"] != study:
                    raise InputError(
                        f"{folder} holds shards of another study; move it, or pass "
                        "restart=True to discard them"
                    )
                if "--resume" not in start:
                    raise InputError(
                        f"{folder} holds finished shards; pass resume=True to use them, or "
                        "restart=True to discard them"
                    )
                return shards
            shards.remove_shards()
        elif folder.exists() and any(folder.iterdir()):
            raise InputError(f"{folder} is in the way, and does not hold shards of ours")
        # Histories hold members' ids.
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        record.write_text(json.dumps({"study": study, "count": count}), encoding="utf-8")
        return cls(folder, count)

    def _ours(self) -> list[re.Match[str]]:
        names = (_NAME.fullmatch(entry.name) for entry in sorted(self.folder.iterdir()))
        return [name for name in names if name]

    def finished(self) -> dict[int, Path]:
        """One folder for each shard that has finished."""
        return {int(name[1]): self.folder / name[0] for name in self._ours() if not name[2]}

    def set_aside_earlier_releases(self) -> bool:
        """Count as unfinished the shards whose revision is not the latest, and say if any was."""
        revisions = {
            folder: json.loads((folder / "manifest.json").read_bytes()).get("model_revision", 1)
            for folder in self.finished().values()
        }
        earlier = [folder for folder, own in revisions.items() if own < max(revisions.values())]
        for folder in earlier:
            folder.rename(f"{folder}.partial")
        return bool(earlier)

    def unpack(self, shard: int, packed: bytes) -> None:
        folder = self.folder / new_name(shard)
        # Unlike tar, zip keeps every file inside the folder in each version of Python.
        with zipfile.ZipFile(io.BytesIO(packed)) as archive:
            archive.extractall(f"{folder}.partial")
        Path(f"{folder}.partial").rename(folder)

    def remove_shards(self) -> None:
        for name in self._ours():
            shutil.rmtree(self.folder / name[0], ignore_errors=True)

    def remove(self) -> None:
        """Delete the shards, and the folder unless something else is in it."""
        self.remove_shards()
        with suppress(OSError):
            if [entry.name for entry in self.folder.iterdir()] == [_RECORD]:
                (self.folder / _RECORD).unlink()
                self.folder.rmdir()
