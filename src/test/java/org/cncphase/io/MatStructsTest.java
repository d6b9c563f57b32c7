package org.cncphase.io;

import static org.cncphase.io.Containers.assertCounts;
import static org.cncphase.io.Containers.assertGivesItsMatrix;
import static org.cncphase.io.Containers.assertRefused;
import static org.cncphase.io.Containers.read;
import static org.cncphase.io.Containers.sample;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Structs and cells of MAT-files -v6 and -v7, written by SciPy. */
class MatStructsTest {
  @Test
  void theOnlyArrayNeedsNoName() {
    assertGivesItsMatrix("struct.mat");
  }

  /** With no name, the one plain array beside them is read. */
  @ParameterizedTest
  @ValueSource(strings = {"s.inner.rho", "s.sparse", "s", "c{2}", "runs(2).rho", ""})
  void membersAreChosenAsInMatlab(String name) {
    assertCounts(read(sample("structs.mat"), name), 3, 5);
  }

  @Test
  void refusals() {
    assertRefused(sample("structs.mat"), "s.name", "s.inner.rho");
    assertRefused(sample("dims-beside-struct.mat"), "", "several arrays (dims, s.rho)");
    assertRefused(sample("deep.mat"), "", "limit of 32 nested");
  }
}
