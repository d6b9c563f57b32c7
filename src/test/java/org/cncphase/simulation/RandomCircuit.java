package org.cncphase.simulation;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.testing.Dense;
import org.cncphase.testing.GateMatrices;

/** A random circuit, as text and as the exact distribution of its outcomes by dense matrices. */
final class RandomCircuit {
  private final Qudits qudits;
  private final int d;
  private final double magic;
  private final double magicNoise;
  private final RandomGenerator random;
  private final StringBuilder text = new StringBuilder();
  // The unnormalised state after each record.
  private Map<List<Integer>, ComplexMatrix> branches;

  /** A line, and what it does to a state given the record so far. */
  private record Step(
      String line, BiFunction<List<Integer>, ComplexMatrix, ComplexMatrix> action) {}

  RandomCircuit(
      DensityMatrix input,
      int measurements,
      boolean branching,
      int tGates,
      RandomGenerator random) {
    this(input, measurements, branching, tGates, 0, 0, random);
  }

  /** Each gate is a T gate, or for qubits any rotation, with the probability {@code magic}. */
  RandomCircuit(
      DensityMatrix input,
      int measurements,
      boolean branching,
      int tGates,
      double magic,
      double magicNoise,
      RandomGenerator random) {
    this.magic = magic;
    this.magicNoise = magicNoise;
    qudits = input.qudits();
    d = qudits.d();
    this.random = random;
    branches = Map.of(List.of(), input.matrix());
    text.append("DIM ").append(d).append('\n');
    int injected = 0;
    for (int recorded = 0; recorded < measurements; recorded++) {
      for (int i = random.nextInt(2, 6); i > 0; i--) {
        int kind = random.nextInt(12);
        if (kind < 3 && recorded > 0) {
          add(
              conditional(
                  recorded, branching ? gate() : unitary(random.nextBoolean() ? Gate.X : Gate.Z)));
        } else {
          add(
              kind == 3 && recorded > 0
                  ? feedback(recorded)
                  : kind == 4 ? noise() : kind == 5 && recorded > 1 ? reset() : gate());
        }
      }
      for (; injected < tGates * (recorded + 1) / measurements; injected++) {
        add(unitary(Gate.H));
        add(unitary(Gate.T));
      }
      measure();
    }
  }

  Circuit circuit() {
    return Circuit.parse(text.toString()).withMagicNoise(magicNoise);
  }

  Map<List<Integer>, Double> distribution() {
    return Maps.transformValues(branches, ComplexMatrix::trace);
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private void add(Step step) {
    text.append(step.line).append('\n');
    branches = new HashMap<>(Maps.transformEntries(branches, step.action::apply));
  }

  private static ComplexMatrix conjugate(ComplexMatrix u, ComplexMatrix rho) {
    return u.multiply(rho).multiply(u.adjoint());
  }

  private Step gate() {
    if (magic > 0 && random.nextDouble() < magic) {
      return d == 2 && random.nextBoolean() ? rotation() : unitary(Gate.T);
    }
    if (d == 2 && random.nextInt(8) == 0) {
      PauliLabel a = nonzeroLabel();
      ComplexMatrix u = GateMatrices.squareRoot(Dense.pauli(a).times(-1));
      return new Step("SPP !" + a, (record, rho) -> conjugate(u, rho));
    }
    List<Gate> gates =
        Arrays.stream(Gate.values())
            .filter(g -> g.kind() == Gate.Kind.UNITARY && g.existsFor(d))
            .toList();
    return unitary(gates.get(random.nextInt(gates.size())));
  }

  private Step unitary(Gate gate) {
    int[] targets = random.ints(0, qudits.n()).distinct().limit(gate.arity()).toArray();
    boolean inverse = random.nextBoolean();
    ComplexMatrix u = GateMatrices.embed(GateMatrices.of(gate, d), qudits, targets);
    return new Step(
        gate + (inverse ? "_DAG " : " ") + Ints.join(" ", targets),
        (record, rho) -> {
          ComplexMatrix after = conjugate(inverse ? u.adjoint() : u, rho);
          return gate == Gate.T && magicNoise > 0 ? dephased(after, targets[0]) : after;
        });
  }

  /** A maximally mixed magic state reveals its qudit in the Z basis. */
  private ComplexMatrix dephased(ComplexMatrix rho, int qudit) {
    PauliLabel z = PauliLabel.single(qudits, qudit, 1, 0);
    return IntStream.range(0, d)
        .mapToObj(s -> conjugate(Dense.projector(z, s), rho).times(magicNoise))
        .reduce(rho.times(1 - magicNoise), ComplexMatrix::plus);
  }

  private Step rotation() {
    PauliLabel a = nonzeroLabel();
    double angle = random.nextDouble(-2, 2);
    ComplexMatrix u = GateMatrices.rotation(Dense.pauli(a), angle);
    return new Step("R_PAULI(" + angle + ") " + a, (record, rho) -> conjugate(u, rho));
  }

  private Step conditional(int recorded, Step body) {
    int back = random.nextInt(1, recorded + 1);
    int value = random.nextInt(d);
    return new Step(
        "IF rec[-" + back + "]=" + value + " " + body.line,
        (record, rho) ->
            record.get(recorded - back) == value ? body.action.apply(record, rho) : rho);
  }

  private Step feedback(int recorded) {
    int q = random.nextInt(qudits.n());
    int x = random.nextInt(2);
    return new Step(
        (x == 1 ? "CX" : "CZ") + " rec[-1] " + q,
        (record, rho) ->
            conjugate(
                Dense.pauli(PauliLabel.single(qudits, q, 1 - x, x).times(record.get(recorded - 1))),
                rho));
  }

  private Step noise() {
    int q = random.nextInt(qudits.n());
    int kind = random.nextInt(3);
    List<ComplexMatrix> errors =
        IntStream.range(1, d * d)
            .filter(a -> kind == 0 || (kind == 1 ? a / d == 0 : a % d == 0))
            .mapToObj(a -> Dense.pauli(PauliLabel.single(qudits, q, a / d, a % d)))
            .toList();
    return new Step(
        List.of("DEPOLARIZE1", "X_ERROR", "Z_ERROR").get(kind) + "(0.2) " + q,
        (record, rho) ->
            errors.stream()
                .map(e -> conjugate(e, rho).times(0.2 / errors.size()))
                .reduce(rho.times(0.8), ComplexMatrix::plus));
  }

  private Step reset() {
    int q = random.nextInt(qudits.n());
    List<ComplexMatrix> kraus =
        IntStream.range(0, d)
            .mapToObj(
                s ->
                    GateMatrices.embed(
                        ComplexMatrix.of(d, (r, c) -> r == 0 && c == s ? 1 : 0, (r, c) -> 0),
                        qudits,
                        q))
            .toList();
    return new Step(
        "R " + q,
        (record, rho) ->
            kraus.stream().map(k -> conjugate(k, rho)).reduce(ComplexMatrix::plus).orElseThrow());
  }

  private PauliLabel nonzeroLabel() {
    return PauliLabel.ofIndex(qudits, random.nextInt(1, qudits.labelCount()));
  }

  /** Measures the least uniform of some random labels, since a uniform outcome tests little. */
  private void measure() {
    List<PauliCoefficients> states = branches.values().stream().map(PauliCoefficients::of).toList();
    PauliLabel a =
        Stream.generate(this::nonzeroLabel)
            .limit(random.nextInt(4) == 0 ? 1 : 4L * qudits.dimension())
            .max(
                Comparator.comparingDouble(
                    b ->
                        states.stream()
                            .mapToDouble(c -> Math.hypot(c.re(b.index()), c.im(b.index())))
                            .sum()))
            .orElseThrow();
    text.append("MPP ").append(a).append('\n');
    Map<List<Integer>, ComplexMatrix> next = new HashMap<>();
    for (int s = 0; s < d; s++) {
      ComplexMatrix projector = Dense.projector(a, s);
      for (Map.Entry<List<Integer>, ComplexMatrix> branch : branches.entrySet()) {
        ComplexMatrix after = conjugate(projector, branch.getValue());
        if (after.trace() > 1e-12) {
          next.put(ImmutableList.<Integer>builder().addAll(branch.getKey()).add(s).build(), after);
        }
      }
    }
    branches = next;
  }

  /** Returns the final state, averaged over the outcomes. */
  ComplexMatrix average() {
    return branches.values().stream().reduce(ComplexMatrix::plus).orElseThrow();
  }

  /** Returns the final state where the record matches a pattern, times the probability of that. */
  ComplexMatrix given(int[] pattern) {
    return Maps.filterKeys(
            branches,
            record ->
                IntStream.range(0, pattern.length)
                    .allMatch(k -> pattern[k] < 0 || pattern[k] == record.get(k)))
        .values()
        .stream()
        .reduce(ComplexMatrix::plus)
        .orElseThrow();
  }
}
