package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/** Rewrites the mathematics of LaTeX as the plain text that the other readers take. */
final class Latex {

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

  /** The name of the state on one line, up to a sign of equality that stands in no brackets. */
  private static final Pattern NAME =
      Pattern.compile(
          "\\s*+(?:(?!\\\\begin)(?:\\([^()\\n]{0,40}+\\)|\\{[^{}\\n]{0,40}+}|[^=\\n])){0,200}?(?:=|\\\\(?:approx|simeq|equiv|propto|coloneqq)(?![a-z]))");

  /** Signs in a name that make it something else than the state. */
  private static final Pattern ALTERED =
      Pattern.compile(
          "\\A\\s*+(?:[-\\d]|\\\\(?:[dt]?frac|sqrt|bra|langle))|\\^\\{?(?:T|\\*|\\\\(?:top|ast))|(?<![a-zA-Z])(?:Re|Im)(?![a-z])");

  private static final Pattern ENVIRONMENT =
      Pattern.compile(
          "\\\\(?:begin|end)\\{(?:equation|eqnarray|align|aligned|split|gather|multline|displaymath)\\*?}|\\\\(?:label|tag)\\{[^{}]*+}|\\$|(?<!\\\\)\\\\[\\[\\]()]");

  /** Lines of words above the mathematics. */
  private static final Pattern TITLES =
      Pattern.compile("(?:[ \\t]*+(?:[a-zA-Z][-a-zA-Z ,.:'()\\t]*+)?\\n)*+");

  /** The brackets that stand around a matrix which has none of its own. */
  private static final Pattern FENCED =
      Pattern.compile("[(\\[](\\[\\[(?!\\[)(?:[^]]++|](?!]))*+]])[)\\]]");

  private static final Pattern MATRIX =
      Pattern.compile(
          "\\{[pbB]?(?:small)?matrix\\*?}(?:\\[[lcr]])?|\\{array}(?:\\{(?:[lcr |]++|\\*\\{\\d++}[lcr])})?");
  private static final Pattern OMEGA = Pattern.compile(" *+(?:\\\\omega|\\{\\\\omega})");
  private static final Pattern OPENING =
      Pattern.compile("(?:\\\\(?:left|[bB]igg?l?|!) *+){0,2}+[(\\[]");
  private static final Pattern CONTINUED =
      Pattern.compile(
          "\\s*+(?:[/^\\d]|i(?![a-z])|\\\\(?:pi|cdot|times|[dt]?frac|mathrm\\{i|imath))");
  private static final Pattern ROW_SPACE = Pattern.compile("\\[[\\w. ]{1,20}+]");
  private static final Pattern NO_ROW = Pattern.compile("\\s*+(?=\\\\end)");
  private static final ImmutableMap<String, String> SYMBOLS =
      ImmutableMap.<String, String>builder()
          .put("pi", "(pi)")
          .put("omega", "(omega)")
          .put("imath", "(i)")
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
  private int counted;
  private int matrixMarks;

  /** Whether square brackets may hold a list, and do not only group. */
  private final boolean listed;

  private Latex(String text) {
    in = new Cursor(text);
    listed = text.replace("\\,", "").contains(",");
  }

  /**
   * Gives the titles and the state's name to a document. Returns a text that is no LaTeX as it is.
   */
  static String plain(String text, Document document) {
    if (text.indexOf('\\') < 0) {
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
    latex.in.accept(TITLES);
    int start = latex.in.at;
    if (latex.in.accept(NAME) && ALTERED.matcher(body.substring(start, latex.in.at)).find()) {
      latex.in.at = start;
      throw latex.in.error(
          "the left side is not the state itself; remove it, or solve for the state,");
    }
    Document.lines(new Cursor(body, 0, start))
        .forEach(
            line -> {
              document.skip(line.brief());
              document.say(line.rest());
            });
    document.say(body.substring(start, latex.in.at).replaceAll("\\\\(?!rho)[a-zA-Z]++", " "));
    String plain =
        latex.lineEnds()
            + latex
                .upTo('\0')
                .replaceAll("sigma\\^\\((\\w)\\)", "sigma_$1")
                .replace("(omega)^(*)", "(1/omega)");
    if (plain.contains("--")) {
      throw new BadInputException(
          "two minus signs follow each other, perhaps across a line break; keep one");
    }
    // A factor before a matrix needs its sign of multiplication.
    return FENCED
            .matcher(plain)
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
      text.append(
              isDigit(next.isEmpty() ? ' ' : next.charAt(0))
                      && text.length() > 2
                      && text.indexOf("(i)", text.length() - 3) >= 0
                  ? "*"
                  : "")
          .append(next);
    }
    in.at++;
    depth--;
    return text.toString();
  }

  /**
   * Returns the line ends that were passed since the last call, so that messages name the right
   * line.
   */
  private String lineEnds() {
    in.skipAny(" \t\n");
    String ends = CharMatcher.is('\n').retainFrom(in.text.substring(counted, in.at));
    counted = in.at;
    return ends;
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
      case '[', ']' -> !listed ? (c == '[' ? "(" : ")") : String.valueOf(c);
      case ',' -> {
        if (matrixMarks % 2 == 1) {
          in.at = start;
          throw in.error("a comma stands in a matrix; write decimals with a point,");
        }
        yield ",";
      }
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
      case "exp", "cos", "sin" -> function(name);
      case "bar", "overline" -> in.accept(OMEGA) ? "(1/omega)" : symbol(name, start);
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
        yield matrixMarks % 2 == 1 && !in.accept(NO_ROW) ? "]," + lineEnds() + "[" : "";
      }
      case "begin", "end" -> matrix(name.equals("begin"), start);
      default -> symbol(name, start);
    };
  }

  /**
   * Only brackets say where an argument ends, or braces or a fraction that nothing could continue.
   */
  private String function(String name) {
    String power = in.accept('^') ? "^(" + argument() + ")" : "";
    in.skipAny(" ");
    int start = in.at;
    if (power.isEmpty() && new Cursor(in.text, start, in.end).accept(OPENING)) {
      return name;
    }
    boolean delimited =
        in.peek() == '{'
            || in.text.startsWith("frac", start + 1)
            || in.text.startsWith("frac", start + 2);
    String argument = delimited ? item() : in.accept(OPENING) ? "(" + upTo(')') + ")" : "";
    boolean bracketed =
        !delimited || in.text.startsWith("\\right)", in.text.lastIndexOf('\\', in.at - 1));
    if (argument.isEmpty()
        || (!bracketed && new Cursor(in.text, in.at, in.end).accept(CONTINUED))) {
      in.at = start;
      throw in.error("ambiguous: put the argument of " + name + " in parentheses,");
    }
    return name + "(" + argument + ")" + power;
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

    return begins ? "[[" + lineEnds() : "]]";
  }
}
