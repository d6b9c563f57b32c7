package org.cncphase.structure;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Bracket;
import org.cncphase.phasespace.PointRecognizer;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Expansion;
import org.cncphase.solver.Robustness;
import org.cncphase.solver.Settings;
import org.cncphase.solver.Solution;
import org.cncphase.state.PauliCoefficients;

/**
 * Bounds the robustness of a matrix in the CNC or the stabilizer model, with as small a program as
 * its shape allows: first tensor factors, then a {@link Reduction}, then the program on what is
 * left. Where that cannot finish, the bounds that cost nothing stand.
 */
public final class MatrixBounder {
  private static final int MAX_PROGRAM_LABELS = 6561;
  private static final int MAX_QUICK_LABELS = 1024;
  private static final int MAX_SMALL_LABELS = 256;

  /** Parts are bounded this closely whatever the tolerance, since their errors add up. */
  private static final double PART_GAP = 1e-7;

  /** How far double precision leaves a state from itself. */
  private static final double SAME_STATE = 1e-12;

  final Settings settings;

  /** Takes the model, and when to stop. Programs that take no time are run even then. */
  public MatrixBounder(Settings settings) {
    this.settings = settings;
  }

  /** Returns whether the program takes a system: six qubits, four qutrits, two qudits of d = 7. */
  public static boolean hasProgram(Qudits qudits) {
    return labels(qudits) <= MAX_PROGRAM_LABELS;
  }

  /**
   * Returns whether all points can be searched: where there is a program, on three ququints, and
   * for the stabilizer states of seven qubits. The last two have a program too, for a patient user.
   */
  public static boolean hasSearch(Qudits qudits, Points model) {
    return hasProgram(qudits)
        || qudits.equals(new Qudits(5, 3))
        || (model == Points.STABILIZER && qudits.equals(new Qudits(2, 7)));
  }

  /** Returns whether any state closes in seconds: five qubits, three qutrits, two ququints. */
  public static boolean isQuick(Qudits qudits) {
    return labels(qudits) <= MAX_QUICK_LABELS;
  }

  /** Returns whether any state closes at once: four qubits, two qutrits. */
  public static boolean isSmall(Qudits qudits) {
    return labels(qudits) <= MAX_SMALL_LABELS;
  }

  private static double labels(Qudits qudits) {
    return Math.pow(qudits.d(), 2.0 * qudits.n());
  }

  /** Works until the bounds satisfy the goal or agree, or the run is stopped. */
  public Bounded bound(PauliCoefficients state, Predicate<Bracket> goal) {
    if (settings.model() == Points.WIGNER) {
      return new Bounded(
          Norms.lower(state, Points.WIGNER), Upper.derived(Upper.Kind.WIGNER, state));
    }
    if (isSmall(state.qudits())) {
      return whole(
          state, goal, () -> split(state, ProductBounder::free).orElseGet(() -> free(state)));
    }
    return split(state, product -> product.bound(goal))
        .orElseGet(() -> unsplit(state, goal, () -> free(state)));
  }

  /**
   * Returns a witness that is the identity wherever a state's stabilizers rule it out, if it has
   * any. Rounding changes the value of this one least.
   */
  Optional<Lower> gentleWitness(PauliCoefficients state, Lower found) {
    return settings.model() == Points.WIGNER
        ? Optional.of(Norms.lower(state, Points.WIGNER, true))
        : onStabilizedPart(state).map(y -> new Lower(1, found.kind(), () -> y).on(state));
  }

  private Optional<PauliCoefficients> onStabilizedPart(PauliCoefficients state) {
    return Reduction.of(state)
        .filter(
            r -> r.core > 0 && r.classical > 0 && isQuick(new Qudits(state.qudits().d(), r.core)))
        .map(r -> r.lift(r.branches().stream().map(this::witnessOfBranch).toList()));
  }

  private PauliCoefficients witnessOfBranch(PauliCoefficients branch) {
    Lower lower =
        branch.re(0) <= Operators.ZERO
            ? Lower.trivial(branch.qudits())
            : quiet(settings.model()).part(Operators.normalised(branch), bounds -> false).lower();
    return lower.witness().get();
  }

  /** Bounds part of a state. A small part closes, whatever the time. */
  Bounded part(PauliCoefficients state, Predicate<Bracket> goal) {
    Settings own = isSmall(state.qudits()) ? settings.unstopped() : settings;
    return new MatrixBounder(own).bound(state, goal);
  }

  private Optional<Bounded> split(
      PauliCoefficients state, Function<ProductBounder, Certificate> how) {
    Pieces pieces = Pieces.of(state);
    return pieces.all().size() == 1
        ? Optional.empty()
        : Optional.of(
            how.apply(new ProductBounder(pieces, 0, this, new BlockExpansions(settings)))
                .flatten(pieces, 0, settings.model()));
  }

  /** Returns whether a program takes a state, or each state that its reduction leaves. */
  static boolean canClose(PauliCoefficients state) {
    return hasProgram(state.qudits()) || reduction(state).isPresent();
  }

  /** Orbits of different groups, one for each branch, could not be listed in one sum. */
  private static Optional<Reduction> reduction(PauliCoefficients state) {
    return Reduction.of(state)
        .filter(
            r ->
                r.core <= 1
                    || isQuick(new Qudits(state.qudits().d(), r.core))
                    || likely(r.traces()).length == 1);
  }

  /**
   * Returns the distribution of a state that needs no program: a pure stabilizer state, a
   * nonnegative Wigner function, or one qudit in the CNC model.
   */
  public Optional<Upper> withoutProgram(PauliCoefficients state) {
    Points model = settings.model();
    Qudits qudits = state.qudits();
    return Optional.of(state)
        .filter(any -> model != Points.WIGNER)
        .flatMap(any -> PointRecognizer.stabilizerState(state, SAME_STATE))
        .map(
            point ->
                Upper.of(new PointSum(List.of(point), new double[] {1}, List.of()), Expansion.NONE))
        .or(
            () ->
                Optional.of(Upper.Kind.WIGNER)
                    .filter(kind -> model != Points.STABILIZER && qudits.d() > 2)
                    .map(kind -> Upper.derived(kind, state))
                    .filter(upper -> upper.norm() <= 1 + settings.gap() / 2))
        .or(
            () ->
                Optional.of(Upper.Kind.COUPLING)
                    .filter(kind -> model == Points.CNC && qudits.n() == 1)
                    .map(kind -> Upper.derived(kind, state)));
  }

  /** Bounds a state that is not to be split into factors again, given its free bounds. */
  Bounded unsplit(PauliCoefficients state, Predicate<Bracket> goal, Supplier<Bounded> free) {
    return reduction(state)
        .map(reduction -> reduced(state.qudits(), reduction, goal))
        .orElseGet(() -> whole(state, goal, free));
  }

  private static int[] likely(double[] probabilities) {
    return IntStream.range(0, probabilities.length)
        .filter(s -> probabilities[s] > Operators.ZERO)
        .toArray();
  }

  private Bounded reduced(Qudits qudits, Reduction reduction, Predicate<Bracket> goal) {
    double[] traces = reduction.traces();
    int[] outcomes = likely(traces);
    double[] shares = Arrays.stream(outcomes).mapToDouble(s -> traces[s]).toArray();
    boolean pure = settings.model() == Points.STABILIZER;
    Function<IntFunction<Optional<PointSum>>, PointSum> lifted =
        branch ->
            PointSum.combination(
                Arrays.stream(outcomes)
                    .mapToObj(s -> reduction.lift(branch.apply(s), s, pure))
                    .toList(),
                shares);
    if (reduction.core == 0) {
      Supplier<PointSum> sum = () -> lifted.apply(s -> Optional.empty());
      return new Bounded(
          Lower.trivial(qudits), Upper.of(1, Upper.Kind.PROGRAM, sum, Expansion.NONE));
    }
    List<PauliCoefficients> branches = reduction.branches();
    Map<Integer, Bounded> solved = new LinkedHashMap<>();
    for (int s : outcomes) {
      solved.put(
          s,
          part(
              Operators.normalised(branches.get(s)),
              outcomes.length == 1 ? goal : bounds -> false));
    }
    ToDoubleFunction<ToDoubleFunction<Bounded>> mean =
        value ->
            solved.entrySet().stream()
                .mapToDouble(e -> traces[e.getKey()] * value.applyAsDouble(e.getValue()))
                .sum();
    Bounded worst =
        Collections.max(solved.values(), Comparator.comparingDouble(b -> b.upper().norm()));
    // A branch that does not occur takes the witness of one that does.
    IntFunction<Bounded> branch = s -> solved.getOrDefault(s, worst);
    Supplier<PauliCoefficients> witness =
        () ->
            reduction.lift(
                IntStream.range(0, traces.length)
                    .mapToObj(s -> branch.apply(s).lower().witness().get())
                    .toList());
    Supplier<PointSum> sum =
        () -> lifted.apply(s -> Optional.of(branch.apply(s).upper().sum().get()));
    return new Bounded(
        new Lower(mean.applyAsDouble(b -> b.lower().value()), worst.lower().kind(), witness),
        Upper.of(
            mean.applyAsDouble(b -> b.upper().norm()),
            worst.upper().kind().listed(),
            sum,
            worst.upper().solver()));
  }

  /**
   * Runs the program on the whole state, if there is one, and keeps any free bound that is better.
   */
  private Bounded whole(PauliCoefficients state, Predicate<Bracket> goal, Supplier<Bounded> free) {
    Qudits qudits = state.qudits();
    Points model = settings.model();
    Optional<Upper> distribution = withoutProgram(state);
    if (distribution.isPresent()) {
      return new Bounded(Lower.trivial(qudits), distribution.get());
    }
    Optional<Solution> earlier = settings.store().get(state, model);
    if (isQuick(qudits)) {
      Bounded solved =
          solve(
              state,
              goal,
              earlier,
              settings,
              !isSmall(qudits) && Norms.lower(state, model).value() > 1 + settings.gap());
      return solved.bounds().agreeTo(settings.gap()) ? solved : solved.orBetter(free.get());
    }
    Bounded known =
        earlier.map(found -> Bounded.of(found, state).orBetter(free.get())).orElseGet(free);
    Bracket start = known.bounds();
    boolean wanted =
        hasProgram(qudits)
            || (hasSearch(qudits, model) && (settings.patient() || earlier.isPresent()));
    if (!wanted
        || goal.test(start)
        || start.agreeTo(settings.gap())
        || settings.stop().getAsBoolean()) {
      return known;
    }
    return solve(
            state,
            bounds -> goal.test(bounds.within(start)),
            earlier.filter(found -> !found.expansion().solver().equals(Expansion.NONE)),
            settings.within(start),
            start.lower() > 1 + settings.gap())
        .orBetter(known);
  }

  private static Bounded solve(
      PauliCoefficients state,
      Predicate<Bracket> goal,
      Optional<Solution> earlier,
      Settings settings,
      boolean outside) {
    Robustness program = new Robustness(state, settings);
    return Bounded.of(
        earlier
            .or(() -> settings.store().hint(state, settings.model()))
            .map(start -> program.resume(start, goal))
            .orElseGet(() -> outside ? program.solveOutside(goal) : program.solve(goal)),
        state);
  }

  /** Returns the bounds of a state with no factors that need no large program. */
  private Bounded free(PauliCoefficients state) {
    Qudits qudits = state.qudits();
    Upper upper = Upper.derived(Upper.Kind.BASES, state);
    if (settings.model() == Points.CNC && qudits.d() > 2) {
      upper = Upper.derived(Upper.Kind.WIGNER, state).orBetter(upper);
    }
    return new Bounded(Norms.lower(state, settings.model()).orBetter(ofMarginal(state)), upper);
  }

  /** Solves the small marginal that has the largest Pauli norm. */
  private Lower ofMarginal(PauliCoefficients state) {
    int n = state.qudits().n();
    int size =
        IntStream.range(1, n)
            .filter(k -> isSmall(new Qudits(state.qudits().d(), k)))
            .max()
            .orElse(0);
    if (size == 0) {
      return Lower.trivial(state.qudits());
    }
    double[] norms = Norms.ofMarginals(state);
    int[] places =
        Norms.places(
            IntStream.range(0, norms.length)
                .filter(mask -> Integer.bitCount(mask) == size)
                .boxed()
                .max(Comparator.comparingDouble(mask -> norms[mask]))
                .orElseThrow(),
            n);
    return quiet(settings.model())
        .part(Operators.marginal(state, places), bounds -> false)
        .lower()
        .padded(state.qudits(), places, Lower.Kind.MARGINAL);
  }

  /**
   * Returns a bounder in a model, whose bounds are not those of the state and so are not reported.
   */
  MatrixBounder quiet(Points model) {
    return new MatrixBounder(settings.forPart(model, PART_GAP));
  }
}
