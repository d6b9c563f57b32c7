package org.cncphase.phasespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.testing.Dense;
import org.cncphase.testing.GateMatrices;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;

/** The update rules against dense matrices, which also shows QR1, QR2, QR4 and QR5. */
class UpdateTest {
  @Property(tries = 400, seed = "1")
  void measuringAnIsotropicSubspaceIsProjection(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.system(random);
    PhasePoint point = Samples.point(qudits, random);
    List<PauliValue> outcomes = new ArrayList<>();
    ComplexMatrix projector = ComplexMatrix.identity(qudits.dimension());
    for (int tries = random.nextInt(1, 7); tries > 0; tries--) {
      List<PauliValue> members = point.members();
      PauliValue member = members.get(random.nextInt(members.size()));
      PauliLabel a = random.nextBoolean() ? member.label() : Samples.label(qudits, random);
      if (outcomes.stream().allMatch(earlier -> earlier.label().commutesWith(a))) {
        outcomes.add(
            new PauliValue(
                a,
                random.nextInt(4) > 0 ? point.valueOf(a).orElse(1) : random.nextInt(qudits.d())));
        projector = projector.multiply(Dense.projector(a, Iterables.getLast(outcomes).value()));
      }
    }
    ComplexMatrix operator = Dense.operator(point);
    Dense.assertClose(operator, operator.adjoint());
    assertThat(operator.trace()).isCloseTo(1, within(1e-10));
    ComplexMatrix projected = projector.multiply(operator).multiply(projector);
    double probability = point.probabilityOf(outcomes);
    assertThat(probability).isCloseTo(projected.trace(), within(1e-10));
    if (probability > 0) {
      Dense.assertClose(
          Dense.operator(point.afterMeasuring(outcomes)).times(probability), projected);
    } else {
      Dense.assertClose(projected, projected.times(0));
      assertThatThrownBy(() -> point.afterMeasuring(outcomes)).hasMessageContaining("cannot occur");
    }
  }

  @Property(tries = 150, seed = "2")
  void cliffordUpdateIsConjugation(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int d = new int[] {2, 3, 5}[random.nextInt(3)];
    List<Gate> gates =
        Arrays.stream(Gate.values())
            .filter(g -> g.kind() == Gate.Kind.UNITARY && g.existsFor(d))
            .toList();
    Gate gate = gates.get(random.nextInt(gates.size()));
    PhasePoint point = Samples.point(new Qudits(d, gate.arity()), random);
    ComplexMatrix u = GateMatrices.of(gate, d);
    Dense.assertClose(
        Dense.operator(point.after(gate.clifford(d))),
        u.multiply(Dense.operator(point)).multiply(u.adjoint()));
  }

  @Test
  void generatorsStayFewOnAHundredQudits() {
    Qudits qudits = new Qudits(3, 100);
    SplittableRandom random = new SplittableRandom(3);
    PhasePoint point =
        new Cone(
            qudits,
            List.of(),
            Lists.transform(NoncommutingSets.construct(qudits), a -> new PauliValue(a, 1)));
    for (int i = 0; i < 20; i++) {
      PauliLabel a = Samples.label(qudits, random);
      PhasePoint next = point.afterMeasuring(a, point.valueOf(a).orElse(2));
      assertThat(next.generators().size()).isLessThanOrEqualTo(point.generators().size() + 1);
      assertThat(next.valueOf(a)).hasValue(point.valueOf(a).orElse(2));
      point = next;
    }
  }
}
