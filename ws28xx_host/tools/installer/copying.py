"""Puts files on a drive so that a failure at any point leaves no half-copied library."""

from __future__ import annotations

import contextlib
import errno
import os
import shutil
from collections.abc import Mapping
from pathlib import Path

from ...files.writing import flush, write_through
from .bundle import OWN_TABLE, size_on_drive
from .installed_parts import SAFE_COPY


def _remove(path: Path) -> None:
    with contextlib.suppress(OSError):
        shutil.rmtree(path) if path.is_dir() else path.unlink()


def _explained(error: OSError, needed: int) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return (
            f"is full: the new files need {needed / 1024:.1f} KB. Delete some of your "
            "own and empty the trash, or install less with --parts NAME --minimal"
        )
    if error.errno in (errno.EROFS, errno.EACCES, errno.EPERM):
        return (
            "is read-only. Unplug the board and plug it in again; if its boot.py calls "
            "storage.remount(), take that out first"
        )
    reason = error.strerror or error
    return f"stopped answering ({reason}). Plug the board in again and repeat the command"


def _swap_in(new: Path, target: Path, old: Path) -> None:
    if target.exists():
        os.rename(target, old)
    try:
        os.rename(new, target)
    except BaseException:
        with contextlib.suppress(OSError):
            os.rename(old, target)
        raise


def _make_room(library: Path, files: Mapping[str, bytes], needed: int) -> None:
    """If the drive cannot hold the new library beside the old one, remove the old one first."""
    drive = library.parents[1]
    free = shutil.disk_usage(drive).free
    if free >= needed:
        return
    paths = [path for path in library.rglob("*") if path.is_file()]
    old_files = {path.relative_to(library).as_posix(): path.read_bytes() for path in paths}
    own_parts = files.get(OWN_TABLE, b"")
    if free + size_on_drive(old_files) < needed + size_on_drive({SAFE_COPY: own_parts}):
        raise OSError(errno.ENOSPC, "full")
    if own_parts:  # They may exist nowhere else, so they must outlast a failure below.
        unfinished = library.with_name("ws28xx_own.new")
        write_through(unfinished, own_parts)
        os.replace(unfinished, library.with_name(SAFE_COPY))
        flush([library.with_name(SAFE_COPY), library.parent, drive])
    # Under this name, a library that is half removed is not taken for a whole one.
    os.rename(library, library.with_suffix(".new"))
    shutil.rmtree(library.with_suffix(".new"))


def copy_to(library: Path, files: Mapping[str, bytes], code: tuple[Path, bytes] | None) -> bool:
    """Write everything under names that nothing imports, and only then rename it into place.

    Return whether the system confirmed that the device holds it all.
    """
    drive = library.parents[1]
    new, old = library.with_suffix(".new"), library.with_suffix(".old")
    new_code = drive / "ws28xx_code.new"
    needed = size_on_drive(files) + (len(code[1]) if code else 0)
    try:
        # What an unplugged drive kept of an earlier run.
        if old.exists() and not library.exists():
            os.rename(old, library)
        for leftover in (new, old, new_code):
            _remove(leftover)
        _make_room(library, files, needed)
        # No parents=True above these: it would make a vanished drive's folder on the computer.
        library.parent.mkdir(exist_ok=True)
        new.mkdir()
        for name, data in files.items():
            (new / name).parent.mkdir(exist_ok=True)
            write_through(new / name, data)
        for attributes in list(new.rglob("._*")):  # macOS adds 4 KB beside each file.
            _remove(attributes)
        if code:
            write_through(new_code, code[1])
        # Each step reaches the device before the next, whatever order the system likes to write in.
        above = [library.parent, drive]
        sure = flush([path for path in new.iterdir() if path.is_dir()] + [new] + above)
        _swap_in(new, library, old)
        sure &= flush([library] + above)
        _remove(old)
        _remove(library.with_name(SAFE_COPY))
        if code:
            os.replace(new_code, code[0])
        return flush([code[0]] + above if code else above) and sure
    except OSError as error:
        raise OSError(f"{drive} {_explained(error, needed)}") from error
    finally:
        _remove(new)
        _remove(new_code)
