"""Lets a script find its files, settings and parts where it would on CIRCUITPY."""

from __future__ import annotations

import builtins
import contextlib
import errno
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from unittest import mock

from ws28xx_hal.registry import lookup

from ..installer.installed_parts import own_parts_on
from .settings_toml import Settings


@contextlib.contextmanager
def with_its_parts(folder: Path) -> Iterator[None]:
    """They count as built in, so that a script may register its own as it may on the board."""
    found = own_parts_on(folder)
    for where in found.damaged.values():
        raise ValueError(f"{where} is damaged. Run 'ws28xx install --parts' with the part's file")
    parts = found.parts
    with mock.patch.dict(lookup._read, parts), mock.patch.dict(lookup.registered, parts):
        yield


@contextlib.contextmanager
def as_circuitpy(folder: Path, settings: Settings) -> Iterator[None]:
    """A path that means nothing on this computer is looked for in ``folder``."""
    real_open, real_listdir, real_stat = open, os.listdir, os.stat

    def exists(path: str) -> bool:
        return os.access(path, os.F_OK)

    def on_drive(path: Any) -> Any:
        if not isinstance(path, str) or exists(path):
            return path
        there = os.path.join(folder, path.lstrip("/"))
        return there if exists(there) else path

    def open_file(file: Any, mode: str = "r", *more: Any, **options: Any) -> Any:
        if not set(mode) & set("wax+"):
            return real_open(on_drive(file), mode, *more, **options)
        from_root = isinstance(file, str) and file.startswith("/")
        if from_root and not (file.count("/") > 1 and exists("/" + file.split("/")[1])):
            # As on a board that is plugged in. This computer's root is no place for the file.
            raise OSError(errno.EROFS, "Read-only filesystem", file)
        return real_open(file, mode, *more, **options)

    def listdir(path: Any = ".") -> Any:
        return real_listdir(folder if path in ("/", "") else on_drive(path))

    def stat(path: Any, **options: Any) -> Any:
        return real_stat(path if options else on_drive(path), **options)

    patches = mock.patch.multiple(os, listdir=listdir, stat=stat, getenv=settings.getenv)
    with mock.patch.object(builtins, "open", open_file), patches:
        yield
