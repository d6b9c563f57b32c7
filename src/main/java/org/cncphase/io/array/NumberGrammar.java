package org.cncphase.io.array;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;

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
  private static final Pattern MODULE = Pattern.compile("(?:np|numpy|c?math|sympy|sp)\\.");

  final Digits printed = new Digits();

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

  private final char point;
  private boolean lastWasImaginary;
  private int depth;

  NumberGrammar(char point, boolean joinsLoosePairs) {
    this.point = point;
    this.joinsLoosePairs = joinsLoosePairs;
  }

  /** Returns the value of a real expression, or NaN if it is complex. */
  public static double evaluate(String text) {
    Cursor in = new Cursor(text);
    Complex value = new NumberGrammar('.', false).delimited(in);
    if (in.peek() != 0) {
      throw in.error("unexpected text after a number");
    }
    return value.getImaginary() == 0 ? value.getReal() : Double.NaN;
  }

  /** Returns whether a word may stand in a number. */
  public static boolean knows(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    return UNITS.contains(name)
        || CONSTANTS.containsKey(name)
        || FUNCTIONS.containsKey(name)
        || name.matches("sqrt\\d++")
        || MODULE.matcher(name + ".").matches();
  }

  /** Reads an entry that ends only at a delimiter, so that blanks may stand anywhere in it. */
  Complex delimited(Cursor in) {
    Complex sum = product(in, true);
    for (in.skipAny(" "); in.peek() == '+' || in.peek() == '-'; in.skipAny(" ")) {
      sum = sum.add(product(in, true));
    }
    return sum;
  }

  /** Reads an entry of a row in which blanks separate the entries. */
  Complex spaced(Cursor in) {
    Complex sum = product(in, false);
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
      Complex term = product(in, false);
      if (loose && !lastWasImaginary) {
        in.at = before;
        break;
      }
      sum =
          sum.add(!loose && !lastWasImaginary && unitFollows(in) ? term.multiply(Complex.I) : term);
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
  Complex product(Cursor in, boolean blanksMultiply) {
    Complex value = signed(in);
    while (true) {
      int before = in.at;
      boolean gap = in.skipAny(" ");
      if (in.accept("//") || in.accept('/')) {
        value = value.divide(signed(in));
        if (Character.isLetter(in.peek()) || in.peek() == '(') {
          throw in.error("ambiguous: use parentheses or * to say what is divided by,");
        }
      } else if (in.accept('*')) {
        value = value.multiply(signed(in));
      } else if ((blanksMultiply || !gap) && (Character.isLetter(in.peek()) || in.peek() == '(')) {
        value = value.multiply(power(in));
      } else {
        in.at = before;
        return value;
      }
    }
  }

  /** Reads one factor with any signs before it. */
  Complex signed(Cursor in) {
    boolean negative = false;
    for (in.skipAny(" "); in.peek() == '+' || in.peek() == '-'; in.skipAny(" ")) {
      negative ^= in.peek() == '-';
      in.at++;
    }
    Complex value = power(in);
    // Subtracting from zero leaves no negative zero to put a root on the wrong branch.
    return negative ? new Complex(0 - value.getReal(), 0 - value.getImaginary()) : value;
  }

  private Complex power(Cursor in) {
    Limits.checkNesting(++depth);
    Complex value = atom(in);
    int before = in.at;
    in.skipAny(" ");
    if (in.accept('^') || in.accept("**")) {
      Complex exponent = signed(in);
      value = value.abs() == 0 && exponent.getReal() > 0 ? Complex.ZERO : value.pow(exponent);
    } else {
      in.at = before;
    }
    depth--;
    return value;
  }

  private Complex atom(Cursor in) {
    if (isDigit(in.peek()) || (in.peek() == point && isDigit(in.peek(1)))) {
      double value = literal(in);
      int before = in.at;
      lastWasImaginary = UNITS.contains(word(in));
      in.at = lastWasImaginary ? in.at : before;
      return lastWasImaginary ? new Complex(0, value) : new Complex(value);
    }
    if (in.accept('(')) {
      return group(in, ')');
    }
    if (in.peek() == '"' || in.peek() == '\'') {
      return group(in, in.text.charAt(in.at++));
    }
    if (isDigit(in.peek("sqrt".length())) && in.accept("sqrt")) {
      lastWasImaginary = false;
      return new Complex(Math.sqrt(literal(in)));
    }
    int start = in.at;
    in.accept(MODULE);
    String name = word(in);
    lastWasImaginary = false;
    if (UNITS.contains(name)) {
      return Complex.I;
    }
    Complex constant = CONSTANTS.get(name);
    if (constant != null) {
      return constant;
    }
    UnaryOperator<Complex> function = FUNCTIONS.get(name);
    if (function != null && (in.accept('(') || in.accept('['))) {
      return function.apply(group(in, in.text.charAt(in.at - 1) == '(' ? ')' : ']'));
    }
    in.at = start;
    throw in.error("expected a number");
  }

  /** Reads an expression, or a real and an imaginary part, up to a closing mark. */
  private Complex group(Cursor in, char closing) {
    Complex value = delimited(in);
    if (closing != '"' && closing != '\'' && in.accept(',')) {
      Complex imaginary = delimited(in);
      if (value.getImaginary() != 0 || imaginary.getImaginary() != 0) {
        throw in.error("a pair (re, im) must hold real numbers; put a list in square brackets");
      }
      value = new Complex(value.getReal(), imaginary.getReal());
      commaPairs++;
    }
    if (!in.accept(closing)) {
      throw in.error("expected " + closing);
    }
    lastWasImaginary = false;
    return value;
  }

  private double literal(Cursor in) {
    int start = in.at;
    int digits = 0;
    int decimals = -1;
    for (; isDigit(in.peek()) || (decimals < 0 && in.peek() == point); in.at++) {
      digits += in.peek() != point && (digits > 0 || in.peek() != '0') ? 1 : 0;
      decimals += decimals >= 0 || in.peek() == point ? 1 : 0;
    }
    String mantissa = in.text.substring(start, in.at).replace(point, '.');
    if (mantissa.length() > 1000) {
      throw in.error("a number has more than the limit of 1000 digits");
    }
    if (in.accept('`')) {
      in.skipAny("`.0123456789");
    }
    int exponent = exponent(in);
    double value = Double.parseDouble(exponent == 0 ? mantissa : mantissa + "e" + exponent);
    printed.record(value, digits, Math.max(0, decimals) - exponent, exponent == 0);
    return value;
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
