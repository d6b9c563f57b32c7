package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cncphase.io.Containers.assertCounts;
import static org.cncphase.io.Containers.assertGivesItsMatrix;
import static org.cncphase.io.Containers.assertRefused;
import static org.cncphase.io.Containers.read;
import static org.cncphase.io.Containers.sample;

import java.nio.file.Path;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real and imaginary parts that are given as two arrays. */
class NamedPartsTest {
  @TempDir Path folder;

  private Path json(String text) {
    return Resources.write(folder, "parts.json", text.replace('\'', '"'));
  }

  @Test
  void partsAreJoinedAndStayChoosable() {
    assertGivesItsMatrix("re-im.npz");
    Path file = sample("re-im.npz");
    assertThat(read(file, "rho_imag").re).containsExactly(read(file, "rho").im);
  }

  @ParameterizedTest
  @CsvSource({"a_re,a_im", "Re_a,Im_a", "aReal,aImag", "Re(a),Im(a)", "a_real_part,a_imag_part"})
  void spellings(String re, String im) {
    Path file = json("{'" + im + "': [-1, -3], '" + re + "': [1, 2]}");
    assertCounts(read(file, ""), 2);
    assertCounts(read(file, "a"), 2);
  }

  @Test
  void nothingElseIsJoined() {
    assertRefused(json("{'are': [1, 2], 'aim': [1, 2]}"), "", "several arrays");
    assertRefused(json("{'a_re': [1, 2], 'b_im': [1, 2]}"), "", "several arrays");
    assertRefused(json("{'a_re': [1, 2], 'a_im': [1, 2, 3]}"), "", "one shape");
    Path taken = json("{'a_re': [1, 2], 'a_im': [1, 2], 'a': [5, 6]}");
    assertRefused(taken, "", "several arrays");
    assertThat(read(taken, "a").re).containsExactly(5, 6);
  }
}
