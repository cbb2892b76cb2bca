"""A folder of generated files, in which a rerun replaces only what an earlier run wrote."""

import json
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from huffman_lib.files.saving import save


class OutputFolder:
    """Remembers a hash of each file that it writes, so it can tell when one has been edited."""

    def __init__(self, path: Path, force: bool = False) -> None:
        if path.exists() and not path.is_dir():
            raise ValueError(f"{path} is a file, not a folder")
        self.path, self.force = path, force
        # One line for each file written: [name, hash]. A line goes in before its file does.
        self.record = path / ".huffman-course"
        self.written: set[tuple[str, str]] = set()
        lines = self.record.read_bytes().splitlines() if self.record.exists() else []
        for line in lines:
            try:
                name, digest = json.loads(line)
            except ValueError:
                continue  # cut short by an interruption, so its file was never written
            self.written.add((name, digest))

    def read(self, name: str) -> bytes | None:
        path = self.path / name
        return path.read_bytes() if path.is_file() else None

    def is_ours(self, name: str) -> bool:
        content = self.read(name)
        return content is not None and (name, sha256(content).hexdigest()) in self.written

    def check(self, names: Iterable[str]) -> None:
        """Raise ValueError if writing one of these would destroy someone's work."""
        for name in names:
            if (self.path / name).exists() and not (self.force or self.is_ours(name)):
                raise ValueError(
                    f"{self.path / name} was edited, or made by something else; "
                    "move it, or add --force to replace it"
                )

    def write(self, name: str, content: bytes | str) -> None:
        self.check([name])
        data = content.encode(errors="replace") if isinstance(content, str) else content
        entry = name, sha256(data).hexdigest()
        (self.path / name).parent.mkdir(parents=True, exist_ok=True)
        if entry not in self.written:
            with self.record.open("a", encoding="utf-8") as record:
                record.write("\n" + json.dumps(entry))
            self.written.add(entry)
        save(self.path / name, data)

    def remove_all_but(self, current: Iterable[str], kinds: tuple[str, ...]) -> None:
        """Remove unedited leftovers of earlier runs whose names start with one of the `kinds`."""
        for name in {name for name, _ in self.written} - set(current):
            if name.startswith(kinds) and ".." not in name and self.is_ours(name):
                (self.path / name).unlink()
                for folder in Path(name).parents[:-1]:
                    with suppress(OSError):  # it is not empty
                        (self.path / folder).rmdir()
