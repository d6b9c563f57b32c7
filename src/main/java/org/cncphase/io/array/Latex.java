package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Rewrites the mathematics of LaTeX as the plain text that the other readers take. */
final class Latex {
  private static final int MAX_LENGTH = 4 << 20;
  private static final Pattern IN_LAST_LINE = Pattern.compile("\\\\[a-zA-Z]{2}");
  private static final Pattern COMMAND = Pattern.compile("\\\\(?:[a-zA-Z]++|[^a-zA-Z])");

  /**
   * A decimal with its exponent, in either spelling, which must keep the precision of its digits.
   */
  private static final Pattern NUMBER =
      Pattern.compile(
          "([\\d.]++(?:\\(\\d++\\))?+)(?:e([-+]?\\d++)|\\s*+\\\\(?:times|cdot)\\s*+10\\^(?:\\{([-+]?\\d++)}|(\\d)))?");

  private static final Pattern WORD = Pattern.compile("[a-zA-Z]++");
  private static final Pattern COMMENT = Pattern.compile("(?m)(?<!\\\\)%.*+|^ *+#.*+");

  /** The name of the state, up to the sign of equality. */
  private static final Pattern NAME = Pattern.compile("(?:(?!\\\\begin|[-+&])[^=]){0,300}+=");

  private static final Pattern ENVIRONMENT =
      Pattern.compile(
          "\\\\(?:begin|end)\\{(?:equation|align|aligned|split|gather|multline|displaymath)\\*?}|\\\\label\\{[^{}]*+}|\\$|(?<!\\\\)\\\\[\\[\\]()]");

  /** Lines of words above the mathematics. */
  private static final Pattern TITLES = Pattern.compile("(?:[a-zA-Z ,.:'\\t]*+\\n)*+");

  /** The brackets that stand around a matrix which has none of its own. */
  private static final Pattern FENCED =
      Pattern.compile("[(\\[](\\[\\[(?!\\[)(?:[^]]++|](?!]))*+]])[)\\]]");

  private static final Pattern MATRIX =
      Pattern.compile("\\{[pbB]?(?:small)?matrix\\*?}(?:\\[[lcr]])?|\\{array}(?:\\{[lcr |]++})?");
  private static final Pattern ROW_SPACE = Pattern.compile("\\[[\\w. ]{1,20}+]");
  private static final Pattern NO_ROW = Pattern.compile("\\s*+(?=\\\\end)");
  private static final ImmutableMap<String, String> SYMBOLS =
      ImmutableMap.<String, String>builder()
          .put("pi", "(pi)")
          .put("omega", "(omega)")
          .put("imath", "(i)")
          .put("exp", "exp")
          .put("cos", "cos")
          .put("sin", "sin")
          .put("cdot", "*")
          .put("times", "*")
          .put("otimes", "@")
          .put("pm", "+/-")
          .put("rangle", ">")
          .put("langle", "<")
          .put("vert", "|")
          .put("lvert", "|")
          .put("rvert", "|")
          .put("mid", "|")
          .put("sigma", "sigma")
          .put("openone", "I")
          .buildOrThrow();
  private static final Pattern SPACING =
      Pattern.compile(
          "left|right|middle|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|nonumber|hline|rm|[,;:! \\n]");
  private static final Pattern FONT =
      Pattern.compile("math(?:rm|it|bf|bb|ds)|text(?:rm)?|operatorname|hat|num");

  private final Cursor in;
  private int depth;
  private int matrixMarks;

  private Latex(String text) {
    in = new Cursor(text);
  }

  /** Returns a text that is no LaTeX as it is. */
  static String plain(String text) {
    if (text.length() > MAX_LENGTH || text.indexOf('\\') < 0) {
      return text;
    }
    String body =
        CharMatcher.anyOf(" \t\n.,")
            .trimTrailingFrom(
                ENVIRONMENT.matcher(COMMENT.matcher(text).replaceAll("")).replaceAll(" "));
    if (!IN_LAST_LINE.matcher(body).find(body.lastIndexOf('\n') + 1)) {
      return text;
    }
    Latex latex = new Latex(body);
    if (!latex.in.accept(NAME)) {
      latex.in.accept(TITLES);
    }
    // A factor before a matrix needs its sign of multiplication.
    return FENCED
            .matcher(latex.upTo('\0'))
            .replaceAll("$1")
            .replaceAll("(?<=[\\w)])\\[", "*[")
            .replaceAll("]\\^\\(?T\\)?", "].T")
        + "\n";
  }

  /** Blanks mean nothing in LaTeX, so they are dropped, and a letter is set off by parentheses. */
  private String upTo(char closing) {
    Limits.checkNesting(++depth);
    StringBuilder text = new StringBuilder();
    for (in.skipAny(" \t\n~"); in.peek() != closing; in.skipAny(" \t\n~")) {
      int start = in.at;
      String next = item();
      if (!text.isEmpty()
          && !next.isEmpty()
          && isDigit(text.charAt(text.length() - 1))
          && isDigit(next.charAt(0))) {
        in.at = start;
        throw in.error("two numbers stand side by side; put a sign or & between them,");
      }
      text.append(next);
    }
    in.at++;
    depth--;
    return text.toString();
  }

  private static boolean isDigit(char c) {
    return c == '.' || Character.isDigit(c);
  }

  private String item() {
    int start = in.at;
    Matcher number = NUMBER.matcher(in.text).region(start, in.end);
    if (number.lookingAt()) {
      in.at = number.end();
      return number.group(1)
          + IntStream.of(2, 3, 4)
              .mapToObj(number::group)
              .filter(Objects::nonNull)
              .findFirst()
              .map(power -> "e" + power)
              .orElse("");
    }
    if (in.accept(COMMAND)) {
      return command(in.text.substring(start + 1, in.at), start);
    }
    if (in.accept(WORD)) {
      String word = in.text.substring(start, in.at);
      return word.matches("[ije]|ie") ? word.replaceAll("\\w", "($0)") : word;
    }
    char c = in.peek();
    if (c == 0 || c == '}') {
      throw in.error("the braces do not match");
    }
    in.at++;
    return switch (c) {
      case '{' -> upTo('}');
      case '^' -> "^(" + argument() + ")";
      case '_' -> "_" + argument();
      case '&' -> matrixMarks % 2 == 1 ? "," : "";
      default -> String.valueOf(c);
    };
  }

  private String argument() {
    in.skipAny(" \t\n");
    Limits.checkNesting(++depth);
    String text =
        Character.isLetterOrDigit(in.peek()) ? String.valueOf(in.text.charAt(in.at++)) : item();
    depth--;
    return text;
  }

  private String command(String name, int start) {
    return switch (name) {
      case "frac", "dfrac", "tfrac" -> "((" + argument() + ")/(" + argument() + "))";
      case "ket" -> "|" + argument() + ">";
      case "bra" -> "<" + argument() + "|";
      case "ketbra", "dyad" -> {
        String ket = argument();
        yield "|" + ket + "><" + (in.peek() == '{' ? argument() : ket) + "|";
      }
      case "phantom", "hphantom" -> {
        argument();
        yield "";
      }
      case "\\" -> {
        in.accept(ROW_SPACE);
        yield matrixMarks % 2 == 1 && !in.accept(NO_ROW) ? "],[" : "";
      }
      case "begin", "end" -> matrix(name.equals("begin"), start);
      default -> symbol(name, start);
    };
  }

  private String symbol(String name, int start) {
    if (name.equals("sqrt") && in.peek() != '[') {
      return "sqrt(" + argument() + ")";
    }
    if (FONT.matcher(name).matches()) {
      String text = argument();
      return text.matches("[ije]")
          ? "(" + text + ")"
          : name.matches("mathbb|mathds") && text.equals("1") ? "I" : text;
    }
    String symbol = SPACING.matcher(name).matches() ? "" : SYMBOLS.get(name);
    if (symbol == null) {
      in.at = start;
      throw in.error("this command of LaTeX is not known; write its value out,");
    }
    return symbol;
  }

  private String matrix(boolean begins, int start) {
    // Two matrices may be a real and an imaginary part.
    if (begins != (matrixMarks % 2 == 0) || ++matrixMarks > 4 || !in.accept(MATRIX)) {
      in.at = start;
      throw in.error("expected one matrix, pmatrix, bmatrix or array,");
    }

    return begins ? "[[" : "]]";
  }
}
