package org.cncphase.simulation;

import static java.util.Objects.requireNonNull;
import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Given;
import org.cncphase.circuit.steps.PauliProduct;
import org.cncphase.prepared.Evolution;
import org.cncphase.simulation.engine.CheckGroup;
import org.cncphase.simulation.engine.Selection;
import org.cncphase.simulation.input.Attempt;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.Factors;
import org.cncphase.simulation.input.InputState;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;
import org.cncphase.state.ProductState;
import org.cncphase.state.Projection;
import org.jspecify.annotations.Nullable;

/**
 * The state that a circuit leaves, from a product input and given some outcomes. Immutable.
 *
 * <pre>{@code
 * Output round = Output.of(code).withInputs(List.of(ProductState.power(noisy, 5))).given(0, 0, 0, 0);
 * DensityMatrix distilled = round.logical("ZZZZZ", "XXXXX").state();
 * }</pre>
 */
public final class Output {
  // The rounding of a sum, in units of the moduli of its terms.
  private static final double ROUNDING = 1e-15;
  // A state that rounding may have moved further gets a radius, and with more than the next it is
  // refused.
  private static final double UNNOTICED = 1e-9;
  private static final double HOPELESS = 1e-3;

  private final Circuit circuit;
  // The rest are set only on a fresh copy, before it is returned.
  private List<ProductState> inputs = List.of();
  // Null unless the output is postselected.
  private @Nullable List<Input> noiseless;
  private int[] pattern = {};
  private boolean dense;
  private Consumer<String> notes = note -> {};

  /**
   * What was left.
   *
   * @param state the state
   * @param accepted the probability of the given outcomes
   */
  public record Left(DensityMatrix state, double accepted) {}

  private Output(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Returns the output from zeros, averaged over all outcomes. */
  public static Output of(Circuit circuit) {
    return new Output(circuit);
  }

  /**
   * Returns the Choi state of a circuit without its final measurements: of trace 1, and with the
   * input first.
   */
  public static DensityMatrix choi(Circuit circuit) {
    return Evolution.choi(
        Evolution.withoutFinalMeasurements(circuit, new BitSet(), note -> {}),
        "a circuit",
        note -> {});
  }

  private Output with(Consumer<Output> change) {
    Output copy = new Output(circuit);
    copy.inputs = inputs;
    copy.noiseless = noiseless;
    copy.pattern = pattern;
    copy.dense = dense;
    copy.notes = notes;
    change.accept(copy);
    return copy;
  }

  /** Returns the output from inputs that fill the qudits from 0 up. */
  public Output withInputs(List<ProductState> states) {
    return with(copy -> copy.inputs = List.copyOf(states));
  }

  /**
   * Returns the output given an outcome, or {@link Estimator#ANY}, for each entry of the record.
   */
  public Output given(int... outcomes) {
    Estimator.checkPattern(circuit, outcomes);
    return with(copy -> copy.pattern = outcomes.clone());
  }

  /**
   * Returns the output given that no detector differs from its value on the inputs before their
   * noise.
   */
  public Output postselected(List<Input> before) {
    return with(copy -> copy.noiseless = List.copyOf(before));
  }

  /** Returns an output that tells a listener what was left out. */
  public Output withNotes(Consumer<String> listener) {
    return with(copy -> copy.notes = listener);
  }

  /** Returns an output that takes the dense route, for tests. */
  @Internal
  public Output densely() {
    return with(copy -> copy.dense = true);
  }

  /** Returns the state of some qudits, in the order given; or of all, if none is. */
  public Left keep(int... qudits) {
    return find(Arrays.stream(qudits).boxed().flatMap(Output::operators).toList(), false);
  }

  private static Stream<PauliText> operators(int qudit) {
    return Stream.of(3, 1)
        .map(
            letter ->
                new PauliText(
                    List.of(new PauliText.Power(PauliText.LETTERS.charAt(letter), qudit, 1)),
                    true,
                    false));
  }

  /**
   * Returns the state of logical qudits, given Z and then X of each as a Pauli product.
   *
   * @throws BadInputException if they do not commute as Z and X do, or with the given measurements;
   *     or if the outcomes are impossible
   */
  public Left logical(String... operators) {
    refuseIf(
        operators.length == 0 || operators.length % 2 == 1,
        "a logical qudit needs its Z and its X, as in Z0*Z1,X0");
    return find(Arrays.stream(operators).map(PauliText::parse).toList(), true);
  }

  private Left find(List<PauliText> asked, boolean checked) {
    int d = circuit.d();
    int filled = Factors.checkInputs(circuit, inputs.stream().map(InputState::ofProduct).toList());
    Selection selection =
        Selection.byDetectors(
                circuit,
                Input.states(noiseless == null ? List.of() : noiseless),
                false,
                noiseless != null,
                Control.of(1).withNotes(notes))
            .matching(pattern);
    Circuit rest = Evolution.withoutFinalMeasurements(circuit, selection.places(), notes);
    List<PauliText> texts =
        asked.isEmpty()
            ? Evolution.qudits(rest, filled, 1, notes).stream().flatMap(Output::operators).toList()
            : asked;
    DensityMatrix.checkSize(new Qudits(d, texts.size() / 2));
    int width = Math.max(filled, width(circuit));
    texts.forEach(
        text ->
            refuseIf(
                text.width() > width || (!text.numbered() && text.width() < width),
                "the circuit has %s, and the operator %s does not fit them",
                new Qudits(d, width),
                text));
    NavigableSet<Integer> used = Evolution.used(rest, filled);
    texts.forEach(text -> text.factors().forEach(factor -> used.add(factor.qudit())));
    Circuit named = rest.naming(used);
    CheckGroup group =
        new CheckGroup(named, filled, selection.conditions(), products(texts, named.slots()));
    for (int k = 0; checked && k < texts.size(); k++) {
      check(group, texts, k);
    }
    CheckGroup.Sum sum =
        (dense ? Attempt.<CheckGroup.Sum>refused("it was not wanted") : group.sum(inputs))
            .orElse(
                reason -> {
                  refuseIf(
                      Math.pow(d, used.size()) > DensityMatrix.MAX_DIMENSION,
                      "a matrix cannot hold the circuit's %s, and a sum over its checks is not possible, as %s",
                      new Qudits(d, used.size()),
                      reason);
                  return densely(named, List.copyOf(used), selection.conditions(), texts);
                });
    return left(sum, !selection.keepsAll());
  }

  /** Returns the number of qudits up to the last that a circuit names or declares. */
  @Internal
  public static int width(Circuit circuit) {
    return Math.max(
        circuit.declaredQubits().orElse(0),
        1 + circuit.slots().keySet().stream().reduce(0, Math::max));
  }

  private List<PauliProduct> products(List<PauliText> texts, Map<Integer, Integer> slots) {
    return texts.stream()
        .map(text -> PauliProduct.of(text, circuit.d(), qudit -> requireNonNull(slots.get(qudit))))
        .toList();
  }

  private static void check(CheckGroup group, List<PauliText> texts, int k) {
    for (int j = 0; j < k; j++) {
      boolean pair = k % 2 == 1 && j == k - 1;
      refuseIf(
          group.product(j, k) != (pair ? 1 : 0),
          pair
              ? "the logical operators %s and %s do not commute as Z and X must: Z X = omega X Z"
              : "the logical operators %s and %s of different qudits do not commute",
          texts.get(j),
          texts.get(k));
    }
    group
        .disturbedBy(k)
        .ifPresent(
            place -> {
              throw BadInputException.of(
                  "the logical operator %s does not commute with the check that gives outcome %d, counted from 0",
                  texts.get(k), place);
            });
  }

  /** Finds the matrix of all qudits, and reads the logical operators from it. */
  private CheckGroup.Sum densely(
      Circuit named, List<Integer> used, List<Given> conditions, List<PauliText> texts) {
    ComplexMatrix first =
        inputs.stream()
            .map(input -> input.toMatrix().matrix())
            .reduce(ComplexMatrix.identity(1), ComplexMatrix::tensor);
    ComplexMatrix whole = Evolution.leaves(named, used, first, conditions);
    if (!(whole.trace() * HOPELESS > ROUNDING)) {
      return new CheckGroup.Sum(whole, 1);
    }
    Circuit idle =
        Circuit.parse("DIM " + circuit.d())
            .naming(IntStream.range(0, used.size()).boxed().toList());
    List<PauliProduct> moved =
        products(Lists.transform(texts, text -> text.moved(used::indexOf)), idle.slots());
    ComplexMatrix state =
        new CheckGroup(idle, used.size(), List.of(), moved)
            .sum(List.of(ProductState.of(Projection.nearestState(whole.times(1 / whole.trace())))))
            .orElseThrow()
            .state();
    return new CheckGroup.Sum(state.times(whole.trace()), 1);
  }

  /**
   * An error of the inputs, in the trace norm, grows by at most twice the inverse of the
   * probability.
   */
  private Left left(CheckGroup.Sum sum, boolean conditional) {
    double accepted = sum.state().trace();
    refuseIf(
        !(accepted * HOPELESS > ROUNDING * sum.size()),
        "the given outcomes leave no state: their probability is 0, or too small to tell from 0");
    List<DensityMatrix> factors =
        inputs.stream().flatMap(input -> input.factors().stream()).toList();
    ToDoubleFunction<ToDoubleFunction<Origin>> grown =
        radius ->
            Math.min(
                2,
                factors.stream()
                        .mapToDouble(
                            factor ->
                                Math.sqrt(factor.matrix().size())
                                    * radius.applyAsDouble(factor.origin()))
                        .sum()
                    * (conditional ? 2 / accepted : 1));
    double rounding = ROUNDING * sum.size() / accepted;
    Origin origin =
        new Origin(
            grown.applyAsDouble(Origin::radius) + (rounding > UNNOTICED ? rounding : 0),
            grown.applyAsDouble(Origin::doubt),
            factors.stream().flatMap(factor -> factor.assumptions().stream()).toList(),
            Optional.empty());
    ComplexMatrix state = sum.state().times(1 / accepted);
    return new Left(
        (rounding > UNNOTICED / 10 ? Projection.nearestState(state) : DensityMatrix.of(state))
            .with(origin),
        Math.min(1, accepted));
  }
}
