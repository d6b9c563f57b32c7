package org.cncphase.phasespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.state.DensityMatrix;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;

class PhasePointTest {
  @Property(tries = 100, seed = "1")
  void generatorsDescribeAClosedNoncontextualSet(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.system(random);
    PhasePoint point = Samples.point(qudits, random);
    Map<PauliLabel, Integer> gamma =
        point.members().stream().collect(Collectors.toMap(PauliValue::label, PauliValue::value));
    for (int i = 0; i < qudits.labelCount(); i++) {
      PauliLabel a = PauliLabel.ofIndex(qudits, i);
      assertThat(point.valueOf(a).orElse(-1)).isEqualTo(gamma.getOrDefault(a, -1));
    }
    PauliValue a = point.members().get(random.nextInt(gamma.size()));
    for (PauliValue b : point.members()) {
      if (a.label().commutesWith(b.label())) {
        assertThat(gamma).containsEntry(a.plus(b).label(), a.plus(b).value());
      }
    }
    Dense.assertClose(point.operator(), Dense.operator(point));
  }

  @Property(tries = 20, seed = "2")
  void wignerFunctionIsTheOverlapWithWignerPoints(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = random.nextBoolean() ? new Qudits(3, 2) : new Qudits(5, 1);
    DensityMatrix state = Samples.pure(qudits, random);
    WignerFunction wigner = WignerFunction.of(state);
    PauliLabel u = Samples.label(qudits, random);
    double overlap = state.matrix().traceOfProduct(Dense.operator(LinearPoint.wigner(u)));
    assertThat(wigner.at(u)).isCloseTo(overlap / qudits.dimension(), within(1e-12));
    Dense.assertClose(WignerFunction.operator(qudits, wigner.values()).toMatrix(), state.matrix());
  }

  @Test
  void commutingGeneratorsAreRefused() {
    Qudits qudits = new Qudits(3, 2);
    PauliValue z0 = new PauliValue(PauliLabel.single(qudits, 0, 1, 0), 0);
    PauliValue z1 = new PauliValue(PauliLabel.single(qudits, 1, 1, 0), 0);
    PauliValue x0 = new PauliValue(PauliLabel.single(qudits, 0, 0, 1), 0);
    assertThatThrownBy(() -> new Cone(qudits, List.of(), List.of(z0, z1)))
        .hasMessageContaining("commute");
    assertThatThrownBy(() -> new Cone(qudits, List.of(z0, x0), List.of()))
        .hasMessageContaining("do not all commute");
    assertThatThrownBy(() -> new Cone(qudits, List.of(z0), List.of(x0)))
        .hasMessageContaining("must commute");
    assertThatThrownBy(() -> new LinearPoint(qudits, List.of(z0, z0.times(2))))
        .hasMessageContaining("independent");
  }
}
