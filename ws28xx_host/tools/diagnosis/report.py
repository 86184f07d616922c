"""What ``doctor`` found, as data and as text."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..text import counted, wrapped


@dataclass(frozen=True)
class Finding:
    """An obstacle, mistake or note. Lines of ``fix`` after the first are typed as they are."""

    id: str
    problem: str
    fix: str


@dataclass(frozen=True)
class Route:
    """One way from ``Strip`` to the wire. ``call`` shows how a program takes it."""

    name: str
    pins: list[str]
    call: str
    max_pixels: int
    obstacles: list[Finding]

    @property
    def ok(self) -> bool:
        """Whether nothing stands in the way."""
        return not self.obstacles


def _pins_text(pins: list[str]) -> str:
    if len(pins) <= 4:
        return " ".join(pins)
    return "D0 to D27" if len(pins) == 28 else f"{len(pins)} of D0 to D27"


@dataclass(frozen=True)
class Report:
    """The board, its routes, the mistakes in its boot files, and notes that fail nothing."""

    board: str
    routes: list[Route]
    mistakes: list[Finding]
    notes: list[Finding]

    @property
    def ok(self) -> bool:
        """Whether some route works as things stand and the boot files hold no mistake."""
        return any(route.ok for route in self.routes) and not self.mistakes

    def to_dict(self) -> dict[str, Any]:
        """The report as ``--json`` prints it."""
        return {
            "ok": self.ok,
            "board": self.board,
            "routes": [
                {"name": it.name, "ok": it.ok, "pins": list(it.pins), "max_pixels": it.max_pixels}
                for it in self.routes
            ],
            "findings": [
                {"id": it.id, "routes": self._blocked_by(it), "problem": it.problem, "fix": it.fix}
                for it in self._findings()
            ],
        }

    def __str__(self) -> str:
        findings = self._findings()
        lines = [wrapped("", self.board), ""]
        for route in self.routes:
            numbers = sorted(findings.index(obstacle) + 1 for obstacle in route.obstacles)
            state = "ready for up to " + counted(route.max_pixels, "pixel")
            if numbers:
                state = "blocked by " + ", ".join(map(str, numbers))
            pins = _pins_text(route.pins)
            lines.append(f"  {route.name:8} {pins:16} {route.call:22} {state}")
        for number, finding in enumerate(findings, 1):
            advice, _, to_type = finding.fix.partition("\n")
            lines.append("")
            lines += [wrapped(f"{number:2}. ", finding.problem), wrapped("    Fix: ", advice)]
            lines += [" " * 11 + line for line in to_type.splitlines()]
        return "\n".join(lines + ["", wrapped("", self._verdict())])

    def _findings(self) -> list[Finding]:
        """Each finding once. Mistakes lead, since they often explain an obstacle."""
        obstacles = [obstacle for route in self.routes for obstacle in route.obstacles]
        return list(dict.fromkeys(self.mistakes + obstacles + self.notes))

    def _blocked_by(self, finding: Finding) -> list[str]:
        return [route.name for route in self.routes if finding in route.obstacles]

    def _verdict(self) -> str:
        ready = [route for route in self.routes if route.ok]
        if not ready and len(self.routes) == 1:
            return "No sending method is ready."
        if not ready:
            return "No sending method is ready. One is enough: fix only the one that you want."
        is_sure = all(note.id != "unchecked" for note in self.notes)
        state = "Ready" if is_sure else "Ready as far as was checked"
        verdict = f"{state}: use {ready[0].call}."
        if self.mistakes:
            return verdict + " But the boot settings have a mistake."
        if len(ready) < len(self.routes):
            return verdict + " The fixes matter only if you want a blocked method."
        return verdict
