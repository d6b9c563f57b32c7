package org.cncphase.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PauliTextTest {
  @Property(tries = 100, seed = "1")
  void printedLabelsAreReadBack(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = new Qudits(List.of(2, 3, 5).get(random.nextInt(3)), random.nextInt(1, 4));
    PauliLabel label = PauliLabel.ofIndex(qudits, random.nextInt(qudits.labelCount()));
    assertThat(PauliText.parse(label.toString()).observable(qudits)).isEqualTo(label);
    if (qudits.d() == 2) {
      String backwards = new StringBuilder(PauliText.letters(label)).reverse().toString();
      assertThat(PauliText.parse(backwards).from(QuditOrder.LAST_FIRST).label(qudits))
          .isEqualTo(label);
    }
  }

  @ParameterizedTest
  @CsvSource({"x0 * z2, XIZ", "X0Z2, XIZ", "-Z2*I*X0, XIZ", "yiz, YIZ"})
  void spellingsAgree(String text, String letters) {
    assertThat(PauliText.parse(text).letters(3)).isEqualTo(letters);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "X0*", "i*X0", "X0*Q1", "XZ0", "X99999999999", "X0**Z1"})
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> PauliText.parse(text)).hasMessageContaining("expected a Pauli");
  }
}
