"""Puts the program's jar into the package, so that it outlives the checkout."""

import runpy
import shutil
import subprocess
from pathlib import Path
from typing import Any

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent


def add_program(package: Path) -> None:
    """A checkout builds the jar, and a source distribution holds it already."""
    jar, notices = HERE / "cncphase" / "cnc.jar", HERE / "cncphase" / "third-party"
    if not jar.exists():
        subprocess.run([HERE / "cnc", "--version"], check=True)
        jar = HERE.parent / "target" / "cnc.jar"
        notices = HERE.parent / "src/main/resources/META-INF/third-party"
    shutil.copytree(notices, package / "third-party", dirs_exist_ok=True)
    shutil.copy(jar, package)


class BuildWithJar(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        add_program(Path(self.build_lib, "cncphase"))


class SourceWithJar(sdist):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: Any) -> None:
        super().make_release_tree(base_dir, files)
        add_program(Path(base_dir, "cncphase"))


setup(
    version=runpy.run_path(str(HERE / "cncphase" / "_version.py"))["version"](),
    cmdclass={"build_py": BuildWithJar, "sdist": SourceWithJar},
)
