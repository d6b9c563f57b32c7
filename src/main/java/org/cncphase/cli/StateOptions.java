package org.cncphase.cli;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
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
import org.cncphase.io.Channels;
import org.cncphase.io.StateExpression;
import org.cncphase.io.StateForm;
import org.cncphase.io.StateReader;
import org.cncphase.io.array.NumberGrammar;
import org.cncphase.io.source.Sources;
import org.cncphase.plot.Label;
import org.cncphase.report.Text;
import org.cncphase.state.Channel;
import org.cncphase.state.DensityMatrix;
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
    return new StateExpression(reader(notes), dimension, substitution);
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
    return noisy(expression(notes).state(text));
  }

  /** Like {@link #read}, with a change to every formula in the STATE and in these options. */
  DensityMatrix readWith(UnaryOperator<String> change, String text, Consumer<String> notes) {
    substitution = change;
    return read(text, notes);
  }

  DensityMatrix noisy(DensityMatrix state) {
    return noise == 0 ? locally(state) : locally(state).depolarize(noise);
  }

  ProductState noisy(ProductState state) {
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
    return Stream.concat(states.stream(), channelTexts.stream()).toList();
  }

  /** Returns the STATE with its noise in words. */
  String describe(String text) {
    return Text.printable(
        text + keep.inWords(0) + noiseInWords(UnaryOperator.identity(), UnaryOperator.identity()));
  }

  /** Returns the STATE with its noise, as a paper would name it. */
  Label label(String text) {
    return withNoise(Label.ofState(text).then(keep.inWords(0)));
  }

  Label withNoise(Label name) {
    return name.then(noiseInWords(Label::stem, Label::greek));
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
    if (!channelTexts.isEmpty() || keep.isGiven()) {
      throw BadInputException.of(
          "%s takes %s and %s, but no %s or %s",
          Remedy.EXACT, Remedy.NOISE, Remedy.LOCAL_NOISE, Remedy.CHANNEL, Remedy.KEEP);
    }
    return reader(note -> {}).closedForms(text, localNoiseText, noiseText);
  }
}
