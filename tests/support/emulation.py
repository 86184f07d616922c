"""What the emulated Pico and the emulated SAMD21 boards have in common."""

import importlib.util
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

CACHE = Path(sys.prefix if sys.prefix != sys.base_prefix else tempfile.gettempdir(), "pico")
_TOOLS = {"node": "nodejs", "npm": "npm", "mcopy": "mtools"}
_TERMINAL_CODES = re.compile(r"\x1b\].*?\x1b\\|\x1b\[[0-9;]*[A-Za-z]|\r")


def why_absent(variables, tools):
    """``variables`` says what each must point to, and ``tools`` which package has each."""
    for variable, meaning in variables.items():
        if not os.environ.get(variable):
            return f"set {variable} to {meaning}"
    missing = [package for tool, package in {**_TOOLS, **tools}.items() if not shutil.which(tool)]
    return "the emulator needs " + ", ".join(missing) if missing else None


def call(*words, **options):
    done = subprocess.run([str(word) for word in words], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def emulate(script, *arguments):
    """Return what one of the machines in this folder reports. Install rp2040js on first use."""
    modules = CACHE / "node_modules"
    if not (modules / "rp2040js").exists():
        call("npm", "install", "--prefix", CACHE, "rp2040js@1.4.3")
    environment = {**os.environ, "NODE_PATH": str(modules)}
    return json.loads(call("node", Path(__file__).with_name(script), *arguments, env=environment))


def copy_libraries(lib, names):
    """Libraries from this Python environment, or by path."""
    for name in names:
        spec = None if isinstance(name, Path) else importlib.util.find_spec(name)
        source = Path((spec.submodule_search_locations or [spec.origin])[0]) if spec else name
        if source.is_dir():
            shutil.copytree(source, lib / source.name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(source, lib)


class Run:
    def __init__(self, result):
        self.ended = result["ended"]
        console = _TERMINAL_CODES.sub("", result["console"])
        self.console = console.partition("Code done running")[0].strip()
        self._edges = result["edges"]

    def edges(self, pin):
        """The times of the pin's changes, in ns."""
        return [ns for ns, _ in self._edges.get(str(pin), [])]

    def pulses(self, pin):
        """``(level, ns)`` from the pin's first edge on. The last level counts as lasting 1 s."""
        edges = self._edges.get(str(pin), [])
        ends = [ns for ns, _ in edges[1:]] + [ns + 1e9 for ns, _ in edges[-1:]]
        return [(level, end - ns) for (ns, level), end in zip(edges, ends)]

    def frames(self, pin):
        """The bytes between resets, with any high over 500 ns as a one."""
        symbols = "".join(
            "01"[ns > 500] if level else " " * (ns > 50_000) for level, ns in self.pulses(pin)
        )
        frames = symbols.split()[: None if self.ended else -1]  # The time may run out in the last.
        return [int(bits, 2).to_bytes(len(bits) // 8, "big") for bits in frames]

    def check(self, finishes):
        assert "Traceback" not in self.console, self.console
        assert self.ended or not finishes, "The program did not end in time:\n" + self.console
