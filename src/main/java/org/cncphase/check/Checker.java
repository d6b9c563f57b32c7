package org.cncphase.check;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.Points;

/**
 * Proves bounds on the robustness R of a matrix, divided by its trace. Every rounding is outwards,
 * so the bounds are theorems about the numbers given, whatever produced the certificate.
 *
 * <ul>
 *   <li>If rho is the sum of w_i A_i and a rest, R is at most the sum of |w_i| plus the cost of the
 *       rest.
 *   <li>If |Tr(Y A)| is at most M on every point A, R is at least Tr(Y rho) / M.
 * </ul>
 */
public final class Checker {
  /** The largest modulus of a score that {@link #highest} takes. */
  public static final long MAX_SCORE = 1L << 50;

  /** What the CNC bounds take from the papers, and do not check. */
  public static final String ASSUMPTION =
      "every CNC point is a cone or a subspace with linear values (Zurel and Heimendahl, Theorem 1; for qubits, Raussendorf et al.)";

  private final Paulis paulis;
  private final int d;
  private final int size;
  private final Points points;
  private final int threads;
  private final BooleanSupplier stop;

  /** Takes a system that it {@link #covers}, and a condition on which its searches give up. */
  public Checker(Qudits qudits, Points points, int threads, BooleanSupplier stop) {
    checkArgument(covers(qudits), "%s are beyond the checker", qudits);
    paulis = Paulis.of(qudits);
    d = qudits.d();
    size = qudits.dimension();
    this.points = points;
    this.threads = threads;
    this.stop = stop;
  }

  /**
   * Returns whether a system has at most 32 rows, and so takes seconds: five qubits, three qutrits,
   * two ququints.
   */
  public static boolean isQuick(Qudits qudits) {
    return Math.pow(qudits.d(), qudits.n()) <= 32;
  }

  /** Returns whether it takes a system: those, six qubits and four qutrits. */
  public static boolean covers(Qudits qudits) {
    return isQuick(qudits) || qudits.equals(new Qudits(2, 6)) || qudits.equals(new Qudits(3, 4));
  }

  /** Returns what the terms prove; nothing if one of them is not among the points. */
  public Optional<Fit> fit(ComplexMatrix state, List<PhasePoint> terms, double[] weights) {
    // The rest, as its trace and how far each probability is from uniform.
    Interval[] rest = paulis.probabilities(state);
    Interval restTrace = trace(state);
    Interval cost = Interval.ZERO;
    for (int i = 0; i < weights.length; i++) {
      int[] values = values(terms.get(i));
      if (values.length == 0) {
        return Optional.empty();
      }
      for (int line : paulis.lines) {
        if (values[line] >= 0) {
          int event = line * d + values[line];
          rest[event] = rest[event].minus(Interval.of(weights[i]));
        }
      }
      restTrace = restTrace.minus(Interval.of(weights[i]));
      cost = cost.plus(Interval.of(Math.abs(weights[i])));
    }
    // The state that is certain of one event and uniform elsewhere is a stabilizer mixture, as is
    // the maximally mixed state. So each entry of the rest costs at most its modulus.
    cost = cost.plus(Interval.of(restTrace.modulus()));
    Interval squares = square(restTrace);
    for (int line : paulis.lines) {
      for (Interval entry : centred(rest, line)) {
        cost = cost.plus(Interval.of(entry.modulus()));
        squares = squares.plus(square(entry).times(d));
      }
    }
    return Optional.of(
        new Fit(cost.over(trace(state)).high(), squares.over(Interval.of(size)).root()));
  }

  /** Returns the value of each label in a point, or -1; an empty array if it is not a point. */
  int[] values(PhasePoint point) {
    int[] values = new int[paulis.labels];
    Arrays.fill(values, 1, values.length, -1);
    List<PauliValue> generators = point.generators();
    boolean linear = point instanceof LinearPoint;
    int core = point instanceof Cone cone ? cone.isotropic().size() : generators.size();
    List<Integer> span = new ArrayList<>(List.of(0));
    boolean valid = d > 2 || !linear;
    for (int g = 0; g < generators.size(); g++) {
      int a = generators.get(g).label().index();
      valid &= values[a] < 0;
      for (int h = 0; h < g && !linear; h++) {
        valid &= (paulis.form(a, generators.get(h).label().index()) == 0) == (h < core);
      }
      for (int member : List.copyOf(span)) {
        for (int k = 1, b = member; k < d && valid; k++, b = paulis.plus(b, a)) {
          values[paulis.plus(b, a)] =
              (values[b] + generators.get(g).value() + paulis.beta(b, a)) % d;
          if (g < core) {
            span.add(paulis.plus(b, a));
          }
        }
      }
    }
    int[] members = IntStream.range(0, values.length).filter(a -> values[a] >= 0).toArray();
    return valid && isAmongThePoints(members, values) ? values : new int[0];
  }

  private boolean isAmongThePoints(int[] members, int[] values) {
    return switch (points) {
      case CNC -> true;
      case STABILIZER ->
          members.length == size
              && Arrays.stream(members)
                  .allMatch(a -> Arrays.stream(members).allMatch(b -> paulis.form(a, b) == 0));
      case WIGNER -> isWignerPoint(values);
    };
  }

  /**
   * The point u gives each label a the value [a, u], so the values of X and Z on each qudit name
   * it.
   */
  private boolean isWignerPoint(int[] values) {
    int u = 0;
    for (int unit = 1; unit < size; unit *= d) {
      u +=
          Math.floorMod(-values[unit], d) * unit * size
              + Math.floorMod(values[unit * size], d) * unit;
    }
    int named = u;
    return Arrays.stream(paulis.lines).allMatch(a -> values[a] == paulis.form(a, named));
  }

  /**
   * Rounds a witness to integer scores, which are a witness in their own right, and searches every
   * point. With {@code absolute} it bounds their modulus. Returns nothing if it was stopped.
   */
  public Optional<Ceiling> ceiling(ComplexMatrix witness, boolean absolute) {
    Interval[] traces = paulis.probabilities(witness);
    double largest = Arrays.stream(traces).mapToDouble(Interval::modulus).reduce(size, Math::max);
    long one = Long.highestOneBit((long) (MAX_SCORE / (2.0 * d * d) * size / largest));
    checkArgument(one > 0, "the witness is enormous");
    long constant = Math.round(witness.trace() / size * one);
    long[] scores = new long[traces.length];
    for (int line : paulis.lines) {
      Interval[] entries = centred(traces, line);
      for (int s = 1; s < d; s++) {
        scores[line * d + s] =
            Math.round((entries[s].low() + entries[s].high()) / 2 * d / size * one);
        scores[line * d] -= scores[line * d + s];
      }
    }
    return search(constant, scores, absolute, one)
        .map(
            top ->
                new Ceiling(
                    (double) top / one,
                    (state, radius) ->
                        value(constant, scores, state, radius)
                            .over(Interval.of(Math.nextUp((double) top)))
                            .low()));
  }

  /**
   * Returns the highest score of any point, or the floor if that is more; nothing if stopped.
   *
   * @param scores d for each line, by outcome, which must sum to 0. The lines are the labels whose
   *     leading digit is 1, in order
   */
  public Optional<Long> highest(long constant, long[] scores, boolean absolute, long floor) {
    long[] byEvent = new long[paulis.labels * d];
    for (int i = 0; i < paulis.lines.length; i++) {
      System.arraycopy(scores, i * d, byEvent, paulis.lines[i] * d, d);
    }
    return search(constant, byEvent, absolute, floor);
  }

  private Optional<Long> search(long constant, long[] scores, boolean absolute, long floor) {

    checkArgument(
        LongStream.concat(LongStream.of(constant, floor), Arrays.stream(scores))
            .allMatch(score -> -MAX_SCORE <= score && score <= MAX_SCORE));
    checkArgument(
        Arrays.stream(paulis.lines)
            .allMatch(a -> Arrays.stream(scores, a * d, a * d + d).sum() == 0));
    try {
      return Optional.of(
          Maximum.of(paulis, points, constant, scores, absolute, floor, threads, stop));
    } catch (CancellationException stopped) {
      return Optional.empty();
    }
  }

  /** Encloses the least score within a radius of the state, by the Cauchy-Schwarz inequality. */
  private Interval value(long constant, long[] scores, ComplexMatrix state, double radius) {
    Interval[] probabilities = paulis.probabilities(state);
    Interval total = Interval.ZERO;
    Interval squares = Interval.ZERO;
    for (int e = 0; e < scores.length; e++) {
      total = total.plus(probabilities[e].times((double) scores[e]));
      squares = squares.plus(square(Interval.of((double) scores[e])));
    }
    double norm = squares.times(size).over(Interval.of(d)).root();
    return total
        .over(trace(state))
        .plus(Interval.of((double) constant))
        .minus(Interval.of(norm).times(radius));
  }

  /** Returns the entries of a line, less their mean. */
  private Interval[] centred(Interval[] byEvent, int line) {
    Interval mean =
        Arrays.stream(byEvent, line * d, line * d + d)
            .reduce(Interval.ZERO, Interval::plus)
            .over(Interval.of(d));
    return Arrays.stream(byEvent, line * d, line * d + d)
        .map(entry -> entry.minus(mean))
        .toArray(Interval[]::new);
  }

  private static Interval square(Interval x) {
    return Interval.of(x.modulus()).times(x.modulus());
  }

  private static Interval trace(ComplexMatrix m) {
    Interval trace =
        IntStream.range(0, m.size())
            .mapToObj(j -> Interval.of(m.re(j, j)))
            .reduce(Interval.ZERO, Interval::plus);
    checkArgument(trace.low() > 0, "the trace is not positive");
    return trace;
  }
}
