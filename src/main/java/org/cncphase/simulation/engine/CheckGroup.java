package org.cncphase.simulation.engine;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliRows;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Zd;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Given;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.circuit.steps.PauliProduct;
import org.cncphase.simulation.input.Attempt;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;

/**
 * The logical state that a Clifford circuit with Pauli noise leaves, as a sum over the group of its
 * checks and logical operators. Each is carried back to the start, where its mean is a product over
 * the inputs. A measurement ends those that do not commute with it, and noise damps the rest.
 *
 * <p>Each logical operator comes with its conjugate on a further qudit, so that all commute. The
 * label on those qudits tells to which mean of the output a member of the group adds.
 */
public final class CheckGroup {
  /** The most members, times the qudits and noises that each is carried past. */
  public static final double MAX_WORK = 1e10;

  private static final int MAX_ERRORS = 5000;

  private final int d;
  private final Circuit circuit;
  private final List<Given> conditions;
  private final QuditLayout layout;
  private final int n;
  private final int logicals;
  private final Tableau tableau;
  // What each operation does to the generators, in the order of time.
  private final List<Runnable> steps = new ArrayList<>();
  private final List<Member> generators = new ArrayList<>();
  private final List<Damping> dampings = new ArrayList<>();
  // The given measurements that still hold, by their places in the record.
  private final Map<Integer, short[]> checks = new TreeMap<>();
  private final BitSet given = new BitSet();
  private final List<short[]> operators = new ArrayList<>();
  private boolean linear = true;
  private int recorded;
  private int syndromes;

  /**
   * A statement, times omega to the powers of entries of the record, the latest outcome last; and
   * then what each noise sees of it.
   */
  private static final class Member {
    final short[] row;
    short[] powers;

    Member(short[] row, int length) {
      this.row = row;
      powers = new short[length];
    }

    void add(Member other, int k, int d) {
      PauliRows.addStatement(row, other.row, k, d);
      PauliRows.addMultiple(powers, other.powers, k, d);
    }
  }

  /** A noise multiplies a member by the entry of a table that some of its powers give. */
  private record Damping(int from, int count, List<Complex> factors) {}

  /**
   * The sum.
   *
   * @param state the logical state times the probability of the conditions
   * @param size the sum of the moduli of the terms of that probability, to which its rounding is in
   *     proportion
   */
  public record Sum(ComplexMatrix state, double size) {}

  /**
   * Follows a circuit, which must have no loops.
   *
   * @param logical Z and then X of each logical qudit
   */
  public CheckGroup(
      Circuit circuit, int inputs, List<Given> conditions, List<PauliProduct> logical) {
    this.circuit = circuit;
    this.conditions = conditions;
    d = circuit.d();
    logicals = logical.size() / 2;
    layout = QuditLayout.of(circuit, inputs, logicals);
    n = Tableau.fitting(layout.qudits()).orElseThrow();
    tableau = new Tableau(d, new int[n]);
    conditions.forEach(condition -> condition.places().forEach(given::set));
    Operation.Visitor take =
        new Operation.Visitor(
            tableau::apply,
            this::measure,
            this::feedback,
            this::noise,
            this::other,
            this::other,
            probe -> {},
            this::other,
            Operation.Visitor::unrolled,
            Operation.Visitor::undrawn);
    circuit.operations().forEach(step -> step.accept(take));
    for (PauliProduct product : logical) {
      operators.add(row(product.label()));
      PauliRows.addToValue(operators.get(operators.size() - 1), product.sign(), d);
    }
  }

  private short[] row(Pauli pauli) {
    short[] row = new short[2 * n + 1];
    tableau.combine(pauli, null, row);
    return row;
  }

  /** Returns the symplectic product of two logical operators. */
  public int product(int first, int second) {
    return PauliRows.symplectic(operators.get(first), operators.get(second), d);
  }

  /**
   * Returns the place in the record of a given outcome whose measurement a logical operator does
   * not commute with.
   */
  public Optional<Integer> disturbedBy(int operator) {
    return Maps.filterValues(
            checks, check -> PauliRows.symplectic(check, operators.get(operator), d) != 0)
        .keySet()
        .stream()
        .findFirst();
  }

  private void disturb(short[] row) {
    checks.values().removeIf(check -> PauliRows.symplectic(check, row, d) != 0);
  }

  private void other(Operation step) {
    linear = false;
    step.forEachQudit(
        q -> List.of(Pauli.on(q, 1, 0), Pauli.on(q, 0, 1)).forEach(pauli -> disturb(row(pauli))));
  }

  private void measure(Operation.Measure measure) {
    short[] row = row(measure.observable());
    int place =
        measure.recorded() ? recorded++ : measure.writes() ? recorded - measure.overwrites() : -1;
    int latest = circuit.measurementCount();
    disturb(row);
    if (place >= 0 && given.get(place)) {
      checks.put(place, row);
    }
    steps.add(
        () -> {
          keepWhere(member -> PauliRows.symplectic(member.row, row, d));
          if (place >= 0 && measure.error() > 0) {
            damp(
                List.of(member -> member.powers[place]),
                measure.error(),
                IntStream.range(1, d)
                    .boxed()
                    .collect(Collectors.toMap(List::of, error -> 1.0 / (d - 1))));
          }
          for (Member member : generators) {
            int read = place < 0 ? 0 : member.powers[place];
            PauliRows.addStatement(member.row, row, (read + member.powers[latest]) % d, d);
            PauliRows.addToValue(member.row, (d - read) * measure.shift() % d, d);
            member.powers[latest] = 0;
            member.powers[place < 0 ? latest : place] = 0;
          }
        });
  }

  private void feedback(Operation.Feedback feedback) {
    short[] row = row(feedback.pauli());
    int place =
        feedback.lookback() == Operation.LATEST
            ? circuit.measurementCount()
            : recorded - feedback.lookback();
    disturb(row);
    steps.add(
        () ->
            generators.forEach(
                member ->
                    member.powers[place] =
                        (short)
                            ((member.powers[place] + PauliRows.symplectic(member.row, row, d))
                                % d)));
  }

  /**
   * A member sees the herald of a noise, and either its one error or Z and X on each of its qudits.
   */
  private void noise(Operation.Noise noise) {
    int herald = noise.recorded() ? recorded++ : -1;
    Map<Pauli, Double> errors = noise.errors(MAX_ERRORS);
    linear &= noise.mode() != Operation.Noise.Mode.ELSE && errors.size() <= MAX_ERRORS;
    List<Pauli> basis =
        errors.size() == 1
            ? List.copyOf(errors.keySet())
            : noise.qudits().stream()
                .boxed()
                .flatMap(q -> Stream.of(Pauli.on(q, 1, 0), Pauli.on(q, 0, 1)))
                .toList();
    List<ToIntFunction<Member>> seen = new ArrayList<>();
    basis.stream()
        .map(this::row)
        .forEach(row -> seen.add(member -> PauliRows.symplectic(member.row, row, d)));
    if (herald >= 0) {
      seen.add(member -> member.powers[herald]);
    }
    Map<List<Integer>, Double> powers = new HashMap<>();
    errors.forEach(
        (error, probability) -> {
          int[] own = new int[seen.size()];
          Arrays.fill(own, errors.size() == 1 ? 0 : basis.size(), own.length, 1);
          for (int k = 0; k < error.weight() && errors.size() > 1; k++) {
            int at = 2 * noise.qudits().indexOf(error.qudit(k));
            own[at] = error.z(k);
            own[at + 1] = error.x(k);
          }
          powers.merge(Ints.asList(own), probability, Double::sum);
        });
    steps.add(() -> damp(seen, noise.probability(), powers));
  }

  /** Adds a noise, each of whose errors gives omega to a sum of multiples of what it sees. */
  private void damp(
      List<ToIntFunction<Member>> seen, double probability, Map<List<Integer>, Double> errors) {
    if (generators.stream()
        .allMatch(member -> seen.stream().allMatch(one -> one.applyAsInt(member) == 0))) {
      return;
    }
    int from = circuit.measurementCount() + 1 + syndromes;
    syndromes += seen.size();
    for (Member member : generators) {
      member.powers = Arrays.copyOf(member.powers, from + seen.size());
      IntStream.range(0, seen.size())
          .forEach(k -> member.powers[from + k] = (short) seen.get(k).applyAsInt(member));
    }
    List<Complex> factors = new ArrayList<>();
    for (List<Integer> digits :
        Lists.cartesianProduct(
            Collections.nCopies(seen.size(), IntStream.range(0, d).boxed().toList()))) {
      Complex factor = new Complex(1 - probability);
      for (Map.Entry<List<Integer>, Double> error : errors.entrySet()) {
        int power =
            IntStream.range(0, digits.size())
                .map(k -> digits.get(k) * error.getKey().get(k) % d)
                .sum();
        factor =
            factor.add(
                ComplexUtils.polar2Complex(
                    probability * error.getValue(), 2 * Math.PI * power / d));
      }
      factors.add(factor);
    }
    dampings.add(new Damping(from, seen.size(), factors));
  }

  /**
   * Goes over to the subgroup on which a linear function is 0, and returns the generator that this
   * drops.
   */
  private Optional<Member> keepWhere(ToIntFunction<Member> function) {
    Optional<Member> pivot =
        generators.stream().filter(member -> function.applyAsInt(member) != 0).findFirst();
    pivot.ifPresent(
        dropped -> {
          generators.remove(dropped);
          int scale = d - Zd.inverse(function.applyAsInt(dropped), d);
          generators.forEach(
              member -> member.add(dropped, function.applyAsInt(member) * scale % d, d));
        });
    return pivot;
  }

  /**
   * Returns the sum, unless the circuit is of another kind or the group is too large. It can be
   * asked once.
   */
  public Attempt<Sum> sum(List<ProductState> inputs) {
    if (!linear) {
      return Attempt.refused("it has a non-Clifford gate, an IF or a chain of errors");
    }
    for (int k = 0; k < operators.size(); k++) {
      generators.add(new Member(operators.get(k).clone(), circuit.measurementCount() + 1));
      generators.get(k).row[k % 2 * n + layout.magicSlot(k / 2)] = (short) (k % 2 == 0 ? d - 1 : 1);
    }
    for (Given condition : conditions) {
      Member member = new Member(new short[2 * n + 1], circuit.measurementCount() + 1);
      member.row[2 * n] = (short) condition.value();
      condition
          .places()
          .forEach(place -> member.powers[place] = (short) ((member.powers[place] + 1) % d));
      generators.add(member);
    }
    Lists.reverse(steps).forEach(Runnable::run);
    IntStream.range(0, n)
        .filter(q -> !layout.slots().contains(q))
        .forEach(zero -> keepWhere(member -> member.row[n + zero]));
    List<Member> basis = new ArrayList<>();
    layout
        .slots()
        .forEach(
            q ->
                IntStream.of(q, n + q)
                    .forEach(
                        column -> keepWhere(member -> member.row[column]).ifPresent(basis::add)));
    IntStream.range(0, syndromes)
        .forEach(
            k ->
                keepWhere(member -> member.powers[circuit.measurementCount() + 1 + k])
                    .ifPresent(basis::add));
    if (Math.pow(d, basis.size()) * (n + dampings.size()) > MAX_WORK) {
      return Attempt.refused(
          "the group of its checks has %d^%d members, which times its %d qudits and noises is over the limit of %.0e",
          d, basis.size(), n + dampings.size(), MAX_WORK);
    }
    // The generators that are left are numbers, and either all 1 or they sum to 0.
    boolean possible = generators.stream().allMatch(member -> member.row[2 * n] == 0);
    return Attempt.of(
        sum(basis, inputs, possible ? Math.pow(d, generators.size() - conditions.size()) : 0));
  }

  private Sum sum(List<Member> basis, List<ProductState> inputs, double scale) {
    Map<DensityMatrix, PauliCoefficients> known = new HashMap<>();
    List<List<PauliCoefficients>> means =
        inputs.stream()
            .map(
                input ->
                    input.factors().stream()
                        .map(factor -> known.computeIfAbsent(factor, DensityMatrix::coefficients))
                        .toList())
            .toList();
    Qudits output = new Qudits(d, logicals);
    double[] re = new double[output.labelCount()];
    double[] im = new double[re.length];
    double size = 0;
    Member member = new Member(new short[2 * n + 1], circuit.measurementCount() + 1 + syndromes);
    double[] cos = Zd.cosines(d);
    double[] sin = Zd.sines(d);
    double[] term = new double[2];
    // A Gray code: each step adds the generator of the lowest digit that is not 0.
    for (long count = 1; ; count++) {
      term[0] = scale * cos[member.row[2 * n]];
      term[1] = -scale * sin[member.row[2 * n]];
      int at = 0;
      for (int i = 0; i < inputs.size(); i++) {
        int labels = 0;
        for (PauliCoefficients factor : means.get(i)) {
          int index = index(member.row, at, factor.qudits().n(), false);
          multiply(term, factor.re(index), factor.im(index));
          labels |= index;
          at += factor.qudits().n();
        }
        multiply(term, labels == 0 ? 1 : 1 - inputs.get(i).noise(), 0);
      }
      for (Damping damping : dampings) {
        int index = 0;
        for (int k = 0; k < damping.count; k++) {
          index = index * d + member.powers[damping.from + k];
        }
        multiply(
            term, damping.factors.get(index).getReal(), damping.factors.get(index).getImaginary());
      }
      int label = index(member.row, at, logicals, true);
      re[label] += term[0];
      im[label] += term[1];
      size += label == 0 ? Math.abs(term[0]) + Math.abs(term[1]) : 0;
      int digit = 0;
      for (long rest = count; rest % d == 0; rest /= d) {
        digit++;
      }
      if (digit == basis.size()) {
        break;
      }
      member.add(basis.get(digit), 1, d);
    }
    ComplexMatrix transposed = PauliCoefficients.copyOf(output, re, im).toMatrix();
    return new Sum(
        ComplexMatrix.of(transposed.size(), transposed::re, (r, c) -> -transposed.im(r, c)), size);
  }

  private static void multiply(double[] term, double re, double im) {
    double real = term[0] * re - term[1] * im;
    term[1] = term[0] * im + term[1] * re;
    term[0] = real;
  }

  /**
   * Returns the index of the label that a row has on some qudits of the layout, or of its negative.
   */
  private int index(short[] row, int from, int count, boolean negated) {
    int index = 0;
    for (int half = 0; half < 2 * n; half += n) {
      for (int k = from; k < from + count; k++) {
        int entry = row[half + layout.slot(k)];
        index = index * d + (negated && entry > 0 ? d - entry : entry);
      }
    }
    return index;
  }
}
