package org.cncphase.io.array;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/**
 * Finds the arrays in a text: skips comments and titles, and settles how the numbers are written.
 */
final class TextArrays {
  private static final Pattern OCTAVE_NAME =
      Pattern.compile("(?m)^[#%] name: (\\w++) *+$(?=\\n[#%] type: )");
  private static final Pattern OCTAVE_TYPE = Pattern.compile("(?m)^[#%] (?:type: (.*+)|ndims: )");
  private static final Pattern OBJECT =
      Pattern.compile("[\\s\\[]*+\\{\\s*+[\"'][^\"'\\n]*+[\"']\\s*+:");
  private static final Pattern COUNTS =
      Pattern.compile("\\s*+\\{\\s*+[\"'][IXYZ][IXYZ\\d*^ ]*+[\"']\\s*+:\\s*+\\{\\s*+[\"']\\d");
  private static final Pattern PANDAS_HEADER = Pattern.compile("0\\n(?!-?\\d++\\n)");
  private static final Pattern COMMA_BETWEEN_DIGITS = Pattern.compile("\\d,\\d");

  private TextArrays() {}

  /** Returns the arrays by name; a text that holds one unnamed array calls it "". */
  static Map<String, Supplier<NumberArray>> read(String text, Consumer<String> notes) {
    if (COUNTS.matcher(text).lookingAt()) {
      throw new BadInputException(
          "it holds counts by setting, which do not fix a state; a Certifier takes them");
    }
    boolean json = OBJECT.matcher(text).lookingAt();
    Optional<NumberArray> found =
        json ? labelled(text, notes) : split(text, notes).or(() -> notation(text, notes));
    if (found.isPresent()) {
      return Map.of("", found::get);
    }
    if (json) {
      Map<String, Supplier<NumberArray>> arrays = JsonArrays.read(text);
      return arrays.isEmpty()
          ? DictionaryText.inner(text)
              .<Map<String, Supplier<NumberArray>>>map(inner -> Map.of("", () -> inner))
              .orElse(arrays)
          : arrays;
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
        arrays.merge(
            variable,
            () -> octaveMatrix(plain, body, notes),
            (a, b) ->
                NamedArrays.refused(
                    "several fields are called "
                        + variable
                        + "; use save -v7, and choose one as FILE:s."
                        + variable));
        Limits.checkArrays(arrays.size());
      }
    }
    return arrays;
  }

  /** Reads a text that has results below its matrix, or two parts under their headings. */
  private static Optional<NumberArray> split(String text, Consumer<String> notes) {
    List<String> said = new ArrayList<>();
    Function<String, Optional<NumberArray>> one =
        part -> attempt(() -> notation(part, said::add).orElseGet(() -> array(part, said::add)));
    int end = SplitText.results(text);
    String head = text.substring(0, end);
    Optional<NumberArray> found = SplitText.underHeadings(head, one);
    if (end < text.length()) {
      found = found.or(() -> one.apply(head)).filter(TextArrays::isWhole);
      said.add(
          "skipped the results below the state, from '"
              + Ascii.truncate(
                  text.substring(end).lines().findFirst().orElseThrow().strip(), 40, "...")
              + "' on");
    }
    found.ifPresent(array -> said.forEach(notes));
    return found;
  }

  /** Returns whether lines below an array cannot have been entries of it. */
  private static boolean isWhole(NumberArray array) {
    return array.re.length > 1
        && (array.isSquare()
            || (array.isKet() && array.isNormalised() && array.caption.labels().isEmpty()));
  }

  /** Reads a text that has labels or is a formula; nothing if it is bare numbers. */
  private static Optional<NumberArray> notation(String text, Consumer<String> notes) {
    Function<String, NumberArray> reader =
        plain -> labelled(plain, notes).orElseGet(() -> array(plain, notes));
    if (Omega.isIn(text)) {
      return Optional.of(Omega.read(text, reader));
    }
    String plain = Latex.plain(text);
    return plain.equals(text) ? labelled(text, notes) : Optional.of(reader.apply(plain));
  }

  private static Optional<NumberArray> labelled(String text, Consumer<String> notes) {
    try {
      return DictionaryText.read(text)
          .or(() -> LabelledText.read(text, body -> numbers(body, 0, notes)))
          .or(() -> DiracText.read(TextCleaner.withoutEmptyKet(text)))
          .or(() -> Formulas.pauliSum(text));
    } catch (BadInputException refusal) {
      // A sum may start as a row of a table does: II + 0.3 XX.
      return Optional.of(Formulas.pauliSum(text).orElseThrow(() -> refusal));
    }
  }

  private static NumberArray octaveMatrix(boolean plain, String body, Consumer<String> notes) {
    if (!plain) {
      throw new BadInputException(
          "of Octave's text format only full two-dimensional matrices are read; use save -v7");
    }
    return array(body, notes);
  }

  private static NumberArray array(String original, Consumer<String> notes) {
    String text = TextCleaner.clean(original);
    return SplitText.asSum(text, part -> array(part, part, notes))
        .orElseGet(() -> array(original, text, notes));
  }

  private static NumberArray array(String original, String text, Consumer<String> notes) {
    Cursor in = new Cursor(text);
    Titles titles = new Titles(in);
    if (titles.areAll()) {
      throw Titles.refusal(original, text);
    }
    NumberArray array = titles.apply(numbers(text, in.at, notes), notes);
    if (array.isKet() && array.re.length > 2 && in.accept(PANDAS_HEADER)) {
      notes.accept(
          "the 0 in the first line was read as an amplitude; remove it if it is a column's name");
    }
    return array;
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
            || decimal
                .filter(
                    a ->
                        a.isNormalised()
                            || (a.normSquared() < 2 && plain.get().normSquared() > 100))
                .isEmpty())) {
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
    if (joining.loosePluses > 0
        || (joining.tightPairs > 0 && joining.looseAsNumpy == joining.loosePairs)
        || (joined.shape.get(0) > 1 && joined.shape.size() > 1)) {
      return joined;
    }
    throw BadInputException.of(
        "ambiguous: 'a -bi' may be one entry or two, which gives %d or %d entries; separate the"
            + " entries with commas",
        joined.re.length, joined.re.length + joining.loosePairs);
  }
}
