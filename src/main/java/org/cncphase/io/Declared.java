package org.cncphase.io;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Comparators;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.Caption;
import org.cncphase.io.array.NumberArray;

/**
 * Numbers in the order of a form, as their file declares them by its labels or its heading.
 *
 * @param numbers the numbers
 * @param form what they are, if the file says
 * @param lastFirst whether the file says that qudit 0 is its rightmost factor
 * @param assumptions what was taken for granted
 */
record Declared(
    NumberArray numbers, Optional<StateForm> form, boolean lastFirst, List<String> assumptions) {
  private static final Pattern LAST_FIRST =
      Pattern.compile(
          "(?m)^[\\w =\\[\\]:]*?\\b(?:(?:Statevector|DensityMatrix)\\(\\s*+\\[|(?:Ket|Bra|(?:Dense|Sparse)?Operator)\\(dim=)|\\* Qubit Count :");
  private static final Pattern STACKED = Pattern.compile("(?i)type ?= ?'?operator-?(?:ket|bra)");
  private static final Pattern SUPEROPERATOR =
      Pattern.compile("(?i)Quantum object.{0,400}type ?= ?'?super");
  private static final Pattern SINGLE = Pattern.compile("dtype=[\\w.']*?(?:complex64|float32)");

  /** Names of columns that say that the numbers are not the parts of amplitudes, in order. */
  private static final Pattern OTHER_COLUMNS =
      Pattern.compile(
          "(?im)^[#% \"]*+(?:(?:\\w++[\",;\\t ]++)?(?:prob(?:s|abilit\\w++)?|counts?|populations?)|theta[\",;\\t ]++(?:phi|\\?)|(?:\\w++[\",;\\t ]++)?(?:abs|mag\\w*+|mod\\w*+|amp\\w*+|r)[\",;\\t ]++(?:phase|arg|angle|phi|theta)\\w*+|(?:\\w++[\",;\\t ]++)?im(?:ag\\w*+)?[\",;\\t ]++re(?:al)?)[\": ]*+$");

  /** A header in which Pauli labels stand beside other names, or two axes stand alone. */
  private static final Pattern PAULI_COLUMNS =
      Pattern.compile(
          "(?im)^(?=[^\\n]*?\\b(?:x\\W{1,3}y\\W{1,3}z|[ixyz]{2,10}\\W{1,3}[ixyz]{2,10})\\b)[#% \"]*+\\w*+(?:[\",;\\t]++ *+\\w++)++[\", ]*+$|^\"?x\\W{1,3}y\"?(?=\\n[^\\n]++\\s*+\\z)");

  private static final Pattern POLARISATIONS =
      Pattern.compile("(?m)^(?:[^\\w\\n]*+[HV]++){2,1024}+[^\\w\\n]*+$");

  /** Takes the d that the user has stated, if any. */
  static Declared of(NumberArray array, OptionalInt d) {
    Caption caption = array.caption;
    if (!caption.labels().isEmpty()) {
      return Labels.arrange(array, d);
    }
    if (caption.mentions(SUPEROPERATOR)) {
      throw new BadInputException("a QuTiP superoperator is not a state");
    }
    double single = caption.mentions(SINGLE) ? array.singlePrecision() : 0;
    NumberArray numbers =
        single == 0
            ? array
            : array.withSlack(k -> array.slack[k] > 0 ? Math.max(array.slack[k], single) : 0);
    int count = numbers.re.length;
    int side = (int) Math.round(Math.sqrt(count));
    if (caption.mentions(STACKED) && side * side == count) {
      return of(numbers.reshape(List.of(side, side)).transposed(), StateForm.MATRIX, List.of());
    }
    boolean errors = numbers.shape.equals(List.of(count / 2, 2)) && caption.namesErrorColumn();
    return new Declared(
        errors ? numbers.pairsAsErrors() : numbers,
        Optional.empty(),
        caption.mentions(LAST_FIRST),
        List.of());
  }

  static Declared of(NumberArray numbers, StateForm form, List<String> assumptions) {
    return new Declared(numbers, Optional.of(form), false, assumptions);
  }

  /** Refuses numbers whose caption rules out the usual readings. */
  static void checkUsual(NumberArray array) {
    Matcher header = OTHER_COLUMNS.matcher(array.caption.context());
    if (header.find()) {
      throw BadInputException.of(
          "the header '%s' says that these are not amplitudes as a+bi; convert them, or use withForm if they are",
          header.group().strip());
    }
    header = PAULI_COLUMNS.matcher(array.caption.context());
    if (array.caption.labels().isEmpty() && header.find()) {
      throw BadInputException.of(
          "the header '%s' may name expectations; keep only the columns of Pauli strings, or use withForm",
          Ascii.truncate(header.group(), 40, "..."));
    }
    header = POLARISATIONS.matcher(array.caption.context());
    if (array.caption.labels().isEmpty()
        && header.find()
        && !header.group().contains("<")
        && !Comparators.isInStrictOrder(
            Splitter.onPattern("\\W").omitEmptyStrings().split(header.group()),
            Comparator.naturalOrder())) {
      throw BadInputException.of(
          "the header '%s' does not list the basis states in order; label them with digits",
          Ascii.truncate(header.group(), 40, "..."));
    }
    if (array.shape.size() == 1
        && array.caption.labels().isEmpty()
        && !array.caption.mentions(STACKED)
        && new StatedSize(array.caption).isMatrix()) {
      throw new BadInputException(
          "ambiguous: a flattened matrix may run by rows or by columns; use withForm(MATRIX) if by rows, or save it as a list of rows");
    }
  }
}
