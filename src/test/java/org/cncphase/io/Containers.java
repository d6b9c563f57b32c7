package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.ArrayFile;
import org.cncphase.io.array.NumberArray;
import org.cncphase.io.source.Content;
import org.cncphase.testing.Resources;

/** What the tests of the containers share. */
final class Containers {
  private Containers() {}

  static Path sample(String name) {
    return Resources.path("inputs/containers/" + name);
  }

  static NumberArray read(Path file, String name) {
    return new ArrayFile(Content.of(file), note -> {}).read(name);
  }

  /** Entry k of the samples, counted by rows, is (k + 1) - (2k + 1)i, so any reordering shows. */
  static void assertCounts(NumberArray array, Integer... shape) {
    assertThat(array.shape).containsExactly(shape);
    for (int k = 0; k < array.re.length; k++) {
      assertThat(new double[] {array.re[k], array.im[k]}).containsExactly(k + 1, -2 * k - 1);
    }
  }

  /** Compares a file's state with the matrix under the file's name in expected.npz. */
  static void assertGivesItsMatrix(String name) {
    assertThat(
            StateReader.create()
                .read(sample(name))
                .matrix()
                .distance(read(sample("expected.npz"), name).matrix()))
        .isLessThan(1e-12);
  }

  static void assertRefused(Path file, String name, String cause) {
    assertThatThrownBy(() -> read(file, name))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
