package org.cncphase.io;

import static org.cncphase.base.BadInputException.refuseIf;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.Formulas;
import org.cncphase.io.source.Sources;
import org.cncphase.state.ExactFactor;

/** The factors of a STATE that have a closed form. */
final class ExactFactors {
  private static final Pattern WHOLE_KET =
      Pattern.compile(
          "(?:[-+ ]*+(?:\\([-+*\\dij ]{1,14}\\)|[*\\dij]{0,8}+)[ *]*+\\|[\\d, ]++[>\\u27e9])++");
  private static final double MAX_WHOLE_NORM = 1e9;

  private ExactFactors() {}

  /**
   * Double precision is exact on short whole numbers, so their matrix times the squared norm is
   * whole.
   */
  static ExactFactor of(String base, StateReader reader, OptionalInt dimension) {
    if (StateExpression.isName(base)) {
      return new ExactFactor(base.toLowerCase(Locale.ROOT), ComplexMatrix.identity(1));
    }
    String sum =
        base.replaceFirst("^\\((.*[>\\u27e9]) *\\)(?: */ *(?:\\d+|sqrt\\(\\d+\\)))?$", "$1");
    double norm =
        WHOLE_KET.matcher(sum).matches() && Sources.existing(base).isEmpty()
            ? Declared.of(Formulas.parse(sum), dimension).numbers().normSquared()
            : Double.NaN;
    refuseIf(
        !(norm <= MAX_WHOLE_NORM),
        "%s takes named states, kets whose amplitudes are short whole numbers such as 2 or 1+i, and their products, and '%s' is none of these",
        Remedy.EXACT,
        base);
    return new ExactFactor(
        "", reader.withNotes(note -> {}).parse(base).matrix().matrix().times(norm));
  }
}
