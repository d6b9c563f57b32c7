package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.io.source.Limits;

/**
 * Takes the comments and a console's prompts out of a text, and leaves all else where it stands.
 */
final class Comments {
  private static final Pattern PROMPT =
      Pattern.compile("(?m)Out ?\\[\\d++] ?[=:]|(?:>>>?|julia>|In ?\\[\\d++] ?:=?)(?:[^\\n=]*+$)?");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A|[A-Z/0]{3,6}[!?])|(?<=\\d[,;\\t])#{3,}+(?=[,;\\t\\n]|$)");

  /** A percent sign that is a unit is no comment, and is refused later. */
  private static final Pattern PERCENT =
      Pattern.compile(
          "(?<=\\d|[\\d.][ij])%|(?<=\\d |[\\d.][ij] )%(?= *+(?:[,;\\t\\n\\]\"]|$|[-\\d.]++ ?%))");

  /** Mathematica and MATLAB continue a line. NumPy's ellipsis has a line to itself. */
  private static final Pattern CONTINUATION =
      Pattern.compile("\\\\\\n|(?<=\\S {0,80})\\.\\.\\.\\n");

  private static final int MAX_COMMENTS = 1 << 18;

  /** The text with blanks for its comments. */
  final String text;

  /** The comments by where they start. */
  final NavigableMap<Integer, String> comments = new TreeMap<>();

  Comments(String written) {
    // Mathematica's pi gets a spelling of the same length.
    String raw = written.replace("\\[Pi]", "(pi) ");
    text =
        Stream.of("#", "%", "(*", "\\\n", "...", ">", "Out", "In").anyMatch(raw::contains)
            ? blanked(raw)
            : raw;
  }

  private String blanked(String raw) {
    StringBuilder kept = new StringBuilder(raw.length());
    // What a continuation takes out is put back at the end of its line, as an empty line.
    StringBuilder owed = new StringBuilder();
    boolean braces = raw.contains("{");
    for (Cursor in = new Cursor(raw); in.at < in.end; ) {
      int from = in.at;
      char c = in.peek();
      if (c == '#' && in.peek(1) != ' ' && sees(in, SPREADSHEET_ERROR)) {
        throw in.error("a spreadsheet's error stands in place of a number");
      } else if (c == '#' || (c == '%' && !sees(in, PERCENT))) {
        in.at = in.lineEnd();
      } else if (braces && in.accept("(*")) {
        int close = raw.indexOf("*)", in.at);
        in.at = close < 0 ? in.end : close + 2;
      } else if ((c == '\\' || (c == '.' && in.peek(1) == '.')) && sees(in, CONTINUATION)) {
        in.at = in.lineEnd() + 1;
        owed.append('\n').append(" ".repeat(in.at - from - 1));
        continue;
      } else if (">OIj".indexOf(c) < 0 || (from > 0 && in.peek(-1) != '\n') || !in.accept(PROMPT)) {
        if (c == '\n') {
          kept.append(owed);
          owed.setLength(0);
        }
        kept.append(raw.charAt(in.at++));
        continue;
      }
      comments.put(from, raw.substring(from, Math.min(in.at, from + 500)));
      Limits.check(comments.size(), MAX_COMMENTS, "comments");
      kept.append(CharMatcher.isNot('\n').replaceFrom(raw.substring(from, in.at), ' '));
    }
    return kept.append(owed).toString();
  }

  private static boolean sees(Cursor in, Pattern pattern) {
    return in.matcher(pattern).useTransparentBounds(true).lookingAt();
  }
}
