"""The version, which is written only in the project's pom.xml."""

import zipfile
from pathlib import Path
from xml.etree import ElementTree

_BUILT = "META-INF/maven/org.cncphase/cnc-analyser/pom.xml"


def version() -> str:
    """Reads it from the copy in the package's jar, or else from the checkout."""
    package = Path(__file__).resolve().parent
    if (package / "cnc.jar").exists():
        with zipfile.ZipFile(package / "cnc.jar") as jar:
            pom = jar.read(_BUILT)
    else:
        pom = (package.parents[1] / "pom.xml").read_bytes()
    return ElementTree.fromstring(pom).findtext("{*}version", "")
