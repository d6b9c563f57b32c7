package org.cncphase.plot;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cncphase.io.StateExpression;
import org.cncphase.io.source.Sources;
import org.jspecify.annotations.Nullable;

/**
 * A line of text with subscripts and superscripts. Nothing in a user's text is taken for markup,
 * unless they ask for that.
 *
 * @param runs the pieces in order
 */
public record Label(List<Run> runs) {
  private static final Pattern POWER = Pattern.compile("(.+)\\^\\s*\\+?(\\d+)");
  private static final Pattern INDEXED = Pattern.compile("(t|ghz|w|dicke) *\\(?([\\d, ]+)\\)?");
  private static final ImmutableMap<String, String> SYMBOLS =
      ImmutableMap.of(
          "strange", "S", "norrell", "N", "hoggar", "Hoggar", "zero", "0", "plus", "+", "dicke",
          "D", "hplus", "H");
  private static final Pattern WORD = Pattern.compile("[a-zA-Z]++");
  static final String TIMES = "\u2297";
  static final String KET = "\u27e9";

  /** Where a piece stands. */
  public enum Level {
    BASE,
    SUB,
    SUPER
  }

  /**
   * A piece of a label.
   *
   * @param latex what a table has in its place, if the user wrote it as mathematics
   */
  public record Run(String text, Level level, @Nullable String latex) {}

  /** Copies the pieces. */
  public Label {
    runs = List.copyOf(runs);
  }

  /** Returns plain text. */
  public static Label of(String text) {
    return new Label(List.of()).then(text);
  }

  /** Returns the name of a parameter as a symbol: theta as the letter, and p_1 with a subscript. */
  public static Label ofSymbol(String name) {
    List<String> parts = Splitter.onPattern("_|(?<=\\p{L})(?=\\d++$)").limit(2).splitToList(name);
    String letter = greek(parts.get(0));
    return letter.length() == 1 && parts.size() == 2 && parts.get(1).matches("[a-zA-Z\\d]++")
        ? of(letter).then(parts.get(1), Level.SUB)
        : of(greek(name));
  }

  /** Puts each Greek letter of a formula in place of its name. */
  public static String greek(String formula) {
    return WORD.matcher(formula)
        .replaceAll(
            word ->
                Optional.ofNullable(Tex.SIGNS.inverse().get(word.group()))
                    .filter(
                        sign ->
                            Character.UnicodeScript.of(sign.charAt(0))
                                == Character.UnicodeScript.GREEK)
                    .orElse(word.group()));
  }

  /** Returns a STATE as a paper would write it: a name as a ket, and a file by its bare name. */
  public static Label ofState(String text) {
    Label label = of("");
    List<String> parts = StateExpression.parts(text);
    for (String part : parts) {
      Matcher power = POWER.matcher(part);
      boolean powered = power.matches() && Sources.existing(part).isEmpty();
      label =
          label
              .then(label.isEmpty() ? "" : " " + TIMES + " ")
              .then(factor(powered ? power.group(1).strip() : part, powered, parts.size() == 1));
      label =
          powered && !power.group(2).equals("1")
              ? label.then(TIMES + power.group(2), Level.SUPER)
              : label;
    }
    return label;
  }

  private static Label factor(String text, boolean powered, boolean alone) {
    if (!StateExpression.isName(text)) {
      return of(
          Sources.existing(text).isEmpty() && text.contains("|")
              ? formula(text, powered || !alone)
              : stem(text));
    }
    String name = text.toLowerCase(Locale.ROOT).replaceFirst("(?<=\\d) *\\(", ",");
    if (name.equals("mixed")) {
      return of(powered ? "(I/d)" : "I/d");
    }
    Matcher indexed = INDEXED.matcher(name);
    String letter = indexed.matches() ? indexed.group(1) : name;
    return of("|" + SYMBOLS.getOrDefault(letter, letter.toUpperCase(Locale.ROOT)))
        .then(
            indexed.matches() ? indexed.group(2).replace(" ", "") : name.equals("hplus") ? "+" : "",
            Level.SUB)
        .then(KET);
  }

  /** Sets Dirac notation. As a factor, a sum gets parentheses. */
  private static String formula(String text, boolean factor) {
    String signs =
        greek(text)
            .replace(">", KET)
            .replace("<", "\u27e8")
            .replace("**", "^")
            .replace("*|", " |")
            .replace("*", "\u00b7")
            .replace("-", "\u2212")
            .replaceAll("sqrt\\((\\d++)\\)(?![\\p{L}\\d.(])", "\u221a$1");
    return factor && !text.matches("\\|[^|]*>|\\([^()]*\\)") ? "(" + signs + ")" : signs;
  }

  /** Returns a file's name without its folder and its extension. */
  public static String stem(String path) {
    return path.replaceFirst("(?s).*[/\\\\](?=.)", "")
        .replaceFirst("(?<=.)(\\.[A-Za-z]\\w{0,4})(\\.gz)?(?=$|[:\\[])", "");
  }

  /** Returns this label with plain text after it. */
  public Label then(String text) {
    return then(text, Level.BASE);
  }

  /** Returns this label with another after it. */
  public Label then(Label other) {
    return new Label(Stream.concat(runs.stream(), other.runs.stream()).toList());
  }

  /** Control characters, which XML cannot hold, become question marks. */
  Label then(String text, Level level) {
    return text.isEmpty()
        ? this
        : then(
            new Label(
                List.of(new Run(text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}]", "?"), level, null))));
  }

  String latex() {
    return Tex.joined(
        runs.stream()
            .map(
                run ->
                    run.latex != null
                        ? run.latex
                        : switch (run.level) {
                          case SUB -> "$_{" + run.text + "}$";
                          case SUPER -> "$^{" + run.text.replace(TIMES, "\\otimes ") + "}$";
                          case BASE -> Tex.text(run.text);
                        }));
  }

  boolean isEmpty() {
    return runs.isEmpty();
  }

  @Override
  public String toString() {
    return runs.stream().map(Run::text).collect(Collectors.joining());
  }
}
