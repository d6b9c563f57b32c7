"""Can this magic state be simulated classically? A front end to the CNC analyser.

A state is an array (a ket or a density matrix), a QuTiP or Qiskit object, a path,
or a string as the command line takes it, such as "strange^2". All the mathematics
happens in one Java process, which starts on first use.
"""

from ._analysis import Analysis, ModelResult, Thresholds, WignerResult
from ._bounds import Bounds
from ._certify import Certification, Evidence, certify, plan
from ._circuits import Counts, Estimate, estimate, simulate
from ._decide import analyze, explain, load, threshold, verify
from ._families import copies, extreme, slice, survey, sweep, wigner
from ._gates import choi
from ._process import BadInput, CncError, CncNote, command
from ._results import Explanation, Report, Table, Verification
from ._version import version as _read_version

__version__ = _read_version()

__all__ = [
    "Analysis",
    "BadInput",
    "Bounds",
    "Certification",
    "CncError",
    "CncNote",
    "Counts",
    "Estimate",
    "Evidence",
    "Explanation",
    "ModelResult",
    "Report",
    "Table",
    "Thresholds",
    "Verification",
    "WignerResult",
    "analyze",
    "certify",
    "choi",
    "command",
    "copies",
    "estimate",
    "explain",
    "extreme",
    "load",
    "plan",
    "simulate",
    "slice",
    "survey",
    "sweep",
    "threshold",
    "verify",
    "wigner",
]
