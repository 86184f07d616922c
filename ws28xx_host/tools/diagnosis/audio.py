"""Sound drivers that hold the PWM or PCM block which ``rpi_ws281x`` would use."""

from __future__ import annotations

import re

from .config_txt import ConfigTxt
from .report import Finding
from .system import System

_MODULE = "snd_bcm2835"


def pwm_audio_obstacles(system: System, config: ConfigTxt) -> list[Finding]:
    """On-board analogue audio is made with PWM."""
    is_blacklisted = ["blacklist", _MODULE] in [words[:2] for words in system.modprobe_lines()]
    if system.exists("/proc/modules") or system.has_module(_MODULE):
        # The module is often loaded with its headphone output switched off.
        headphones = system.text(f"/sys/module/{_MODULE}/parameters/enable_headphones")
        holds_pwm = system.has_module(_MODULE) and headphones.strip() != "N"
    else:
        holds_pwm = config.is_on("audio") and not is_blacklisted
    if not holds_pwm:
        return []

    problem = f"On-board audio ({_MODULE}) uses the same PWM hardware."
    if not is_blacklisted:
        command = f"echo 'blacklist {_MODULE}' | sudo tee -a /etc/modprobe.d/snd-blacklist.conf"
        return [Finding("audio", problem, f"Stop it from loading, then reboot:\n{command}")]
    problem += " It is blacklisted, but still loaded."
    if re.search(r"(?m)^\s*snd[-_]bcm2835\b", system.text("/etc/modules")):
        return [Finding("audio", problem, "Remove its line from /etc/modules, then reboot.")]
    return [Finding("reboot", problem, "Reboot.")]


def pcm_audio_obstacles(system: System, config: ConfigTxt) -> list[Finding]:
    """I2S sound cards are fed by the PCM block."""
    if not system.has_module("snd_soc_bcm2835_i2s"):
        return []
    fix = f"Remove dtparam=i2s=on and any sound card's dtoverlay from {config.path}, then reboot."
    return [Finding("audio", "I2S audio uses the same PCM hardware.", fix)]
