package org.cncphase.cli;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.ClosedForms;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.Channels;
import org.cncphase.io.CircuitOutputs;
import org.cncphase.io.StateExpression;
import org.cncphase.io.StateForm;
import org.cncphase.io.StateReader;
import org.cncphase.io.array.NumberGrammar;
import org.cncphase.io.source.Sources;
import org.cncphase.plot.Label;
import org.cncphase.report.Text;
import org.cncphase.simulation.Input;
import org.cncphase.state.Channel;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Factor;
import org.cncphase.state.ProductState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how a STATE is read. */
final class StateOptions {
  @Option(
      names = "-d",
      paramLabel = "D",
      order = 50,
      description = "Dimension of a qudit, for zero, plus, mixed and kets with labels.")
  @Nullable Integer d;

  @Option(
      names = "--noise",
      paramLabel = "P",
      order = 51,
      description = "Take (1-P) rho + P 1/d^n. P may be a fraction, such as 27/56.")
  private String noiseText = "0";

  @Option(
      names = "--local-noise",
      paramLabel = "P",
      order = 52,
      description = "Apply that noise to each qudit.")
  private String localNoiseText = "0";

  @Option(
      names = "--channel",
      paramLabel = "KIND:P",
      order = 52,
      description =
          "Act on each qudit first: depolarizing:P, dephasing:P, damping:P, or a file of Kraus operators. May be repeated.")
  private List<String> channelTexts = new ArrayList<>();

  @Mixin KeepOption keep = new KeepOption();
  @Mixin RunOptions run = new RunOptions();

  /** Whether each STATE is an input of the command's own circuit. */
  boolean readsInputs;

  /** The state of which the latest circuit started from copies, if it did. */
  Optional<DensityMatrix> copied = Optional.empty();

  /** A formula such as 1 - cos(t)^2 may miss the range of a probability by this much. */
  private static final double ROUNDING = 1e-15;

  // Puts the value of a sweep's parameter into a formula.
  private UnaryOperator<String> substitution = UnaryOperator.identity();
  private List<Channel> channels = List.of();
  final Sources files = new Sources();
  private double noise;
  private double localNoise;

  private double probability(String text) {
    double p;
    try {
      p = NumberGrammar.evaluate(substitution.apply(text).strip());
    } catch (BadInputException e) {
      throw BadInputException.of("noise must be a number between 0 and 1, not '%s'", text);
    }

    double nearest = Doubles.constrainToRange(p, 0, 1);
    p = Math.abs(p - nearest) < ROUNDING ? nearest : p;
    DensityMatrix.checkNoise(p);
    return p;
  }

  @Option(
      names = "--little-endian",
      order = 53,
      description = "Files have qudit 0 rightmost, as in Qiskit.")
  boolean littleEndian;

  @Option(
      names = "--project",
      order = 54,
      description = "Take a matrix that is no state to the nearest state.")
  boolean project;

  @Option(
      names = "--as",
      order = 55,
      paramLabel = "FORM",
      description =
          "What a file's bare numbers are: ket, matrix, pauli, bloch, wigner or gellmann.")
  @Nullable StateForm form;

  @Option(
      names = "--precision",
      order = 56,
      paramLabel = "E",
      description =
          "The largest error of a file's numbers; 0 if they are exact (default: by their digits).")
  private @Nullable Double precision;

  private final Set<StateForm> formsRead =
      Collections.synchronizedSet(EnumSet.noneOf(StateForm.class));

  StateExpression expression(Consumer<String> notes) {
    return forEachPart(notes).keeping(keep.one());
  }

  StateExpression expression(Consumer<String> notes, OptionalInt dimension) {
    return forEachPart(notes, dimension).keeping(keep.one());
  }

  /** Returns the expression of a command that takes several --keep. */
  StateExpression forEachPart(Consumer<String> notes) {
    return forEachPart(notes, d == null ? OptionalInt.empty() : OptionalInt.of(d))
        .keeping(keep.all().get(0));
  }

  private StateExpression forEachPart(Consumer<String> notes, OptionalInt dimension) {
    noise = probability(noiseText);
    localNoise = probability(localNoiseText);
    OptionalDouble error =
        precision == null ? OptionalDouble.empty() : OptionalDouble.of(precision);
    channels =
        channelTexts.stream()
            .map(text -> Channels.parse(text, this::probability, error, files, notes))
            .toList();
    refuseIf(keep.isGiven() && !run.logical.isEmpty(), "give --keep or --logical, not both");
    StateReader reader = reader(notes);
    CircuitOutputs outputs =
        (circuit, name, listener) ->
            Optional.of(circuit)
                .filter(any -> !readsInputs && (run.isGiven() || keep.isGiven()))
                .map(any -> left(circuit, name, reader, listener));
    return new StateExpression(reader.withOutputs(outputs), dimension, substitution);
  }

  StateReader reader(Consumer<String> notes) {
    StateReader reader =
        StateReader.create()
            .withProjection(project)
            .withLittleEndian(littleEndian)
            .withSources(files)
            .withNotes(notes)
            .withForms(formsRead::add);
    reader = form == null ? reader : reader.withForm(form);
    reader = d == null ? reader : reader.withDimension(d);
    return precision == null ? reader : reader.withPrecision(precision);
  }

  /** Reads a STATE and applies the noise. */
  DensityMatrix read(String text, Consumer<String> notes) {
    return read(expression(notes), text);
  }

  /** Like {@link #read}, with a change to every formula in the STATE and in these options. */
  DensityMatrix readWith(UnaryOperator<String> change, String text, Consumer<String> notes) {
    substitution = change;
    return read(text, notes);
  }

  DensityMatrix read(StateExpression expression, String text) {
    ProductState state = new ProductState(expression.factors(text), 0);
    return state.origin().subject().name().isEmpty()
        ? noisy(state.toMatrix())
        : noisy(state).toMatrix();
  }

  DensityMatrix noisy(DensityMatrix state) {
    return noisy(ProductState.of(state)).toMatrix();
  }

  /** Applies the noise, unless the inputs of a circuit have taken it. */
  ProductState noisy(ProductState state) {
    if (readsInputs) {
      return withNoise(state);
    }
    refuseIf(
        run.isGiven()
            && state.factors().stream()
                .anyMatch(
                    factor ->
                        factor.origin().subject().name().isEmpty()
                            || factor.origin().subject().isGate()),
        "--input, --given, --postselect and --logical need a circuit as the STATE");
    if (!run.inputs.isEmpty()) {
      return state;
    }
    return withNoise(state)
        .map(
            factor ->
                factor.origin().subject().name().isEmpty()
                    ? factor
                    : factor.with(
                        factor.origin().of(factor.origin().subject().then(noiseInWords()))));
  }

  private Factor left(Circuit circuit, String name, StateReader reader, Consumer<String> notes) {
    refuseIf(
        run.postselect
            && run.inputs.stream().anyMatch(text -> !substitution.apply(text).equals(text)),
        "a detector's value without noise may change with the input, so a family of inputs takes --given, and not --postselect");
    if (run.inputs.isEmpty()) {
      notes.accept("read as a circuit, for the state that it prepares from zeros");
    }
    StateExpression expression =
        new StateExpression(reader, OptionalInt.of(circuit.d()), substitution);
    List<ProductState> given =
        run.inputs.stream().map(text -> new ProductState(expression.factors(text), 0)).toList();
    List<ProductState> noisy = given.stream().map(this::withNoise).toList();
    List<DensityMatrix> kinds =
        noisy.stream().flatMap(input -> input.factors().stream()).distinct().toList();
    copied = kinds.stream().findFirst().filter(only -> kinds.size() == 1 && noise == 0);
    return run.left(
        circuit,
        name,
        noiseInWords(),
        noisy,
        () -> given.stream().flatMap(input -> input.factors().stream()).map(Input::of).toList(),
        notes);
  }

  private ProductState withNoise(ProductState state) {
    // A channel that moves the maximally mixed state does not commute with global noise.
    if (state.noise() != 0 && !channels.isEmpty()) {
      throw new BadInputException("--channel cannot act on a saved product with global noise");
    }
    return state.map(this::locally).depolarize(noise);
  }

  private DensityMatrix locally(DensityMatrix state) {
    DensityMatrix after = state;
    for (Channel channel : channels) {
      after = after.after(channel);
    }
    return localNoise == 0 ? after : after.depolarizeLocally(localNoise);
  }

  boolean isNoisy() {
    return probability(noiseText) != 0
        || probability(localNoiseText) != 0
        || !channelTexts.isEmpty();
  }

  /** Returns the arguments that may name a file that is read. */
  List<String> sources(List<String> states) {
    return Stream.of(states, channelTexts, run.inputs)
        .flatMap(List::stream)
        .flatMap(text -> Stream.of(text, text.replaceAll("(?i)choi *\\(|\\)", "")))
        .distinct()
        .toList();
  }

  /** Says, if a circuit has inputs, that the noise which a command adds is not theirs. */
  void noteOutputNoise(Consumer<String> notes) {
    if (!run.inputs.isEmpty()) {
      notes.accept(
          "this is for noise on the state that the circuit leaves; sweep varies that of its inputs");
    }
  }

  /** Returns the STATE with its noise in words. */
  String describe(String text) {
    return Text.printable(text + run.inWords(keep.inWords(0), noiseInWords()));
  }

  /** Returns the STATE with its noise, as a paper would name it. */
  Label label(String text) {
    return withNoise(
        Label.ofState(text)
            .then(
                (run.inputs.isEmpty() ? "" : " from " + String.join(",", run.inputs))
                    + keep.inWords(0)));
  }

  Label withNoise(Label name) {
    return name.then(noiseInWords(Label::stem, Label::greek));
  }

  private String noiseInWords() {
    return noiseInWords(UnaryOperator.identity(), UnaryOperator.identity());
  }

  private String noiseInWords(UnaryOperator<String> fileName, UnaryOperator<String> formula) {
    List<String> parts = new ArrayList<>();
    for (String text : channelTexts) {
      parts.add(
          Channels.isKind(text)
              ? formula.apply(text.replaceFirst(" *: *", " "))
              : "the channel " + fileName.apply(text));
    }
    BiConsumer<String, String> add =
        (name, text) -> {
          Double number = Doubles.tryParse(text);
          if (number == null || number != 0) {
            parts.add(name + (number == null ? formula.apply(text) : number));
          }
        };
    add.accept("local noise ", localNoiseText);
    add.accept("noise ", noiseText);
    return parts.isEmpty() ? "" : " with " + String.join(" and ", parts);
  }

  /** Returns the first line of a report. */
  String heading(String text, Qudits qudits) {
    String forms = formsRead.stream().map(StateForm::title).collect(Collectors.joining(" and "));
    return describe(text) + ": " + qudits + (forms.isEmpty() ? "" : ", read as " + forms);
  }

  boolean statesNoRounding() {
    return precision != null && precision == 0;
  }

  /** Returns the closed forms of a STATE, which must be a product of names. */
  ClosedForms closedForms(String text) {
    refuseIf(
        run.isGiven() || text.matches("(?is).*choi *\\(.*"),
        "%s takes no gate or circuit",
        Remedy.EXACT);
    if (!channelTexts.isEmpty() || keep.isGiven()) {
      throw BadInputException.of(
          "%s takes %s and %s, but no %s or %s",
          Remedy.EXACT, Remedy.NOISE, Remedy.LOCAL_NOISE, Remedy.CHANNEL, Remedy.KEEP);
    }
    return reader(note -> {}).closedForms(text, localNoiseText, noiseText);
  }
}
