"""Puts the program's jar into the package, so that it outlives the checkout."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithJar(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        scripts = Path(__file__).resolve().parent
        subprocess.run([scripts / "cnc", "--version"], check=True)
        package = Path(self.build_lib, "cncphase")
        package.mkdir(parents=True, exist_ok=True)
        shutil.copy(scripts.parent / "target" / "cnc.jar", package)
        notices = scripts.parent / "src/main/resources/META-INF/third-party"
        shutil.copytree(notices, package / "third-party", dirs_exist_ok=True)


setup(cmdclass={"build_py": BuildWithJar})
