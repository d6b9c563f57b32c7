package org.cncphase.circuit.steps;

import com.google.common.math.LongMath;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.steps.Operation.Noise;

/** Turns noise instructions into operations. */
final class NoiseChannels {
  // Probabilities written to eight digits may sum to a little over 1.
  private static final double ROUNDING = 1e-7;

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
          new Noise(instruction.probability(0), error.support(), chance -> error, mode),
          error.weight());
      return;
    }
    List<PauliLabel> labels = circuit.labels(gate);
    boolean uniform = gate.kind() == Gate.Kind.UNIFORM_NOISE;
    double[] weights = weights(instruction, uniform ? 1 : labels.size());
    double total = Arrays.stream(weights).sum();
    if (total > 1 + ROUNDING) {
      throw BadInputException.of("the probabilities of %s sum to %s, more than 1", gate, total);
    }
    long combinations = uniform ? LongMath.pow(circuit.d, labels.size()) : 0;
    Noise.Mode mode =
        gate.kind() == Gate.Kind.HERALDED ? Noise.Mode.HERALDED : Noise.Mode.INDEPENDENT;
    for (List<Target> group : instruction.groups()) {
      int[] qudits = instruction.qudits(circuit, group);
      Function<Chance, Pauli> error =
          uniform
              ? chance -> combination(labels, 1 + chance.uniform(combinations - 1), qudits)
              : chance -> Pauli.on(qudits, labels.get(chance.choose(weights)));
      circuit.addNoise(
          new Noise(Math.min(1, total), ImmutableIntArray.copyOf(qudits), error, mode), 1);
    }
  }

  private static double[] weights(Instruction instruction, int count) {
    boolean erasure = instruction.gate() == Gate.HERALDED_ERASE;
    instruction.expectArguments(erasure ? 1 : count);
    return IntStream.range(0, count)
        .mapToDouble(i -> erasure ? instruction.probability(0) / count : instruction.probability(i))
        .toArray();
  }

  /** Returns the sum of the labels, each times one digit of a number in base d. */
  private static Pauli combination(List<PauliLabel> basis, long digits, int[] qudits) {
    int d = basis.get(0).qudits().d();
    int[] z = new int[qudits.length];
    int[] x = new int[qudits.length];
    long rest = digits;
    for (PauliLabel label : basis) {
      int digit = (int) (rest % d);
      rest /= d;
      // No two labels of a basis in the table share an entry, so the sums stay residues.
      for (int k = 0; k < qudits.length; k++) {
        z[k] += digit * label.z(k);
        x[k] += digit * label.x(k);
      }
    }
    return Pauli.of(qudits, z, x);
  }
}
