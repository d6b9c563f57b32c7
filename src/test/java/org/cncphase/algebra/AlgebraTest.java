package org.cncphase.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlgebraTest {
  @Property(tries = 200, seed = "1")
  void symplecticFormAndBetaMatchTheMatrices(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.system(random);
    PauliLabel a = Samples.label(qudits, random);
    PauliLabel b = Samples.label(qudits, random);
    ComplexMatrix product = Dense.pauli(a).multiply(Dense.pauli(b));
    double d = qudits.d();
    Dense.assertClose(
        product, Dense.phased(Dense.pauli(b).multiply(Dense.pauli(a)), a.symplectic(b) / d));
    if (a.commutesWith(b)) {
      Dense.assertClose(product, Dense.phased(Dense.pauli(a.plus(b)), -a.beta(b) / d));
    }
  }

  @Property(tries = 500, seed = "2")
  void packedLabelsAgreeWithLabels(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.system(random);
    Lines lines = Lines.of(qudits);
    PauliLabel a = Samples.label(qudits, random);
    PauliLabel b = Samples.label(qudits, random);
    int k = random.nextInt(1, qudits.d());
    assertThat(PauliLabel.ofIndex(qudits, a.index())).isEqualTo(a);
    assertThat(lines.plus(a.index(), b.index())).isEqualTo(a.plus(b).index());
    assertThat(lines.times(a.index(), k)).isEqualTo(a.times(k).index());
    assertThat(lines.symplectic(a.index(), b.index())).isEqualTo(a.symplectic(b));
    if (a.commutesWith(b)) {
      assertThat(lines.beta(a.index(), b.index())).isEqualTo(a.beta(b));
    }
    int event = random.nextInt(lines.eventCount());
    assertThat(lines.event(lines.statement(event).times(k))).isEqualTo(event);
  }

  @Property(tries = 100, seed = "3")
  void complementAndRadicalMatchTheirDefinitions(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.system(random);
    List<PauliLabel> labels =
        Stream.generate(() -> Samples.label(qudits, random)).limit(random.nextInt(5)).toList();
    Subspace span = Subspace.span(qudits, labels);
    List<PauliLabel> commuting =
        IntStream.range(0, qudits.labelCount())
            .mapToObj(i -> PauliLabel.ofIndex(qudits, i))
            .filter(a -> labels.stream().allMatch(a::commutesWith))
            .toList();
    assertThat(span.perp()).isEqualTo(Subspace.span(qudits, commuting));
    assertThat(span.perp().perp()).isEqualTo(span);
    assertThat(span.radical())
        .isEqualTo(Subspace.span(qudits, commuting.stream().filter(span::contains).toList()));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void cliffordActionIsConjugation(int d) {
    Qudits qudits = new Qudits(d, 1);
    ComplexMatrix fourier =
        ComplexMatrix.of(
            d,
            (r, c) -> Math.cos(2 * Math.PI * r * c / d) / Math.sqrt(d),
            (r, c) -> Math.sin(2 * Math.PI * r * c / d) / Math.sqrt(d));
    Clifford clifford =
        new Clifford(
            List.of(new PauliValue(PauliLabel.single(qudits, 0, 0, -1), 0)),
            List.of(new PauliValue(PauliLabel.single(qudits, 0, 1, 0), 0)));
    for (int i = 0; i < d * d; i++) {
      PauliValue statement = new PauliValue(PauliLabel.ofIndex(qudits, i), 1);
      Dense.assertClose(
          Dense.term(clifford.apply(statement)),
          fourier.multiply(Dense.term(statement)).multiply(fourier.adjoint()));
    }
  }

  @Test
  void sizesMustBePrimePowers() {
    assertThat(Qudits.ofDimension(243)).isEqualTo(new Qudits(3, 5));
    assertThatThrownBy(() -> Qudits.ofDimension(6)).hasMessageContaining("not a prime power");
    assertThatThrownBy(() -> new Qudits(4, 1)).hasMessageContaining("must be prime");
  }
}
