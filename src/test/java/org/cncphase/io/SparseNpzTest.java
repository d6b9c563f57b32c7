package org.cncphase.io;

import static org.cncphase.io.Containers.assertCounts;
import static org.cncphase.io.Containers.assertGivesItsMatrix;
import static org.cncphase.io.Containers.assertRefused;
import static org.cncphase.io.Containers.read;
import static org.cncphase.io.Containers.sample;

import java.util.List;
import org.junit.jupiter.api.Test;

/** SciPy's sparse archives. */
class SparseNpzTest {
  @Test
  void formatsGiveTheFullArray() {
    assertGivesItsMatrix("scipy-sparse.npz");
    for (String format : List.of("csr", "csc", "coo")) {
      assertCounts(read(sample(format + ".npz"), ""), 3, 5);
    }
    assertCounts(read(sample("csr-1d.npz"), ""), 15);
    // Its first entry is given as two terms.
    assertCounts(read(sample("coo-1d.npz"), ""), 15);
    assertCounts(read(sample("csr.npz"), "data"), 15);
  }

  @Test
  void refusals() {
    assertRefused(sample("dia.npz"), "", "'dia' is not read");
    assertRefused(sample("sparse-huge.npz"), "", "too large");
    assertRefused(sample("sparse-lying.npz"), "", "do not fit");
  }
}
