package org.cncphase.analysis;

import com.google.common.collect.Maps;
import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableIntArray;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Parallel;
import org.cncphase.base.Remedy;
import org.cncphase.phasespace.WignerRows;
import org.cncphase.state.Factor;
import org.cncphase.state.Ket;
import org.cncphase.state.WholeState;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Lower;
import org.cncphase.structure.Norms;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.Upper;

/**
 * Finds the Wigner norm of a ket of odd d, and the bounds that follow in the other models. It takes
 * about n d^(2n+1) steps, and no matrix is formed. Immutable.
 *
 * <pre>{@code
 * double mana = KetStudy.of(ket).run().get(Model.WIGNER).logRobustness().upper();
 * }</pre>
 */
public final class KetStudy {
  /** Ten qutrits. */
  private static final int MAX_AMPLITUDES = 59_049;

  /** About a twentieth of a second: the steps between two looks at the clock. */
  private static final double STEPS_OF_A_TASK = 2e8;

  /** Negative values that sum to less than this are the rounding of zeros. */
  private static final double NO_NEGATIVITY = 1e-12;

  private final Ket ket;
  private final int threads;
  private final Rule rule;
  private final BooleanSupplier stop;
  private final IntConsumer progress;

  private KetStudy(Ket ket, int threads, Rule rule, BooleanSupplier stop, IntConsumer progress) {
    this.ket = ket;
    this.threads = threads;
    this.rule = rule;
    this.stop = stop;
    this.progress = progress;
  }

  /**
   * Returns a study on all cores.
   *
   * @throws BadInputException for qubits, and for more than 59,049 amplitudes
   */
  public static KetStudy of(Ket ket) {
    if (ket.qudits().d() == 2 || ket.qudits().dimension() > MAX_AMPLITUDES) {
      throw BadInputException.of(
          "a state of %s is beyond reach: a matrix may have at most 1024 rows, and a whole ket, for odd d, %,d amplitudes; %s takes some of its qudits",
          ket.qudits(), MAX_AMPLITUDES, Remedy.KEEP);
    }
    return new KetStudy(ket, Parallel.cores(), Rule.USUAL, () -> false, done -> {});
  }

  /** Returns a study that uses at most this many threads. The result does not depend on it. */
  public KetStudy withThreads(int count) {
    Parallel.checkThreads(count);
    return new KetStudy(ket, count, rule, stop, progress);
  }

  /** Returns a study with another margin for its verdicts. */
  public KetStudy withTolerance(double margin) {
    return new KetStudy(ket, threads, new Rule(margin), stop, progress);
  }

  /** Returns a study that winds up with wider bounds once a condition holds. */
  public KetStudy withStop(BooleanSupplier condition) {
    return new KetStudy(ket, threads, rule, condition, progress);
  }

  /**
   * Returns a study that tells a listener, from any thread, how many of the d^n positions are done.
   */
  public KetStudy withProgress(IntConsumer listener) {
    return new KetStudy(ket, threads, rule, stop, listener);
  }

  /**
   * Returns the finding in each model. That of the Wigner model has the norm, whose logarithm is
   * the mana.
   */
  public Map<Model, Finding> run() {
    Bounds norm = norm();
    Map<Model, Finding> findings = new EnumMap<>(Model.class);
    Arrays.stream(Model.values()).forEach(model -> findings.put(model, finding(model, norm)));
    return Maps.immutableEnumMap(findings);
  }

  private Bounds norm() {
    Qudits qudits = ket.qudits();
    int size = qudits.dimension();
    int positions = 2 * (int) Math.ceil(STEPS_OF_A_TASK / (4.0 * size * qudits.n() * qudits.d()));
    AtomicInteger done = new AtomicInteger();
    List<Double> excesses =
        Parallel.map(
            threads,
            IntMath.divide(size, positions, RoundingMode.CEILING),
            task -> {
              if (stop.getAsBoolean()) {
                return 0.0;
              }
              int from = task * positions;
              int to = Math.min(size, from + positions);
              double excess = new WignerRows(ket).excess(from, to);
              progress.accept(done.addAndGet(to - from));
              return excess;
            });
    double found = 1 + excesses.stream().mapToDouble(excess -> excess).sum();
    // By Cauchy and Schwarz no state has a norm above the root of its dimension.
    return new Bounds(found, done.get() == size ? found : Math.max(found, Math.sqrt(size)));
  }

  private Finding finding(Model model, Bounds norm) {
    Qudits qudits = ket.qudits();
    double largest = Norms.logLargest(model.points(), qudits.d(), qudits.n());
    DoubleUnaryOperator lower =
        radius ->
            Math.max(
                0,
                Math.log(Math.max(1, norm.lower() - radius * Math.sqrt(qudits.dimension())))
                    - largest);
    // A Wigner point of one qudit is a sum of stabilizer states with 1-norm 2d - 1. By Hudson's
    // theorem, a ket with no negative value is a stabilizer state.
    boolean expanded = model == Model.STABILIZER && norm.upper() - 1 > NO_NEGATIVITY;
    double upper = norm.upper() * (expanded ? Math.pow(2 * qudits.d() - 1, qudits.n()) : 1);
    Upper.Kind kind =
        expanded
            ? Upper.Kind.WIGNER_SUMS
            : norm.agreeTo(0) ? Upper.Kind.WIGNER : Upper.Kind.LARGEST;
    ImmutableIntArray all = ImmutableIntArray.copyOf(IntStream.range(0, qudits.n()));
    Supplier<PointSum> terms = () -> Upper.derived(kind, ket.toMatrix().coefficients()).sum().get();
    return rule.finding(
        new WholeState(List.of(new Factor.LargeKet(ket)), 0),
        new Certificate(
            List.of(new Certificate.Block(List.of(all), Upper.of(upper, kind, terms, ""))),
            new Certificate.Floor(
                lower.applyAsDouble(0),
                lower.applyAsDouble(ket.origin().radius()),
                Lower.Kind.WIGNER_NORM,
                all,
                Optional.empty()),
            0));
  }
}
