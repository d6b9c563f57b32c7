package org.cncphase.io;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.base.BadInputException;

/**
 * Finds the arrays in a text: skips comments and titles, and settles how the numbers are written.
 */
final class TextArrays {
  private static final Pattern OCTAVE_NAME = Pattern.compile("(?m)^[#%] name: (\\w++) *+$");
  private static final Pattern OCTAVE_TYPE = Pattern.compile("(?m)^[#%] (?:type: (.*+)|ndims: )");
  private static final Pattern OBJECT =
      Pattern.compile("[\\s\\[]*+\\{\\s*+[\"'][^\"'\\n]*+[\"']\\s*+:");
  private static final Pattern JULIA_TITLE = Pattern.compile("\\d++(?:[*x]\\d++ ++|-)[A-Za-z]{3}");
  private static final Pattern BRA =
      Pattern.compile("(?i)Quantum object.{0,400}type ?= ?'?bra|.{0,40}adjoint\\(::Vector");
  private static final Pattern WORD = Pattern.compile("(?<![\\w.])[A-Za-z?][\\w?]*+");
  private static final Pattern CALL = Pattern.compile("[-+(]*+\\w++[(\\[]");
  private static final Pattern COMMA_BETWEEN_DIGITS = Pattern.compile("\\d,\\d");

  private TextArrays() {}

  /** Returns the arrays by name; a text that holds one unnamed array calls it "". */
  static Map<String, Supplier<NumberArray>> read(String text, Consumer<String> notes) {
    if (OBJECT.matcher(text).lookingAt()) {
      return JsonArrays.read(text);
    }
    Matcher name = OCTAVE_NAME.matcher(text);
    Map<String, Supplier<NumberArray>> arrays = new LinkedHashMap<>();
    if (!name.find()) {
      arrays.put("", () -> array(text, notes));
      return arrays;
    }
    for (boolean more = true; more; ) {
      String variable = name.group(1);
      int start = name.end();
      more = name.find();
      String body = text.substring(start, more ? name.start() : text.length());
      Matcher type = OCTAVE_TYPE.matcher(body);
      if (type.find() && String.valueOf(type.group(1)).endsWith("matrix")) {
        boolean plain = type.group(1).matches("(float )?(complex )?matrix") && !type.find();
        arrays.put(variable, () -> octaveMatrix(plain, body, notes));
        Limits.checkArrays(arrays.size());
      }
    }
    return arrays;
  }

  private static NumberArray octaveMatrix(boolean plain, String body, Consumer<String> notes) {
    if (!plain) {
      throw new BadInputException(
          "of Octave's text format only full two-dimensional matrices are read; use save -v7");
    }
    return array(body, notes);
  }

  private static NumberArray array(String original, Consumer<String> notes) {
    String text = withoutComments(original);
    Cursor in = new Cursor(text);
    boolean bra = false;
    int titles = 0;
    String title = "";
    for (in.skipAny(" \t\n"); in.peek() != 0 && isTitle(in); in.skipAny(" \t\n")) {
      bra |= BRA.matcher(text).region(in.at, in.lineEnd()).lookingAt();
      title =
          titles++ > 0 ? title : text.substring(in.at, Math.min(in.lineEnd(), in.at + 40)).strip();
      in.at = in.lineEnd();
    }
    if (in.peek() == 0) {
      throw new BadInputException("no numbers were found");
    }
    NumberArray array = numbers(text, in.at, notes);
    if (titles > 0) {
      notes.accept("skipped " + titles + " title line(s), starting '" + title + "'");
    }
    return bra ? array.conjugate() : array;
  }

  /** Blanks out comments and joins continued lines. */
  private static String withoutComments(String text) {
    if (Stream.of("#", "%", "(*", "\\\n", "...").noneMatch(text::contains)) {
      return text;
    }
    StringBuilder kept = new StringBuilder(text.length());
    boolean braces = text.contains("{");
    for (Cursor in = new Cursor(text); in.at < in.end; ) {
      // A percent sign straight after a digit is no comment, and is refused later.
      if (in.peek() == '#'
          || (in.peek() == '%' && (in.at == 0 || !Character.isDigit(text.charAt(in.at - 1))))) {
        in.at = in.lineEnd();
      } else if (braces && in.accept("(*")) {
        int close = text.indexOf("*)", in.at);
        in.at = close < 0 ? in.end : close + 2;
      } else if (!in.accept("\\\n") && !acceptContinuation(in)) {
        kept.append(text.charAt(in.at++));
      }
    }
    return kept.toString();
  }

  /** MATLAB continues a row with three dots after its last entry. */
  private static boolean acceptContinuation(Cursor in) {
    return in.at >= 2
        && " \n.".indexOf(in.text.charAt(in.at - 2)) < 0
        && in.text.charAt(in.at - 1) == ' '
        && in.accept("...\n");
  }

  /** A line of numbers with a slip in it must not pass for a title: a ket would lose an entry. */
  private static boolean isTitle(Cursor in) {
    int end = in.lineEnd();
    if (BracketedText.START.matcher(in.text).region(in.at, end).lookingAt()
        || TableText.isHeading(new Cursor(in.text, in.at, in.end))) {
      return false;
    }
    Cursor line = new Cursor(in.text, in.at, end);
    line.skipAny(" \t,;\"");
    if (line.peek() == 0 || JULIA_TITLE.matcher(in.text).region(line.at, end).lookingAt()) {
      return true;
    }
    Cursor rule = new Cursor(in.text, line.at, end);
    if (rule.skipAny("-=*_ ") && rule.peek() == 0 && end - line.at > 2) {
      return true;
    }
    long unknown =
        WORD.matcher(in.text)
            .region(line.at, Math.min(end, line.at + 400))
            .results()
            .filter(
                word -> !NumberGrammar.knows(word.group()) && !word.group().matches("(?i)sqrt\\d+"))
            .count();
    boolean startsAsText =
        Character.isLetter(line.peek()) && !CALL.matcher(in.text).region(line.at, end).lookingAt();
    return unknown >= (startsAsText ? 1 : 2);
  }

  private static NumberArray numbers(String text, int start, Consumer<String> notes) {
    if (BracketedText.START.matcher(text).region(start, text.length()).lookingAt()) {
      // Mathematica breaks lines anywhere between the parts of an entry.
      String joined = text.indexOf('{', start) >= 0 ? text.replace('\n', ' ') : text;
      return settlePairs(
          '.', grammar -> BracketedText.read(new Cursor(joined, start, joined.length()), grammar));
    }
    Function<Boolean, NumberArray> table =
        comma ->
            settlePairs(
                comma ? ',' : '.',
                grammar -> TableText.read(new Cursor(text, start, text.length()), grammar, comma));
    if (text.indexOf('.', start) >= 0 || !COMMA_BETWEEN_DIGITS.matcher(text).find(start)) {
      return table.apply(false);
    }
    Optional<NumberArray> plain = attempt(() -> table.apply(false));
    Optional<NumberArray> decimal = attempt(() -> table.apply(true)).filter(a -> a.re.length > 1);
    if (plain.isPresent()
        && (plain.get().resemblesDensityMatrix()
            || decimal.filter(NumberArray::isNormalised).isEmpty())) {
      return plain.get();
    }
    if (decimal.isPresent()) {
      notes.accept("commas were read as decimal marks");
    }
    return decimal.orElseGet(() -> table.apply(text.indexOf(';', start) >= 0));
  }

  private static Optional<NumberArray> attempt(Supplier<NumberArray> reader) {
    try {
      return Optional.of(reader.get());
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /** Decides whether {@code 0.5 -0.5j} is one entry, padded as NumPy does, or two. */
  private static NumberArray settlePairs(char point, Function<NumberGrammar, NumberArray> reader) {
    NumberGrammar joining = new NumberGrammar(point, true);
    Supplier<NumberArray> apart = () -> reader.apply(new NumberGrammar(point, false));
    NumberArray joined;
    try {
      joined = reader.apply(joining);
    } catch (BadInputException e) {
      if (joining.loosePairs == 0 || joining.unpaired == 0) {
        throw e;
      }
      return apart.get();
    }
    if (joining.loosePairs == 0) {
      return joined;
    }
    if (joining.unpaired > 0 || joined.re.length == 1) {
      return apart.get();
    }
    if (joining.tightPairs + joining.loosePluses > 0
        || (joined.shape.get(0) > 1 && joined.shape.size() > 1)) {
      return joined;
    }
    throw BadInputException.of(
        "ambiguous: 'a -bi' may be one entry or two, which gives %d or %d entries; separate the"
            + " entries with commas",
        joined.re.length, 2 * joined.re.length);
  }
}
