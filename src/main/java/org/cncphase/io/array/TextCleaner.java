package org.cncphase.io.array;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.base.BadInputException;

/** Removes from a text what surrounds its numbers: comments, prompts and a data frame's index. */
final class TextCleaner {
  private static final Pattern PROMPT =
      Pattern.compile(
          "(?m)^(?:Out ?\\[\\d++] ?[=:]|(?:>>>?|julia>|In ?\\[\\d++] ?:=?)(?:[^\\n=]*+$)?)");
  private static final Pattern JULIA_TYPE = Pattern.compile("(?:Complex|Rational)\\{\\w++}(?=\\[)");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A|[A-Z/0]{3,6}[!?])|(?<=\\d[,;\\t])#{3,}+(?=[,;\\t\\n]|$)");
  private static final Pattern PERCENT =
      Pattern.compile(
          "(?<=\\d|[\\d.][ij])%|(?<=\\d |[\\d.][ij] )%(?= *+(?:[,;\\t\\n\\]\"]|$|[-\\d.]++ ?%))");
  private static final Pattern DATA_FRAME =
      Pattern.compile("\\A([,;\\t])[^\\n]*+\\n(?=0\\1[^\\n]*+\\n1\\1)");

  private static final Pattern ANGLED =
      Pattern.compile("(?s)\\s*+<[\\w.]++[^\\[]{0,300}?\\bnumpy=\\s*+(.*)>\\s*+");

  /** Mathematica's MatrixForm, as it is copied. */
  private static final Pattern PARENTHESISED =
      Pattern.compile("(?s)\\s*+\\(\\s*+(\\{.*})\\s*+\\)\\s*+");

  /** Julia prints the zeros of a sparse matrix as dots, which are decoded as asterisks. */
  private static final Pattern SPARSE =
      Pattern.compile("\\s*+(?:\\w*Operator\\(dim=|[\\d*]++ Sparse)");

  /** Cirq ends a result with the global phase, as a ket of no qudits. */
  private static final Pattern EMPTY_KET =
      Pattern.compile("\\nphase:\\s++output vector: [^|\\n]*+\\|>\\s*+\\z");

  private TextCleaner() {}

  static String withoutEmptyKet(String text) {
    return text.contains("|>") ? EMPTY_KET.matcher(text).replaceFirst("") : text;
  }

  static String clean(String original) {
    String text = withoutComments(original).replace("\\[Pi]", "pi");
    text = JULIA_TYPE.matcher(PROMPT.matcher(text).replaceAll("")).replaceAll("");
    for (Pattern around : List.of(ANGLED, PARENTHESISED)) {
      Matcher inner = around.matcher(text);
      text = inner.matches() ? inner.group(1) : text;
    }
    text = SPARSE.matcher(text).lookingAt() ? text.replaceAll("(?<=\\s)\\*(?=\\s|$)", "0") : text;
    Matcher frame = DATA_FRAME.matcher(text);
    if (!frame.lookingAt()) {
      return text;
    }
    int[] next = {0};
    return Pattern.compile("(?m)\\A.*+|^(\\d++)" + frame.group(1))
        .matcher(text)
        .replaceAll(
            index -> {
              if (index.group(1) != null && !index.group(1).equals(String.valueOf(next[0]++))) {
                throw BadInputException.of(
                    "the first column counts the rows, but has %s in place of %d",
                    Ascii.truncate(index.group(1), 20, "..."), next[0] - 1);
              }
              return "";
            });
  }

  /** Blanks out comments and joins continued lines. */
  static String withoutComments(String text) {
    if (Stream.of("#", "%", "(*", "\\\n", "...").noneMatch(text::contains)) {
      return text;
    }
    StringBuilder kept = new StringBuilder(text.length());
    boolean braces = text.contains("{");
    for (Cursor in = new Cursor(text); in.at < in.end; ) {
      if (in.peek() == '#'
          && SPREADSHEET_ERROR
              .matcher(text)
              .useTransparentBounds(true)
              .region(in.at, in.end)
              .lookingAt()) {
        throw in.error("a spreadsheet's error stands in place of a number");
      }
      // A percent sign that is a unit is no comment, and is refused later.
      if (in.peek() == '#'
          || (in.peek() == '%'
              && !PERCENT
                  .matcher(text)
                  .useTransparentBounds(true)
                  .region(in.at, in.end)
                  .lookingAt())) {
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

  /** MATLAB continues a line with three dots at its end; NumPy's ellipsis has a line to itself. */
  private static boolean acceptContinuation(Cursor in) {
    if (!in.text.startsWith("...\n", in.at)) {
      return false;
    }
    int before = in.at - 1;
    while (before >= 0 && in.text.charAt(before) == ' ') {
      before--;
    }
    return before >= 0 && in.text.charAt(before) != '\n' && in.accept("...\n");
  }
}
