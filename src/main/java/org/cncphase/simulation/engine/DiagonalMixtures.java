package org.cncphase.simulation.engine;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.circuit.steps.Action;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.circuit.steps.SignedWeights;
import org.cncphase.lp.Column;
import org.cncphase.lp.Kernels;
import org.cncphase.lp.Simplex;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.simulation.input.CliffordMixture;
import org.cncphase.state.PauliCoefficients;

/** Writes the diagonal channel of a magic state as a signed mixture of what points can follow. */
final class DiagonalMixtures {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  // Magic states that agree to so many parts share an expansion.
  private static final double GRAIN = 1e13;

  private final int d;
  private final boolean wigner;
  private final Action phaseGate;
  private final Map<List<Object>, Optional<Map<List<Integer>, Double>>> solved = new HashMap<>();

  /** One term, with the operations that stand at each site of the gate. */
  record Term(double weight, List<List<Operation>> atSites) {}

  DiagonalMixtures(int d, boolean wigner) {
    this.d = d;
    this.wigner = wigner;
    phaseGate = new Action(Gate.S.clifford(d));
  }

  /** Returns the 1-norm, or for several qubits the Pauli norm, which is a quick lower bound. */
  double strain(NoisyGate gate, ComplexMatrix state) {
    if (gate.levels > d) {
      PauliCoefficients means = PauliCoefficients.of(state);
      return IntStream.range(0, gate.levels * gate.levels)
              .mapToDouble(a -> Math.abs(means.re(a)))
              .sum()
          / gate.levels;
    }
    return wigner
        ? kernel(state).stream().mapToDouble(Kernels::oneNorm).max().orElseThrow()
        : cliffords(gate, state)
            .map(terms -> Kernels.oneNorm(Doubles.toArray(terms.values())))
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the terms, unless the solver fails. A Wigner point's own draw takes register 0. */
  Optional<List<Term>> terms(NoisyGate gate, ComplexMatrix state) {
    List<Term> terms = new ArrayList<>();
    if (wigner) {
      double norm = strain(gate, state);
      int qudit = gate.sites.get(0).qudit();
      List<List<Operation>> atSites =
          new ArrayList<>(Collections.nCopies(gate.sites.size(), List.of()));
      atSites.set(
          0,
          List.of(
              new Operation.Draw(
                  0,
                  kernel(state).stream()
                      .map(row -> new SignedWeights(MathArrays.scale(1 / norm, row)))
                      .toList(),
                  qudit,
                  IntStream.range(0, d).mapToObj(power -> clifford(power, qudit)).toList())));
      return Optional.of(List.of(new Term(norm, atSites)));
    }
    return cliffords(gate, state)
        .map(
            found -> {
              found.forEach(
                  (choices, weight) ->
                      terms.add(
                          new Term(
                              weight,
                              IntStream.range(0, gate.sites.size())
                                  .mapToObj(
                                      k ->
                                          clifford(
                                              k < choices.size() ? choices.get(k) : 0,
                                              gate.sites.get(k).qudit()))
                                  .toList())));
              return terms;
            });
  }

  /**
   * The channel leaves a Wigner point's position q alone, and adds b to its momentum with the
   * weight d W(b, q).
   */
  private List<double[]> kernel(ComplexMatrix state) {
    double[] values = WignerFunction.of(PauliCoefficients.of(state)).values();
    return IntStream.range(0, d)
        .mapToObj(q -> IntStream.range(0, d).mapToDouble(b -> d * values[b * d + q]).toArray())
        .toList();
  }

  /** Returns S^a Z^b for the choice a d + b. */
  List<Operation> clifford(int choice, int qudit) {
    List<Operation> steps =
        new ArrayList<>(
            Collections.nCopies(choice / d, new Operation.Unitary(phaseGate, qudit, qudit)));
    if (choice % d > 0) {
      steps.add(Operation.applying(Pauli.on(qudit, choice % d, 0)));
    }
    return steps;
  }

  /** Returns the weights of least 1-norm, by the choice at each site. */
  private Optional<Map<List<Integer>, Double>> cliffords(NoisyGate gate, ComplexMatrix state) {
    if (gate.levels == 2) {
      SignedWeights powers = CliffordMixture.of(2 * state.re(1, 0), 2 * state.im(1, 0));
      return Optional.of(
          ImmutableMap.of(
              List.of(0),
              powers.get(0),
              List.of(2),
              powers.get(1),
              List.of(1),
              powers.get(2),
              List.of(3),
              powers.get(3)));
    }
    double[] target = entries(state.times(gate.levels));
    return solved.computeIfAbsent(
        List.of(
            gate.sites.stream().map(NoisyGate.Site::values).toList(),
            Arrays.stream(target).mapToObj(x -> Math.round(GRAIN * x)).toList()),
        key -> solve(gate, target));
  }

  private Optional<Map<List<Integer>, Double>> solve(NoisyGate gate, double[] target) {
    int order = d == 2 ? 4 : d;
    // The phases of each diagonal Clifford, in roots of unity and from level 0.
    Map<List<Integer>, List<Integer>> choices =
        Map.of(Collections.nCopies(gate.levels, 0), List.of());
    for (NoisyGate.Site site : gate.sites) {
      Map<List<Integer>, List<Integer>> next = new LinkedHashMap<>();
      for (int k = 0; k < d * d; k++) {
        int choice = k;
        int[] own =
            site.values().stream()
                .map(u -> choice / d * (d == 2 ? u : u * (u - 1) / 2) + choice % d * u * order / d)
                .toArray();
        choices.forEach(
            (phases, before) ->
                next.putIfAbsent(
                    IntStream.range(0, own.length)
                        .mapToObj(v -> Math.floorMod(phases.get(v) + own[v] - own[0], order))
                        .toList(),
                    FluentIterable.from(before).append(choice).toList()));
      }
      choices = next;
    }
    List<Column> columns = new ArrayList<>();
    for (List<Integer> phases : choices.keySet()) {
      ComplexMatrix.Entries angle = (r, c) -> 2 * Math.PI * (phases.get(r) - phases.get(c)) / order;
      double[] column =
          entries(
              ComplexMatrix.of(
                  gate.levels,
                  (r, c) -> StrictMath.cos(angle.at(r, c)),
                  (r, c) -> StrictMath.sin(angle.at(r, c))));
      columns.addAll(List.of(Column.of(column), Column.of(MathArrays.scale(-1, column))));
    }
    List<List<Integer>> all = List.copyOf(choices.values());
    return Stream.of(Simplex.Variant.values())
        .flatMap(variant -> Simplex.solve(columns, target, variant, PATIENCE).stream())
        .findFirst()
        .map(Simplex.Solution::weights)
        .map(
            x ->
                IntStream.range(0, all.size())
                    .filter(j -> x[2 * j] != x[2 * j + 1])
                    .boxed()
                    .collect(ImmutableMap.toImmutableMap(all::get, j -> x[2 * j] - x[2 * j + 1])));
  }

  /** Returns one entry of the diagonal, and the parts of those below it. */
  private static double[] entries(ComplexMatrix matrix) {
    DoubleStream.Builder all = DoubleStream.builder().add(1);
    for (int r = 0; r < matrix.size(); r++) {
      for (int c = 0; c < r; c++) {
        all.add(matrix.re(r, c)).add(matrix.im(r, c));
      }
    }
    return all.build().map(x -> Math.abs(x) < 1 / GRAIN ? 0 : x).toArray();
  }
}
