"""The usual method, for scripts/benchmark: a ket's Wigner norm by NumPy's FFT.

Saves a random ket of some qutrits, and prints the seconds that the loop over its
positions needs and the norm.
"""

import sys
import time

import numpy as np


def main(qutrits: str, ket_file: str) -> None:
    shape = (3,) * int(qutrits)
    random = np.random.default_rng(1)
    ket = random.normal(size=shape) + 1j * random.normal(size=shape)
    ket /= np.linalg.norm(ket)
    np.save(ket_file, ket.ravel())
    start, norm, steps = time.perf_counter(), 0.0, np.arange(3)
    for x in np.ndindex(*shape):
        ahead = ket[np.ix_(*((digit + steps) % 3 for digit in x))]
        behind = ket[np.ix_(*((digit - steps) % 3 for digit in x))]
        norm += np.abs(np.fft.fftn(ahead * behind.conj()).real).sum() / ket.size
    print(f"{time.perf_counter() - start:.1f} {norm:.6f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
