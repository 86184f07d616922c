"""Only here to start each build afresh. The metadata is in setup.cfg and pyproject.toml."""

import shutil
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class CleanBuild(build_py):
    """pip keeps ``build/`` in the clone, and would install the modules of earlier versions too."""

    def run(self) -> None:
        for package in "ws28xx_hal", "ws28xx_host":
            shutil.rmtree(Path(self.build_lib, package), ignore_errors=True)
        super().run()


setup(cmdclass={"build_py": CleanBuild})
