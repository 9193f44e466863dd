"""The site's folder. It changes whole or not at all, and only in files that an earlier build wrote."""

import json
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

RECORD = ".moo-site.json"  # the name and the checksum of each file that was written


@contextmanager
def replacing_site(folder: Path) -> Iterator[Path]:
    """Yields an empty folder to fill. If the block ends well, its files replace the site in `folder`."""
    _written_before(folder)  # a refusal should come before the work
    with ExitStack() as stack:
        nearest = next(each for each in (folder, *folder.absolute().parents) if each.exists())
        try:  # on the same disk, so that files only need renaming
            scratch = Path(stack.enter_context(TemporaryDirectory(prefix=".moo-site-", dir=nearest)))
        except OSError as error:
            raise ValueError(f"{folder} cannot be written: {error.strerror}. Name another folder.") from None
        new = scratch / "new"
        new.mkdir()
        yield new
        checksums = {name: _checksum(new / name) for name in _files_in(new)}
        (new / RECORD).write_text(json.dumps({"format": 1, "files": checksums}, indent=1), encoding="utf-8")
        _swap(folder, new, scratch / "old")


def _swap(folder: Path, new: Path, old: Path) -> None:
    with ExitStack() as undo:
        for name in _written_before(folder):
            _move(folder / name, old / name, undo)
        for name in _files_in(new):
            if (folder / name).exists() or (folder / name).is_symlink():
                raise ValueError(
                    f"{folder / name} is in the way, and `moo site` did not write it. Move it away, or name "
                    "another folder."
                )
            _move(new / name, folder / name, undo)
        undo.pop_all()


def _move(source: Path, target: Path, undo: ExitStack) -> None:
    for parent in reversed(target.parents):
        if not parent.is_dir():
            parent.mkdir()
            undo.callback(parent.rmdir)
    source.rename(target)
    undo.callback(target.rename, source)


def _written_before(folder: Path) -> list[str]:
    """The files of the site that is there now. It refuses a folder that holds something else instead."""
    if not folder.exists():
        return []
    if not folder.is_dir():
        raise ValueError(f"{folder} is a file. Name a folder for the site.")
    recorded = _record(folder)
    if recorded is None:
        # A new checkout of a web space has only hidden files, such as .git.
        if any(not path.name.startswith(".") for path in folder.iterdir()):
            raise ValueError(
                f"{folder} holds files that `moo site` did not write. Name a new or empty folder."
            )
        return []
    found = [name for name in _files_in(folder) if name in recorded]
    for name in found:
        if _checksum(folder / name) != recorded[name]:
            raise ValueError(
                f"{folder / name} has been changed since `moo site` wrote it. Move it away or delete it, or "
                "name another folder."
            )
    return [*found, RECORD]


def _record(folder: Path) -> dict[str, str] | None:
    with suppress(FileNotFoundError, KeyError, TypeError, ValueError):
        return dict(json.loads((folder / RECORD).read_bytes())["files"])
    return None


def _files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def _checksum(path: Path) -> str:
    return sha256(path.read_bytes()).hexdigest()
