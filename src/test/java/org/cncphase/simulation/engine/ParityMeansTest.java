package org.cncphase.simulation.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.Qudits;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.InputState;
import org.cncphase.testing.Samples;

/** Holds the parities that are carried back to the exact method's sums and shots. */
class ParityMeansTest {
  private static final List<String> GATES =
      List.of(
          "H a",
          "S a",
          "SQRT_X_DAG a",
          "Y a",
          "C_XYZ a",
          "CX a b",
          "CZ a b",
          "ISWAP a b",
          "T a",
          "T_DAG a",
          "TPP Xa*Yb",
          "TPP_DAG Za*Xb",
          "R_X(0.3) a",
          "R_Z(-0.7) a",
          "R_Y(0.25) a");
  private static final List<String> OTHERS =
      List.of(
          "M !a",
          "MRX a",
          "R a",
          "MPP Ya*Zb",
          "CX rec[-1] a",
          "CZ rec[-2] b",
          "MPAD 1",
          "HERALDED_ERASE(0) a");
  private static final Control CONTROL = Control.of(1);

  private static String line(List<String> choices, int qubits, SplittableRandom random) {
    int a = random.nextInt(qubits);
    return choices
        .get(random.nextInt(choices.size()))
        .replace("a", "" + a)
        .replace("b", "" + (a + random.nextInt(1, qubits)) % qubits);
  }

  @Property(tries = 300, seed = "1")
  void meansAreThoseOfTheExactMethod(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder("MPAD 0 1\n");
    for (int i = 0; i < 14; i++) {
      text.append(line(random.nextInt(5) == 0 ? OTHERS : GATES, 3, random)).append('\n');
    }
    Circuit circuit = Circuit.parse(text + "M 0 1");
    List<InputState> inputs = List.of(InputState.of(Samples.pure(new Qudits(2, 2), random)));
    int count = circuit.measurementCount();
    ImmutableIntArray places = ImmutableIntArray.copyOf(random.ints(3, 0, count));
    double exact =
        PathSum.of(
                VectorPlan.of(circuit, inputs, true, CONTROL).orElseThrow(),
                Selection.ALL,
                shot -> 1 - 2 * (places.stream().map(p -> shot.outcome(0, p)).sum() % 2),
                1e12)
            .orElseThrow()
            .mean();
    assertThat(new ParityMeans(circuit, inputs, 1e9, CONTROL).of(places).orElseThrow())
        .as("%s", text)
        .isCloseTo(exact, within(1e-9));
  }

  /** Random gates and their inverses leave every outcome certain, whatever magic is between. */
  @Property(tries = 150, seed = "2")
  void detectorsAgreeBetweenSmallAndLargeCircuits(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<String> there =
        Stream.generate(() -> line(GATES, 4, random))
            .filter(g -> !g.startsWith("C_"))
            .limit(12)
            .toList();
    int[] bits = random.ints(4, 0, 2).toArray();
    String text =
        IntStream.range(0, 4)
                .mapToObj(q -> (bits[q] == 1 ? "X " : "I ") + q + "\n")
                .collect(Collectors.joining())
            + String.join("\n", there)
            + "\nDEPOLARIZE1(0.5) 0 1\n"
            + String.join("\n", Lists.transform(Lists.reverse(there), ParityMeansTest::inverse))
            + "\nM 0 1 2 3\nDETECTOR rec[-4]\nDETECTOR rec[-3] rec[-2]\nDETECTOR rec[-1]\n";
    String others = IntStream.range(4, 30).mapToObj(q -> " " + q).collect(Collectors.joining());
    Circuit large = Circuit.parse("RX" + others + "\nT_DAG" + others + "\n" + text);
    assertThatThrownBy(() -> parities(large).byShots().orElseThrow()).hasMessageContaining("2^22");
    assertThat(parities(large).find(3))
        .containsExactly(parities(Circuit.parse(text)).byShots().orElseThrow())
        .containsExactly(parities(large).byMeans(1e9))
        .containsExactly(bits[0], bits[1] ^ bits[2], bits[3]);
  }

  private static NoiselessParities parities(Circuit circuit) {
    return new NoiselessParities(circuit, List.of(), circuit.parities().detectors(), CONTROL);
  }

  private static String inverse(String gate) {
    if (gate.contains("(")) {
      return gate.replace("(", "(-").replace("--", "");
    }
    return gate.contains("_DAG")
        ? gate.replace("_DAG", "")
        : gate.replaceFirst("^(S|T|TPP|ISWAP) ", "$1_DAG ");
  }
}
