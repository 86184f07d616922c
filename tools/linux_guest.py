"""Unpacks Debian's arm64 kernel and Python into the user's cache, for the tests in tests/kernel.

It runs on Debian 12 of any architecture, and needs no root. The packages come from the machine's
own apt sources, through a private apt state, and none is installed.
"""

from __future__ import annotations

import compileall
import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

_CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ws28xx-hal"
# Named after this file's text, so that a change here never meets an older guest.
GUEST = _CACHE / f"linux-guest-{hashlib.sha256(Path(__file__).read_bytes()).hexdigest()[:12]}"

_PACKAGES = ["busybox-static", "python3", "python3-libgpiod"]
_MODULES = ["spi-bitbang", "spi-gpio", "spi-bcm2835"]
# The hooks are cleared because they work on the machine's own caches.
_APT_SETTINGS = """
#clear APT::Architectures;
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
APT::Architecture "arm64";
APT::Architectures {{ "arm64"; }};
APT::Install-Recommends "false";
Acquire::Languages "none";
Acquire::Retries "5";
Dir::Cache "{folder}";
Dir::State "{folder}";
Dir::State::status "{folder}/status";
"""


def _run(*command: str | Path, cwd: Path | None = None) -> str:
    environment = {**os.environ, "LC_ALL": "C"}
    return subprocess.check_output(command, cwd=cwd, env=environment, text=True)


def pack(tree: Path) -> bytes:
    """A folder as an initramfs."""
    names = b"".join(bytes(path.relative_to(tree)) + b"\0" for path in sorted(tree.rglob("*")))
    command = ["cpio", "--create", "--null", "--quiet", "--format=newc"]
    return subprocess.check_output(command, input=names, cwd=tree)


def _download(folder: Path) -> tuple[Path, list[Path]]:
    """The kernel's package, and the others with all that they depend on."""
    downloads, settings = folder / "archives" / "partial", folder / "apt.conf"
    downloads.mkdir(parents=True)
    (folder / "lists" / "partial").mkdir(parents=True)
    (folder / "status").touch()
    settings.write_text(_APT_SETTINGS.format(folder=folder))
    apt_get = "apt-get", "-qq", "-c", str(settings)
    _run(*apt_get, "update")
    _run(*apt_get, "install", "--download-only", *_PACKAGES)
    # The kernel comes alone: what it depends on only serves to install it.
    depends = _run("apt-cache", "-c", settings, "depends", "linux-image-arm64")
    _run(*apt_get, "download", *re.findall(r"Depends: (linux-image-\S+)", depends), cwd=downloads)
    (kernel,) = downloads.glob("linux-image-*.deb")
    return kernel, sorted(downloads.parent.glob("*.deb"))


def _build(work: Path, guest: Path) -> None:
    kernel_package, packages = _download(work / "apt")
    kernel, root = work / "kernel", work / "root"
    _run("dpkg-deb", "--extract", kernel_package, kernel)
    for package in packages:
        _run("dpkg-deb", "--extract", package, root)
    shutil.rmtree(root / "usr" / "share")
    for name in _MODULES:
        (module,) = kernel.rglob(f"{name}.ko")
        shutil.copy(module, root)
    # Compiling under emulation is slow. A Python of another version ignores these files.
    compileall.compile_dir(root / "usr" / "lib", quiet=2)
    (image,) = kernel.glob("boot/vmlinuz-*")
    shutil.copy(image, guest / "vmlinuz")
    (guest / "root.cpio").write_bytes(pack(root))


def main() -> None:
    if GUEST.exists():
        return
    print(f"Unpacking Debian's arm64 kernel and Python into {GUEST}", file=sys.stderr)
    _CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as work, tempfile.TemporaryDirectory(dir=_CACHE) as staging:
        os.chmod(work, 0o755)  # Under root, apt downloads as a user of its own.
        guest = Path(staging) / "guest"
        guest.mkdir()
        _build(Path(work), guest)
        guest.rename(GUEST)  # A run that is cut short leaves no half-made guest.


if __name__ == "__main__":
    main()
