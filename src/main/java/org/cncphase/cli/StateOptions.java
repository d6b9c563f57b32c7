package org.cncphase.cli;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.math3.fraction.BigFraction;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.ClosedForms;
import org.cncphase.base.BadInputException;
import org.cncphase.exact.ExactState;
import org.cncphase.io.StateExpression;
import org.cncphase.io.StateForm;
import org.cncphase.io.StateReader;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a STATE is read. */
final class StateOptions {
  @Option(
      names = "-d",
      paramLabel = "D",
      order = 50,
      description = "Dimension of a qudit, for zero, plus, mixed and kets with labels.")
  @Nullable Integer d;

  double noise;
  double localNoise;
  private String noiseText = "0";
  private String localNoiseText = "0";

  @Option(
      names = "--noise",
      paramLabel = "P",
      order = 51,
      description = "Take (1-P) rho + P 1/d^n. P may be a fraction, such as 27/56.")
  void setNoise(String text) {
    noise = probability(text);
    noiseText = text;
  }

  @Option(
      names = "--local-noise",
      paramLabel = "P",
      order = 52,
      description = "Apply that noise to each qudit.")
  void setLocalNoise(String text) {
    localNoise = probability(text);
    localNoiseText = text;
  }

  /** Reads a decimal or a quotient of two; NaN, which is refused later, if it is neither. */
  private static double probability(String text) {
    return Splitter.on('/')
        .limit(2)
        .trimResults()
        .splitToStream(text)
        .map(part -> Objects.requireNonNullElse(Doubles.tryParse(part), Double.NaN))
        .reduce((a, b) -> a / b)
        .orElseThrow();
  }

  private static BigFraction fraction(String text) {
    if (!text.matches("(?:\\s*+[-+]?[\\d.]{1,40}+(?:[eE][-+]?\\d{1,2}+)?\\s*+/?){1,2}")) {
      throw BadInputException.of("--exact takes noise of at most 40 digits, not '%s'", text);
    }
    return Splitter.on('/')
        .trimResults()
        .splitToStream(text)
        .map(BigDecimal::new)
        .map(
            value ->
                new BigFraction(value.unscaledValue())
                    .divide(new BigFraction(10).pow(value.scale())))
        .reduce(BigFraction::divide)
        .orElseThrow();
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
      description = "What a file's bare numbers are: ket, matrix, pauli or bloch.")
  private @Nullable StateForm form;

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
    return expression(notes, d == null ? OptionalInt.empty() : OptionalInt.of(d));
  }

  StateExpression expression(Consumer<String> notes, OptionalInt dimension) {
    DensityMatrix.checkNoise(noise);
    DensityMatrix.checkNoise(localNoise);
    StateReader reader =
        StateReader.create()
            .withProjection(project)
            .withLittleEndian(littleEndian)
            .withNotes(notes)
            .withForms(formsRead::add);
    reader = form == null ? reader : reader.withForm(form);
    return new StateExpression(
        precision == null ? reader : reader.withPrecision(precision), dimension);
  }

  /** Reads a STATE and applies the noise. */
  DensityMatrix read(String text, Consumer<String> notes) {
    return noisy(expression(notes).state(text));
  }

  DensityMatrix noisy(DensityMatrix state) {
    DensityMatrix local = localNoise == 0 ? state : state.depolarizeLocally(localNoise);
    return noise == 0 ? local : local.depolarize(noise);
  }

  ProductState noisy(ProductState state) {
    ProductState local =
        localNoise == 0 ? state : state.map(factor -> factor.depolarizeLocally(localNoise));
    return new ProductState(local.factors(), state.noise() + noise - state.noise() * noise);
  }

  boolean isNoisy() {
    return noise != 0 || localNoise != 0;
  }

  /** Returns the STATE with its noise in words. */
  String describe(String text) {
    return Text.printable(text) + Text.noise(localNoise, noise);
  }

  /** Returns the first line of a report. */
  String heading(String text, Qudits qudits) {
    return describe(text)
        + ": "
        + qudits
        + formsRead.stream()
            .map(StateForm::title)
            .reduce((a, b) -> a + " and " + b)
            .map(forms -> ", read as " + forms)
            .orElse("");
  }

  boolean statesNoRounding() {
    return precision != null && precision == 0;
  }

  /** Returns the closed forms of a STATE that has been read, which must be a product of names. */
  ClosedForms closedForms(String text, DensityMatrix state) {
    return new ClosedForms(
        new ExactState(
            StateExpression.names(text), fraction(localNoiseText), fraction(noiseText), state),
        state);
  }
}
