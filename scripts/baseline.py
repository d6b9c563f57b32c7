"""The usual method, for scripts/benchmark: every vertex in one HiGHS program.

Takes an exported qubit vertex matrix and a density matrix, and prints the seconds
that the solver needs and the robustness.
"""

import itertools
import sys
import time
from functools import reduce

import numpy as np
from scipy import io, optimize, sparse

PAULIS = {
    (0, 0): np.eye(2),
    (0, 1): np.array([[0, 1], [1, 0]]),
    (1, 0): np.diag([1, -1]),
    (1, 1): np.array([[0, -1j], [1j, 0]]),
}


def main(vertex_file: str, state_file: str) -> None:
    vertices, rho = io.mmread(vertex_file), np.load(state_file)
    n = len(rho).bit_length() - 1
    expectations = [
        np.trace(rho @ reduce(np.kron, [PAULIS[k] for k in zip(a[:n], a[n:])])).real
        for a in itertools.product((0, 1), repeat=2 * n)
    ]
    columns = sparse.hstack([vertices, -vertices], format="csc", dtype=float)
    start = time.perf_counter()
    result = optimize.linprog(
        np.ones(columns.shape[1]), A_eq=columns, b_eq=expectations, method="highs"
    )
    if not result.success:
        sys.exit(result.message)
    print(f"{time.perf_counter() - start:.3f} {result.fun:.7f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
