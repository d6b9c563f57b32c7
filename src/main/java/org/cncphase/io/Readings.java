package org.cncphase.io;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.Caption;
import org.cncphase.io.array.NumberArray;
import org.cncphase.io.array.Sign;
import org.cncphase.state.Factor;

/** The states that one array of numbers can be read as, and the choice among them. */
final class Readings {
  /** Means that were computed with complex numbers, even in single precision, are real to this. */
  static final double IMAGINARY_NOISE = 1e-6;

  /** Bare whole numbers with this sum look like counts. */
  private static final int FEWEST_SHOTS = 20;

  private final NumberArray array;
  private final Caption caption;
  private final Rounding rounding;

  /**
   * A state, and how its numbers were read.
   *
   * @param state the state
   * @param form the reading
   */
  record Reading(Factor state, StateForm form) {}

  Readings(NumberArray array, Rounding rounding) {
    if (!Double.isFinite(array.normSquared())) {
      throw new BadInputException("not a state: an entry is NaN, infinite or enormous");
    }
    this.array = array;
    this.rounding = rounding;
    caption = array.caption;
  }

  Reading as(StateForm form) {
    return new Reading(as(form, rounding), form);
  }

  private Factor as(StateForm form, Rounding how) {
    misfit(form)
        .ifPresent(
            what -> {
              throw BadInputException.of("%s, but there are %d", what, array.re.length);
            });
    if (form != StateForm.KET
        && form != StateForm.MATRIX
        && Arrays.stream(array.im).anyMatch(part -> Math.abs(part) > IMAGINARY_NOISE)) {
      throw BadInputException.of(
          "%s must be real", form == StateForm.WIGNER ? form.title() : "expectations");
    }
    return how.state(array, numbers -> intervals(form, numbers));
  }

  /** Says what a form needs, if the count of the numbers does not suit it. */
  private Optional<String> misfit(StateForm form) {
    int count = array.re.length;
    int side = (int) Math.round(Math.sqrt(count));
    boolean square = side * side == count && side > 1;
    return Optional.ofNullable(
        switch (form) {
          case KET -> null;
          case MATRIX -> square ? null : "a matrix needs a square number of entries";
          case PAULI ->
              square && Integer.bitCount(side) == 1
                  ? null
                  : "Pauli expectations of n qubits are 4^n numbers, the identity's first";
          case BLOCH -> count == 3 ? null : "a Bloch vector has 3 numbers";
          case WIGNER ->
              square && side % 2 == 1 ? null : "a Wigner function has d^(2n) values, for an odd d";
          case GELLMANN -> count == 8 ? null : "a qutrit has 8 Gell-Mann means";
        });
  }

  private static Intervals intervals(StateForm form, NumberArray numbers) {
    if (form == StateForm.KET || form == StateForm.MATRIX) {
      // A region holds the real part of each of its states, so a real matrix needs no imaginary
      // slack.
      boolean real = form == StateForm.MATRIX && numbers.isReal();
      return new Intervals(
          form,
          IntStream.range(0, numbers.slack.length).mapToDouble(numbers::part).toArray(),
          numbers.withSlack(k -> real && k % 2 == 1 ? 0 : numbers.slack[k]).slack);
    }
    double[] identity =
        form == StateForm.BLOCH || form == StateForm.GELLMANN ? new double[] {1} : new double[0];
    return new Intervals(
        form == StateForm.BLOCH ? StateForm.PAULI : form,
        Doubles.concat(identity, numbers.re),
        Doubles.concat(
            new double[identity.length],
            IntStream.range(0, numbers.re.length)
                .mapToDouble(i -> numbers.slack[2 * i])
                .toArray()));
  }

  /** Reads the numbers as the form that their words name, or else by their shape. */
  Reading byWords() {
    List<StateForm> named =
        StateForm.named(caption).stream()
            .filter(form -> misfit(form).isEmpty() && array.isReal())
            .toList();
    // The words may be about something else, such as a state's Wigner function.
    boolean usual =
        array.isKet()
            ? caption.says(Sign.KET) && array.isNormalised()
            : !named.isEmpty() && array.isSquare() && isState(StateForm.MATRIX);
    if (named.isEmpty() || (usual && !isState(named.get(0)))) {
      return byShape();
    }
    if (caption.says(Sign.OTHER_AXES)) {
      throw BadInputException.of(
          "under %s the numbers may not be x, y and z in order; label each one, or use %s",
          quote(), named.get(0).option());
    }
    if (usual && (caption.says(Sign.KET) || caption.says(Sign.MATRIX))) {
      throw BadInputException.of(
          "ambiguous: under %s the numbers are a state in two ways; use %s or %s",
          quote(),
          named.get(0).option(),
          (array.isKet() ? StateForm.KET : StateForm.MATRIX).option());
    }
    try {
      return as(named.get(0));
    } catch (BadInputException e) {
      throw BadInputException.of("read as %s, as %s says: %s", named.get(0).title(), quote(), e);
    }
  }

  /**
   * Reads a ket, unless that would take two guesses: one at what the words mean, and one that the
   * numbers were meant to be normalised.
   */
  Reading asKetIfCalledOne() {
    boolean ket = caption.says(Sign.KET);
    boolean unknown = caption.says(Sign.UNKNOWN) && !ket;
    boolean other = caption.says(Sign.OTHER) || !StateForm.named(caption).isEmpty();
    boolean flatMatrix = unknown && isState(StateForm.MATRIX);
    boolean doubtful =
        array.isNormalised()
            ? !ket && (flatMatrix ? caption.says(Sign.MATRIX) || other : array.isReal() && other)
            : flatMatrix || (array.isReal() && (other || unknown));
    boolean positive = array.isReal() && Doubles.min(array.re) >= 0 && !array.isNormalised();
    boolean whole = positive && Arrays.stream(array.re).allMatch(v -> v == Math.rint(v));
    double most = Doubles.max(array.re);
    double sum = Arrays.stream(array.re).sum();
    // Under labels even small numbers are counts, and without them 1 1 0 1 and 3 4 are kets.
    if (positive
        && !ket
        && (caption.labels().isEmpty()
            ? whole && !doubtful && most > 2 && sum >= FEWEST_SHOTS
            : most > 1 || Math.abs(sum - 1) < 0.01)) {
      throw BadInputException.of(
          "the values look like counts or probabilities, which are no amplitudes and do not fix a state; %s takes counts by setting, or use %s if they are amplitudes",
          Remedy.CERTIFY, StateForm.KET.option());
    }
    if (doubtful) {
      throw BadInputException.of(
          "%s does not say that the numbers are amplitudes%s; use %s if they are%s",
          quote(),
          array.isNormalised() ? "" : ", and they do not have norm 1",
          StateForm.KET.option(),
          whole ? Message.of("; %s takes counts by setting", Remedy.CERTIFY) : "");
    }
    return as(StateForm.KET);
  }

  private String quote() {
    return caption.quote(Sign.OTHER, Sign.UNKNOWN);
  }

  /** Reads bare numbers by their shape. A note, or the refusal, names any other reading. */
  private Reading byShape() {
    List<Integer> shape = array.shape;
    if (shape.size() == 2
        && shape.get(0) > 2
        && shape.get(1) == 2
        && array.isReal()
        && array.isNormalised()) {
      rounding.notes().accept("the two columns were read as the real and imaginary parts of a ket");
      return new Readings(array.pairsAsComplex(), rounding).asKetIfCalledOne();
    }
    StateForm form = array.isKet() ? StateForm.KET : StateForm.MATRIX;
    try {
      if (form == StateForm.MATRIX && !array.isSquare()) {
        throw BadInputException.of(
            "not square: the array is %s, but a state is a ket or a square matrix",
            array.describe());
      }
      Reading reading = form == StateForm.KET ? asKetIfCalledOne() : as(form);
      // The entries of any pure state's matrix have norm 1, so that is no sign of a ket.
      if (form == StateForm.KET || rounding.project()) {
        others(form)
            .ifPresent(
                text -> Message.of("read as %s%s", form.title(), text).tell(rounding.notes()));
      }
      return reading;
    } catch (BadInputException e) {
      String pairs =
          array.shape.equals(List.of(2, 2)) && array.isReal() && array.isNormalised()
              ? "; if the columns are the real and imaginary parts of a ket, write each entry as a+bi"
              : "";
      throw BadInputException.of("%s%s%s", e, others(form).orElse(Message.of("")), pairs);
    }
  }

  private Optional<Message> others(StateForm taken) {
    return Arrays.stream(StateForm.values())
        .filter(form -> (form != taken || array.shape.size() > 2) && isState(form))
        .map(form -> Message.of("%s reads the numbers as %s", form.option(), form.title()))
        .reduce((a, b) -> Message.of("%s, and %s", a, b))
        .map(all -> Message.of("; %s", all));
  }

  private boolean isState(StateForm form) {
    return BadInputException.attempt(
                () -> as(form, new Rounding(rounding.stated(), false, note -> {})))
            .isPresent()
        && (form != StateForm.KET || array.isNormalised());
  }
}
