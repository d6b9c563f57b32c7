package org.cncphase.simulation.input;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.MatrixBounder;

/** The inputs of a circuit followed by its magic states, and the analyses of groups of them. */
public final class Factors {
  private static final int MAX_QUDITS = 100_000;
  private static final double MAX_UNCERTAINTY = 0.005;

  final int d;
  private final List<InputState> inputs = new ArrayList<>();
  private final int[] firstQudit;
  private final int given;
  private final Control control;
  private final boolean lenient;
  private final Map<List<Object>, Decomposition> decompositions = new HashMap<>();
  private final IdentityHashMap<Decomposition, InputBlock.Points> points = new IdentityHashMap<>();

  /**
   * Takes the number of magic states. If {@code lenient}, a rounded input may be taken for a
   * nonnegative mixture within its precision, as long as all the inputs' uncertainties together are
   * small.
   */
  public Factors(
      Circuit circuit, List<InputState> given, int injected, Control control, boolean lenient) {
    this.lenient =
        lenient && given.stream().mapToDouble(InputState::uncertainty).sum() <= MAX_UNCERTAINTY;
    checkInputs(circuit, given);
    d = circuit.d();
    this.given = given.size();
    this.control = control;
    inputs.addAll(given);

    if (injected > 0) {
      inputs.addAll(
          Collections.nCopies(
              injected, InputState.of(States.t(d).depolarize(circuit.magicNoise()))));
    }
    firstQudit = new int[inputs.size() + 1];
    for (int i = 0; i < inputs.size(); i++) {
      firstQudit[i + 1] = firstQudit[i] + inputs.get(i).qudits().n();
    }
  }

  /** Refuses inputs that do not fit a circuit, and returns their number of qudits. */
  public static int checkInputs(Circuit circuit, List<InputState> inputs) {
    int qudits = 0;
    for (InputState input : inputs) {
      if (input.qudits().d() != circuit.d()) {
        throw BadInputException.of(
            "an input is a state of %s, but the circuit has d = %d", input.qudits(), circuit.d());
      }
      qudits += input.qudits().n();
      if (qudits > MAX_QUDITS) {
        throw BadInputException.of("the inputs have more than the limit of %,d qudits", MAX_QUDITS);
      }
    }
    return qudits;
  }

  /** Returns the factors that are inputs, and not the magic states of T gates. */
  List<Integer> given() {
    return all().subList(0, given);
  }

  int injected() {
    return inputs.size() - given;
  }

  List<Integer> all() {
    return IntStream.range(0, inputs.size()).boxed().toList();
  }

  InputState input(int factor) {
    return inputs.get(factor);
  }

  Qudits system(List<Integer> group) {
    return new Qudits(d, group.stream().mapToInt(i -> inputs.get(i).qudits().n()).sum());
  }

  /** Returns whether a decomposition of the group in a model is known or can be found. */
  boolean canAnalyse(List<Integer> group, Model model) {
    return known(group, model).isPresent() || Reach.covers(model, system(group));
  }

  /** Returns whether the group is a nonnegative mixture in a model, as far as can be found. */
  boolean isInside(List<Integer> group, Model model) {
    return canAnalyse(group, model) && decomposition(group, model, false).isNonnegative();
  }

  private Optional<Decomposition> known(List<Integer> group, Model model) {
    InputState first = inputs.get(group.get(0));
    return group.size() == 1 && (lenient || first.uncertainty() == 0)
        ? first.known(model)
        : Optional.empty();
  }

  /** Returns a decomposition that is nonnegative if one is; with {@code least}, of least norm. */
  Decomposition decomposition(List<Integer> group, Model model, boolean least) {
    List<InputState> members = group.stream().map(inputs::get).toList();
    return known(group, model)
        .orElseGet(
            () ->
                decompositions.computeIfAbsent(
                    List.of(members, model, least), key -> analyse(members, model, least)));
  }

  private Decomposition analyse(List<InputState> members, Model model, boolean least) {
    DensityMatrix product =
        members.stream()
            .map(input -> input.state().orElseThrow())
            .reduce(DensityMatrix::tensor)
            .orElseThrow();
    DensityMatrix state = lenient ? product : product.withUncertainty(0);
    if (model != Model.WIGNER && state.qudits().n() > 1 && !MatrixBounder.isQuick(state.qudits())) {
      control
          .notes()
          .accept(
              "analysing " + state.qudits() + " can take long; the exact method needs no analysis");
    }
    Analyser analyser = analyser(model);
    Verdict verdict = least ? analyser.analyze(state) : analyser.decide(state);
    control.check();
    return verdict.decomposition();
  }

  private int[] qudits(List<Integer> group) {
    return group.stream()
        .flatMapToInt(i -> IntStream.range(firstQudit[i], firstQudit[i + 1]))
        .toArray();
  }

  /**
   * Returns the expansion that the structure of a group gives, at any size; or nothing if global
   * noise ties its blocks together.
   */
  Optional<List<InputBlock>> byStructure(List<Integer> group, int mostCopies, Model model) {
    List<ProductState> parts = group.stream().map(i -> inputs.get(i).factors()).toList();
    if (parts.size() > 1 && parts.stream().anyMatch(part -> part.noise() > 0)) {
      return Optional.empty();
    }
    ProductState state =
        new ProductState(
            parts.stream().flatMap(part -> part.factors().stream()).toList(), parts.get(0).noise());
    Certificate plan = analyser(model).withNotes(control.notes()).expansion(state, mostCopies);
    control.check();
    if (plan.noise() > 0) {
      return Optional.empty();
    }
    int[] qudits = qudits(group);
    List<InputBlock> blocks = new ArrayList<>();
    for (Certificate.Block block : plan.blocks()) {
      InputBlock.Points shared = InputBlock.Points.of(block.upper());
      for (ImmutableIntArray places : block.places()) {
        blocks.add(new InputBlock(places.stream().map(q -> qudits[q]).toArray(), shared));
      }
    }
    return Optional.of(blocks);
  }

  private Analyser analyser(Model model) {
    return Analyser.of(model).withThreads(control.threads()).withStop(control.stop());
  }

  InputBlock block(List<Integer> group, Model model, boolean least) {
    return new InputBlock(
        qudits(group),
        points.computeIfAbsent(decomposition(group, model, least), InputBlock.Points::new));
  }

  /** Returns the product of every factor's own decomposition in a model. */
  List<InputBlock> blocks(List<Integer> factors, Model model, boolean least) {
    return factors.stream().map(i -> block(List.of(i), model, least)).toList();
  }

  /** Names a group for a message. */
  String describe(List<Integer> group) {
    long magic = group.stream().filter(i -> i >= given).count();
    List<String> parts = new ArrayList<>();
    if (magic < group.size()) {
      parts.add(system(group.stream().filter(i -> i < given).toList()) + " of input");
    }
    if (magic > 0) {
      parts.add("the magic state" + (magic == 1 ? " of 1 T gate" : "s of " + magic + " T gates"));
    }
    return String.join(" and ", parts);
  }
}
