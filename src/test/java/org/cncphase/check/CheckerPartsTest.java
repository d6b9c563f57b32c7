package org.cncphase.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker's algebra, intervals and cliques. Nothing comes from a cache, which hides faults. */
class CheckerPartsTest {
  @ParameterizedTest
  @CsvSource({"2,2", "3,2", "5,1"})
  void tablesAreThoseOfTheSolversAlgebra(int d, int n) {
    Paulis paulis = new Paulis(new Qudits(d, n));
    Lines lines = Lines.of(new Qudits(d, n));
    assertThat(paulis.lines)
        .isEqualTo(IntStream.range(0, lines.count()).map(lines::label).toArray());
    for (int a = 1; a < paulis.labels; a++) {
      for (int b = 0; b < paulis.labels; b++) {
        assertThat(paulis.plus(a, b)).isEqualTo(lines.plus(a, b));
        assertThat(paulis.form(a, b)).isEqualTo(lines.symplectic(a, b));
        if (paulis.form(a, b) == 0) {
          assertThat(paulis.beta(a, b)).isEqualTo(lines.beta(a, b));
        }
      }
      for (int s = 0; s < d; s++) {
        int event = lines.event(a, s);
        assertThat(paulis.line(a) * d + paulis.outcome(a, s))
            .isEqualTo(lines.label(event / d) * d + event % d);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2,2", "5,1"})
  void probabilitiesAreTracesWithProjectors(int d, int n) {
    Qudits qudits = new Qudits(d, n);
    Paulis paulis = new Paulis(qudits);
    ComplexMatrix m = Samples.hermitian(qudits, new SplittableRandom(1));
    Interval[] all = paulis.probabilities(m);
    for (int line : paulis.lines) {
      for (int s = 0; s < d; s++) {
        assertThat(all[line * d + s].low())
            .isCloseTo(
                m.traceOfProduct(Dense.projector(PauliLabel.ofIndex(qudits, line), s)),
                within(1e-12));
      }
    }
  }

  private static Interval justAround(double low, double high) {
    return new Interval(Math.nextDown(low), Math.nextUp(high));
  }

  @Test
  void intervalsTakeTheExtremeEndsAndRoundOutwards() {
    Interval x = new Interval(-6, 4);
    Interval y = new Interval(2, 8);
    assertThat(x.plus(y)).isEqualTo(justAround(-4, 12));
    assertThat(x.minus(y)).isEqualTo(justAround(-14, 2));
    assertThat(x.times(3)).isEqualTo(justAround(-18, 12));
    assertThat(x.times(-3)).isEqualTo(justAround(-12, 18));
    assertThat(x.over(y)).isEqualTo(justAround(-3, 2));
    assertThat(new Interval(4, 6).over(y)).isEqualTo(justAround(0.5, 3));
    assertThat(new Interval(-6, -4).over(y)).isEqualTo(justAround(-3, -0.5));
    assertThat(x.modulus()).isEqualTo(6);
    assertThat(y.modulus()).isEqualTo(8);
    assertThat(x.root()).isEqualTo(Math.nextUp(2.0));
  }

  @ParameterizedTest
  @CsvSource({"0,1", "2,0.5", "3,0", "4,-0.5", "6,-1", "9,0", "-2,0.5"})
  void cosinesHoldTheExactValues(int twelfths, double exact) {
    Interval cosine = Interval.cosine(twelfths, 12);
    assertThat(cosine.low()).isStrictlyBetween(exact - 1e-14, exact);
    assertThat(cosine.high()).isStrictlyBetween(exact, exact + 1e-14);
  }

  @ParameterizedTest
  @CsvSource({"2,1,3", "2,2,5", "2,3,7", "5,1,6", "3,2,7"})
  void largestCliqueIsFoundAfresh(int d, int n, int size) {
    assertThat(Cliques.findLargest(new Qudits(d, n))).isEqualTo(size);
  }

  /** The search asks for the stop once in each branch that it enters. */
  @Test
  void cliqueSearchEntersNoBranchThatCannotBeatTheFloor() {
    Paulis paulis = new Paulis(new Qudits(3, 2));
    long[] ones = Arrays.stream(paulis.lines).mapToLong(a -> 1).toArray();
    int[] onlyX = Arrays.copyOf(paulis.lines, 4);
    assertThat(Cliques.heaviest(paulis, onlyX, ones, 0, 7, 1, () -> true)).isEqualTo(1);
    assertThat(Cliques.heaviest(paulis, paulis.lines, ones, 0, 7, 7, () -> true)).isEqualTo(7);
    assertThatThrownBy(() -> Cliques.heaviest(paulis, paulis.lines, ones, 0, 7, 6, () -> true))
        .isInstanceOf(CancellationException.class);
  }
}
