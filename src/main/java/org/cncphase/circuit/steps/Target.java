package org.cncphase.circuit.steps;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.algebra.PauliText;
import org.cncphase.base.BadInputException;

/**
 * One target of an instruction.
 *
 * @param text as it was written
 * @param type a qudit, a record, a sweep bit, a combiner, or the letter of a Pauli
 * @param index the qudit, or k for rec[-k]
 * @param power the exponent of a Pauli
 * @param inverted whether it has a ! before it
 */
public record Target(String text, char type, int index, int power, boolean inverted) {
  public static final char QUDIT = 'q';
  static final char RECORD = 'r';
  static final char SWEEP = 's';
  static final char COMBINER = '*';

  private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');
  private static final Pattern FORM =
      Pattern.compile(
          "(!)?(?:(\\d++)|("
              + PauliText.AXIS
              + ")(\\d++)(?:\\^(-?\\d{1,9}))?)|REC\\[-(\\d++)]|SWEEP\\[(\\d++)]|\\*");

  public static Target parse(String text) {
    if (!text.isEmpty() && DIGITS.matchesAllOf(text)) {
      return new Target(text, QUDIT, index(text), 1, false);
    }
    Matcher form = FORM.matcher(text.toUpperCase(Locale.ROOT));
    if (!form.matches()) {
      throw BadInputException.of("'%s' is not a target", Ascii.truncate(text, 40, "..."));
    }
    boolean inverted = form.group(1) != null;
    if (form.group(2) != null) {
      return new Target(text, QUDIT, index(form.group(2)), 1, inverted);
    }
    if (form.group(3) != null) {
      int power = form.group(5) == null ? 1 : Integer.parseInt(form.group(5));
      return new Target(text, form.group(3).charAt(0), index(form.group(4)), power, inverted);
    }
    if (form.group(6) != null) {
      return new Target(text, RECORD, index(form.group(6)), 1, false);
    }
    return new Target(text, form.group(7) != null ? SWEEP : COMBINER, 0, 1, false);
  }

  private static int index(String digits) {
    Integer index = Ints.tryParse(digits);
    if (index == null || index > CircuitBuilder.MAX_INDEX) {
      throw BadInputException.of(
          "the index %s is beyond the limit of %d",
          Ascii.truncate(digits, 40, "..."), CircuitBuilder.MAX_INDEX);
    }
    return index;
  }

  boolean isPauli() {
    return PauliText.LETTERS.indexOf(type) >= 0;
  }

  boolean isClassical() {
    return type == RECORD || type == SWEEP;
  }
}
