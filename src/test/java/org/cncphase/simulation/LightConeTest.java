package org.cncphase.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.engine.PathSum;
import org.cncphase.simulation.engine.Selection;
import org.cncphase.simulation.engine.VectorPlan;
import org.cncphase.simulation.input.Control;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pruned circuits against whole ones, each by a sum over all its paths. */
class LightConeTest {
  private static final int TRIES = Integer.getInteger("cone.tries", 400);

  private final SplittableRandom random = new SplittableRandom(1);

  /** Picks a form, with two different qubits for A and B, and a number below 3 for K. */
  private String pick(String forms) {
    List<String> all = List.of(forms.split("\\|"));
    int a = random.nextInt(4);
    return all.get(random.nextInt(all.size()))
        .replace("%A", String.valueOf(a))
        .replace("%B", String.valueOf((a + random.nextInt(1, 4)) % 4))
        .replace("%K", String.valueOf(random.nextInt(1, 4)));
  }

  private String lines(int most, Supplier<String> line) {
    return Stream.generate(line)
        .limit(random.nextInt(1, most + 1))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private String stim(int depth) {
    String silent =
        "R_ZZ(0.2) %A %B|CZ %A %B|S %A|R_Y(0.3) %A|X %A|H %A|T %A|CX %A %B|SWAP %A %B|CX rec[-%K] %A|R %A|X_ERROR(0.2) %A"
            + "|E(0.3) X%A X%B|E(1) X%A|ELSE_CORRELATED_ERROR(0.4) X%A|ELSE_CORRELATED_ERROR(1) X%A";
    return switch (random.nextInt(depth < 2 ? 8 : 6)) {
      case 0, 1, 2 -> pick(silent);
      case 3 -> pick("IF rec[-%K]=0 |IF rec[-%K]=1 ") + pick(silent);
      case 4, 5 -> pick("M %A|M %A|MR %A|MZZ %A %B|HERALDED_PAULI_CHANNEL_1(0, 0.3, 0, 0) %A");
      default -> pick("REPEAT %K {\n|REPEAT 4 {\n") + lines(3, () -> stim(depth + 1)) + "}";
    };
  }

  private String qasm(int depth) {
    if (depth == 2 || random.nextInt(3) > 0) {
      return pick(
          "ry(1) q[%A];|x q[%A];|t q[%A];|cx q[%A], q[%B];|reset q[%A];"
              + "|c[%B] = measure q[%A];|c[%A] = measure q[%A];");
    }
    return pick("if (c[%A]) {|if (c < %K) {|if (c[%A] && !c[%B]) {|if (c[%A] == c[%B]) {")
        + lines(2, () -> qasm(depth + 1))
        + (random.nextBoolean() ? "}" : "} else {" + lines(2, () -> qasm(depth + 1)) + "}");
  }

  /** Returns the mean of a random function of the outcomes at some places. */
  private static Optional<Double> mean(Circuit circuit, BitSet places, double budget) {
    return PathSum.of(
            VectorPlan.of(circuit, List.of(), true, Control.of(1)).orElseThrow(),
            Selection.ALL,
            shot ->
                new SplittableRandom(
                        places.stream().reduce(0, (hash, i) -> 2 * hash + shot.outcome(0, i)))
                    .nextDouble(),
            budget)
        .map(PathSum::mean);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pruningKeepsTheDistribution(boolean inQasm) {
    int shortened = 0;
    for (int i = 0; i < TRIES; i++) {
      String text =
          inQasm
              ? "OPENQASM 3; qubit[4] q; bit[4] c; ry(1) q[0]; x q[1]; c[0] = measure q[0];\n"
                  + lines(10, () -> qasm(0))
                  + pick("c[%B] = measure q[%A];")
              : "R_Y(0.4) 0\nX 1\nM 0 1 2\n" + lines(8, () -> stim(0)) + "M 0 1 2 3";
      Circuit whole = Circuit.parse(text);
      BitSet places = new BitSet();
      random.ints(random.nextInt(1, 4), 0, whole.measurementCount()).forEach(places::set);
      Circuit pruned = LightCone.of(whole, places);
      Optional<Double> expected = mean(whole, places, 1e6);
      if (expected.isPresent()) {
        assertThat(mean(pruned, places, 1e9).orElseThrow())
            .as("%s at %s", text, places)
            .isCloseTo(expected.get(), within(1e-10));
        shortened += pruned.length() < whole.length() ? 1 : 0;
      }
    }
    assertThat(shortened).isGreaterThan(TRIES / 2);
  }

  private static long kept(String text, int place) {
    BitSet places = new BitSet();
    places.set(place);
    return LightCone.of(Circuit.parse(text.replace("; ", "\n")), places).length();
  }

  @Test
  void unrelatedLoopsAreDroppedAtOnce() {
    assertThat(kept("H 0 1; REPEAT 400000000 {; H 1; X_ERROR(0.1) 1; }; M 0", 0)).isEqualTo(2);
    // Each measurement leaves a 0 in the record.
    assertThat(kept("T 0 1; REPEAT 9000000 {; H 1; M 1; }; M 0", 9_000_000)).isEqualTo(9_000_001);
  }

  @Test
  void theConeWidensTurnByTurn() {
    assertThat(kept("H 0 1 2 3 4; REPEAT 2 {; CX 1 0 2 1 3 2 4 3; }; M 0", 0)).isEqualTo(7);
  }

  @Test
  void theConeSeesThroughCliffordGates() {
    assertThat(kept("R_X(0.1) 0 1; CX 1 0; R_Z(0.1) 0; CX 1 0; M 0", 0)).isEqualTo(6);
  }

  @Test
  @Tag("long")
  void whatIsTooLongToFollowIsKept() {
    assertThat(kept("M 0; H 1; REPEAT 20000000 {; CX rec[-1] 0; }; M 0", 1)).isEqualTo(20_000_003);
  }
}
