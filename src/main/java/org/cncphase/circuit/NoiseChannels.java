package org.cncphase.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Operation.Noise;

/** Turns noise instructions into operations. */
final class NoiseChannels {
  private NoiseChannels() {}

  static void add(Instruction instruction, CircuitBuilder circuit) {
    Gate gate = instruction.gate();
    if (gate.kind() == Gate.Kind.CORRELATED) {
      instruction.expectArguments(1);
      List<Target> factors =
          instruction.targets().stream().filter(t -> t.type() != Target.COMBINER).toList();
      Pauli error = PauliProduct.of(factors, circuit.d, circuit::slot).label();
      Noise.Mode mode = gate == Gate.E ? Noise.Mode.FIRST : Noise.Mode.ELSE;
      circuit.addNoise(
          new Noise(instruction.probability(0), random -> error, mode), error.weight());
      return;
    }
    List<PauliLabel> labels = circuit.labels(gate);
    boolean uniform = gate.kind() == Gate.Kind.UNIFORM_NOISE;
    double[] weights = weights(instruction, uniform ? 1 : labels.size());
    double total = Arrays.stream(weights).sum();
    if (total > 1 + 1e-7) {
      throw BadInputException.of("the probabilities of %s sum to %s, more than 1", gate, total);
    }
    Function<RandomGenerator, PauliLabel> draw =
        uniform
            ? random -> nonzeroCombination(labels, random)
            : random -> labels.get(choose(weights, total, random));
    Noise.Mode mode =
        gate.kind() == Gate.Kind.HERALDED ? Noise.Mode.HERALDED : Noise.Mode.INDEPENDENT;
    for (List<Target> group : instruction.groups()) {
      int[] qudits = instruction.qudits(circuit, group);
      circuit.addNoise(
          new Noise(Math.min(1, total), random -> Pauli.on(qudits, draw.apply(random)), mode), 1);
    }
  }

  private static double[] weights(Instruction instruction, int count) {
    boolean erasure = instruction.gate() == Gate.HERALDED_ERASE;
    instruction.expectArguments(erasure ? 1 : count);
    return IntStream.range(0, count)
        .mapToDouble(i -> erasure ? instruction.probability(0) / count : instruction.probability(i))
        .toArray();
  }

  private static PauliLabel nonzeroCombination(List<PauliLabel> basis, RandomGenerator random) {
    PauliLabel sum = PauliLabel.zero(basis.get(0).qudits());
    while (sum.isZero()) {
      for (PauliLabel label : basis) {
        sum = sum.plus(label.times(random.nextInt(sum.qudits().d())));
      }
    }
    return sum;
  }

  private static int choose(double[] weights, double total, RandomGenerator random) {
    double rest = total * random.nextDouble();
    int chosen = 0;
    for (int i = 0; i < weights.length && rest >= 0; i++) {
      chosen = weights[i] > 0 ? i : chosen;
      rest -= weights[i];
    }
    return chosen;
  }
}
