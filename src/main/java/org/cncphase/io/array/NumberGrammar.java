package org.cncphase.io.array;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.fraction.BigFraction;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.io.source.Limits;

/**
 * The one grammar of numbers: decimal and complex literals as NumPy, MATLAB, Julia and Mathematica
 * print them, and exact expressions such as {@code 1/Sqrt[2]} and {@code exp(2*pi*i/9)}.
 */
public final class NumberGrammar {
  private static final Set<String> UNITS = Set.of("i", "j", "im");
  private static final Map<String, Complex> CONSTANTS =
      Map.of(
          "pi", new Complex(Math.PI),
          "e", new Complex(Math.E),
          "nan", new Complex(Double.NaN),
          "nanj", new Complex(0, Double.NaN),
          "inf", new Complex(Double.POSITIVE_INFINITY),
          "infinity", new Complex(Double.POSITIVE_INFINITY));
  private static final UnaryOperator<Complex> SAME = UnaryOperator.identity();
  private static final Map<String, UnaryOperator<Complex>> FUNCTIONS =
      Map.ofEntries(
          Map.entry("sqrt", Complex::sqrt),
          Map.entry("exp", Complex::exp),
          Map.entry("cos", Complex::cos),
          Map.entry("sin", Complex::sin),
          Map.entry("cis", angle -> angle.multiply(Complex.I).exp()),
          Map.entry("complex", SAME),
          Map.entry("complex128", SAME),
          Map.entry("complex64", SAME),
          Map.entry("float64", SAME),
          Map.entry("float32", SAME),
          Map.entry("int64", SAME));
  private static final Pattern PLAIN = Pattern.compile("[-+ ]*+[\\d.,]++(?:[eE][-+]?\\d++)? *+");

  /** The first of two factors that are written as one word, as in 2pii/3 and isqrt2. */
  private static final Pattern JOINED =
      Pattern.compile("[ij](?=pi|sqrt|sin\\(|cos\\(|exp\\(|e\\^)|pi(?=[ij](?!\\w))");

  private static final Pattern UNIT_FIRST = Pattern.compile("[ij](?=\\d++\\.\\d)");

  private static final Pattern MODULE = Pattern.compile("(?:np|numpy|c?math|sympy|sp)\\.");

  /**
   * Whether the text is one formula, and not data in which two decimals may be a value and its
   * error.
   */
  private boolean arithmetic;

  /** Whether {@code 1 -2j}, in a row without delimiters, is one entry as NumPy pads it. */
  final boolean joinsLoosePairs;

  /** Counts of the entries read with blanks for delimiters, by how their parts were joined. */
  int tightPairs;

  int loosePairs;
  int loosePluses;
  int looseAsNumpy;
  int unpaired;

  /** The number of entries written as {@code (re, im)}. */
  int commaPairs;

  /** The decimal mark. */
  char point = '.';

  private boolean lastWasImaginary;
  private int depth;

  NumberGrammar(boolean joinsLoosePairs) {

    this.joinsLoosePairs = joinsLoosePairs;
  }

  /** Returns the value of a real expression, or NaN if it is complex. */
  public static double evaluate(String text) {
    Cursor in = new Cursor(text);
    NumberGrammar grammar = new NumberGrammar(false);
    grammar.arithmetic = true;
    Entry entry = grammar.delimited(in);
    if (in.peek() != 0 || entry.hasError()) {
      throw in.error(
          entry.hasError() ? "an error bar is not taken here," : "unexpected text after a number");
    }
    return entry.value().getImaginary() == 0 ? entry.value().getReal() : Double.NaN;
  }

  /** Returns a decimal, or a fraction of two, exactly. */
  public static BigFraction fraction(String text) {
    if (!text.matches("(?:\\s*+[-+]?[\\d.]{1,40}+(?:[eE][-+]?\\d{1,2}+)?\\s*+/?){1,2}")) {
      throw BadInputException.of(
          "%s takes noise as a decimal or a fraction of at most 40 digits, not '%s'",
          Remedy.EXACT, text);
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

  /** Returns whether a word may stand in a number. */
  public static boolean knows(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    return UNITS.contains(name)
        || CONSTANTS.containsKey(name)
        || FUNCTIONS.containsKey(name)
        || name.matches("[ij]?sqrt\\d*+|[ij]pi|pi[ij]")
        || MODULE.matcher(name + ".").matches();
  }

  /** Reads an entry that ends only at a delimiter, so that blanks may stand anywhere in it. */
  Entry delimited(Cursor in) {
    int start = in.at;
    Entry sum = term(in, true);
    for (in.skipAny(" "); in.peek() == '+' || in.peek() == '-'; in.skipAny(" ")) {
      int sign = in.at;
      Entry next = term(in, true);
      checkNoBareErrors(in, start, sign, sum, next);
      sum = sum.plus(next);
    }
    return sum;
  }

  /**
   * Nobody adds one real decimal to another in a file, but some write errors as 0.31 +0.02 -0.03.
   */
  private void checkNoBareErrors(Cursor in, int start, int sign, Entry sum, Entry next) {
    boolean twice = sum.slack().getReal() > 0 && next.slack().getReal() > 0;
    if (!arithmetic
        && (twice
            || (next.value().getImaginary() == 0
                && !lastWasImaginary
                && PLAIN.matcher(in.text).region(start, sign).matches()
                && in.text.substring(sign, in.at).matches("[-+ ]*+\\d*+[.,]\\d[-+/\\d., eE]*+")))) {
      in.at = start;
      throw in.error(
          "ambiguous: this may be a sum or an error bar, which is written 0.31(2) or 0.31 +/- 0.02,");
    }
  }

  /** Reads a product, and any error bar after it. In 0.5+-0.3j the signs are those of a part. */
  private Entry term(Cursor in, boolean blanksMultiply) {
    Entry value = product(in, blanksMultiply);
    int before = in.at;
    in.skipAny(" ");
    boolean sure = in.accept("+/-") || in.accept("\\pm");
    if (!sure && !in.accept("+-")) {
      in.at = before;
      return value;
    }
    in.skipAny(" ");
    int start = in.at;
    boolean imaginary =
        lastWasImaginary || (value.value().getReal() == 0 && value.value().getImaginary() != 0);
    if (!startsLiteral(in)) {
      if (sure) {
        throw in.error("expected an error bar");
      }
      in.at = before;
      return value;
    }
    double error = literal(in).value().getReal();
    int end = in.at;
    in.skipAny(" *");
    boolean unit = UNITS.contains(word(in));
    if (!sure && (unit ? !imaginary : end < in.end && "*/^(".indexOf(in.text.charAt(end)) >= 0)) {
      in.at = before;
      return value;
    }
    if (unit && !imaginary) {
      in.at = start;
      throw in.error("ambiguous: write (a +/- b)i if the error bar is that of the imaginary part,");
    }
    in.at = unit ? in.at : end;
    lastWasImaginary = imaginary;
    return new Entry(
        value.value(), value.slack(), imaginary ? new Complex(0, error) : new Complex(error));
  }

  /** Reads an entry of a row in which blanks separate the entries. */
  Entry spaced(Cursor in) {
    int start = in.at;
    Entry sum = term(in, false);
    boolean paired = false;
    while (true) {
      int before = in.at;
      boolean wasImaginary = lastWasImaginary;
      boolean gap = in.skipAny(" ");
      char sign = in.peek();
      boolean loose = gap && in.peek(1) != ' ';
      if ((sign != '+' && sign != '-') || (loose && (paired || wasImaginary || !joinsLoosePairs))) {
        in.at = before;
        break;
      }
      Entry term = term(in, false);
      if (loose && !lastWasImaginary) {
        in.at = before;
        break;
      }
      if (!loose && !lastWasImaginary && unitFollows(in)) {
        term = term.times(Entry.I);
      } else {
        checkNoBareErrors(in, start, before, sum, term);
      }
      sum = sum.plus(term);
      loosePairs += loose ? 1 : 0;
      looseAsNumpy += loose && in.text.substring(before, in.at).matches("[^.]*+\\..*[jJ]") ? 1 : 0;
      loosePluses += loose && sign == '+' ? 1 : 0;
      tightPairs += loose ? 0 : 1;
      paired = true;
    }
    unpaired += paired ? 0 : 1;
    return sum;
  }

  /** Takes the unit of {@code 0.5 + 0.5 i}, which would otherwise be an entry of its own. */
  private static boolean unitFollows(Cursor in) {
    int before = in.at;
    in.skipAny(" ");
    if (UNITS.contains(word(in)) && "*/^".indexOf(in.peek()) < 0) {
      return true;
    }
    in.at = before;
    return false;
  }

  /** Reads factors that are multiplied and divided. */
  Entry product(Cursor in, boolean blanksMultiply) {
    int start = in.at;
    Entry value = signed(in);
    while (true) {
      int before = in.at;
      boolean gap = in.skipAny(" ");
      if (in.accept("//") || in.accept('/')) {
        Entry divisor = signed(in);
        value = Entry.formula(value.value().divide(divisor.value()), value, divisor);
        if (Character.isLetter(in.peek()) || in.peek() == '(') {
          throw in.error("ambiguous: use parentheses or * to say what is divided by,");
        }
      } else if (in.accept('*')) {
        value = value.times(signed(in));
      } else if ((blanksMultiply || !gap) && (Character.isLetter(in.peek()) || in.peek() == '(')) {
        int factor = in.at;
        Entry next = power(in);
        if (in.text.charAt(factor) == '('
            && PLAIN
                .matcher(in.text)
                .region(start, factor - ("ij".indexOf(in.text.charAt(factor - 1)) < 0 ? 0 : 1))
                .matches()
            && in.text.substring(factor, in.at).chars().noneMatch(Character::isLetter)) {
          in.at = start;
          throw in.error(
              "ambiguous: this is no error bar such as 0.31(2); write * if it is a product,");
        }
        value = value.times(next);
      } else {
        in.at = before;
        return value;
      }
    }
  }

  /** Reads one factor with any signs before it. */
  Entry signed(Cursor in) {
    boolean negative = false;
    for (in.skipAny(" "); in.peek() == '+' || in.peek() == '-'; in.skipAny(" ")) {
      negative ^= in.peek() == '-';
      in.at++;
    }
    Entry value = power(in);
    return negative ? value.negate() : value;
  }

  private Entry power(Cursor in) {
    Limits.checkNesting(++depth);
    Entry value = atom(in);
    int before = in.at;
    in.skipAny(" ");
    if (in.accept('^') || in.accept("**")) {
      Entry exponent = in.accept('{') ? group(in, '}') : signed(in);
      if (Character.isLowerCase(in.peek()) && ")}".indexOf(in.text.charAt(in.at - 1)) < 0) {
        throw in.error("ambiguous: put the whole exponent in parentheses,");
      }
      Complex base = value.value();
      value =
          Entry.formula(
              base.abs() == 0 && exponent.value().getReal() > 0
                  ? Complex.ZERO
                  : base.pow(exponent.value()),
              value,
              exponent);
    } else {
      in.at = before;
    }
    depth--;
    return value;
  }

  private Entry atom(Cursor in) {
    if (startsLiteral(in)) {
      Entry value = literal(in);
      int before = in.at;
      lastWasImaginary = UNITS.contains(word(in));
      in.at = lastWasImaginary ? in.at : before;
      return lastWasImaginary ? value.scaled(Entry.I) : value;
    }
    if (in.accept('(')) {
      // Python's uncertainties package prints (3.1+/-0.2)e-01.
      Entry value = group(in, ')');
      return value.hasError()
          ? value.scaled(Entry.exact(new Complex(Math.pow(10, exponent(in)))))
          : value;
    }
    if (in.peek() == '"' || in.peek() == '\'') {
      return group(in, in.text.charAt(in.at++));
    }
    if (isDigit(in.peek("sqrt".length())) && in.accept("sqrt")) {
      lastWasImaginary = false;
      Entry radicand = literal(in);
      return Entry.formula(radicand.value().sqrt(), radicand, radicand);
    }
    int start = in.at;
    if (in.accept(UNIT_FIRST)) {
      lastWasImaginary = true;
      return literal(in).scaled(Entry.I);
    }
    in.accept(MODULE);
    String name =
        (in.peek(1) >= 'a' && in.accept(JOINED)) ? in.text.substring(start, in.at) : word(in);
    lastWasImaginary = false;
    if (UNITS.contains(name)) {
      return Entry.I;
    }
    Complex constant = CONSTANTS.get(name);
    if (name.equals("e") && in.peek() == '(') {
      throw in.error("e(x) is ambiguous; write exp(2*pi*i*x) or e*(x),");
    }
    if (constant != null) {
      return Entry.exact(constant);
    }
    UnaryOperator<Complex> function = FUNCTIONS.get(name);
    if (function != null && (in.accept('(') || in.accept('['))) {
      Entry argument = group(in, in.text.charAt(in.at - 1) == '(' ? ')' : ']');
      return function.equals(SAME)
          ? argument
          : Entry.formula(function.apply(argument.value()), argument, argument);
    }
    in.at = start;
    throw in.error("expected a number");
  }

  /** Reads an expression, or a real and an imaginary part, up to a closing mark. */
  private Entry group(Cursor in, char closing) {
    Entry value = delimited(in);
    if (closing != '"' && closing != '\'' && in.accept(',')) {
      Entry imaginary = delimited(in);
      if (value.value().getImaginary() != 0 || imaginary.value().getImaginary() != 0) {
        throw in.error("a pair (re, im) must hold real numbers; put a list in square brackets");
      }
      value = value.plus(imaginary.scaled(Entry.I));
      commaPairs++;
    }
    if (!in.accept(closing)) {
      throw in.error("expected " + closing);
    }
    lastWasImaginary = false;
    return value;
  }

  private boolean startsLiteral(Cursor in) {
    return isDigit(in.peek()) || (in.peek() == point && isDigit(in.peek(1)));
  }

  /** Reads a decimal, with half a unit in its last place and any error bars in parentheses. */
  private Entry literal(Cursor in) {
    int start = in.at;
    int decimals = -1;
    for (; isDigit(in.peek()) || (decimals < 0 && in.peek() == point); in.at++) {
      decimals += decimals >= 0 || in.peek() == point ? 1 : 0;
    }
    String mantissa = in.text.substring(start, in.at).replace(point, '.');
    if (mantissa.length() > 1000) {
      throw in.error("a number has more than the limit of 1000 digits");
    }
    if (in.accept('`')) {
      in.skipAny("`.0123456789");
    }
    double error = errorBars(in, decimals);
    int exponent = exponent(in);
    double scale = Math.pow(10, exponent);
    error = Math.hypot(error, exponent == 0 ? 0 : errorBars(in, decimals));
    return new Entry(
        new Complex(Double.parseDouble(exponent == 0 ? mantissa : mantissa + "e" + exponent)),
        decimals < 0
            ? Complex.ZERO
            : new Complex(Math.max(NumberArray.DOUBLE, 0.5 * Math.pow(10, exponent - decimals))),
        error == 0 ? Complex.ZERO : new Complex(error * scale));
  }

  /**
   * Reads (2) in units of the last place, or (0.02). Two, as of statistics and systematics,
   * combine.
   */
  private double errorBars(Cursor in, int decimals) {
    double error = 0;
    while (in.peek() == '(' || (decimals > 0 && in.peek() == ' ' && in.peek(1) == '(')) {
      int before = in.at;
      in.at += in.peek() == ' ' ? 2 : 1;
      int start = in.at;
      in.skipAny("0123456789" + point);
      String digits = in.text.substring(start, in.at).replace(point, '.');
      if (!digits.matches("\\d{1,20}|\\d{0,20}\\.\\d{1,20}") || !in.accept(')')) {
        in.at = before;
        break;
      }
      error =
          Math.hypot(
              error,
              Double.parseDouble(digits)
                  * (digits.contains(".") ? 1 : Math.pow(10, -Math.max(0, decimals))));
    }
    return error;
  }

  /** Reads an exponent after e, Fortran's d, Julia's f or Mathematica's *^. */
  private static int exponent(Cursor in) {
    int mark = in.peek() == '*' && in.peek(1) == '^' ? 2 : "eEdDf".indexOf(in.peek()) >= 0 ? 1 : 0;
    int sign = in.peek(mark) == '+' || in.peek(mark) == '-' ? 1 : 0;
    if (mark == 0 || !isDigit(in.peek(mark + sign))) {
      return 0;
    }
    boolean negative = in.peek(mark) == '-';
    int exponent = 0;
    for (in.at += mark + sign; isDigit(in.peek()); in.at++) {
      exponent = Math.min(99_999, 10 * exponent + in.peek() - '0');
    }
    return negative ? -exponent : exponent;
  }

  private static String word(Cursor in) {
    int start = in.at;
    while (Character.isLetter(in.peek()) || (in.at > start && isDigit(in.peek()))) {
      in.at++;
    }
    return in.text.substring(start, in.at).toLowerCase(Locale.ROOT);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
