package org.cncphase.plot;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;

/**
 * Reads a label in which what stands between dollar signs is LaTeX. Tables get that as it is.
 * Pictures get its letters, signs, subscripts and superscripts, and refuse the rest.
 */
public final class MathLabel {
  private static final Pattern TOKEN = Pattern.compile("\\\\[a-zA-Z]++|\\\\?.");
  private static final Pattern FONT =
      Pattern.compile("\\\\(?:math(?:rm|it|bf|sf|cal)|text(?:rm)?|operatorname|rm|left|right|!)");
  private static final Pattern UPRIGHT =
      Pattern.compile("\\\\(?:log|ln|exp|cos|sin|tan|min|max|[{}%#&_])");
  private static final ImmutableMap<String, String> ALIASES =
      ImmutableMap.of(
          "\\leq",
          "\\le",
          "\\geq",
          "\\ge",
          "\\neq",
          "\\ne",
          "\\rightarrow",
          "\\to",
          "\\vert",
          "|",
          "\\lvert",
          "|",
          "\\rvert",
          "|",
          "-",
          "\u2212");

  /** The commands that pictures know and LaTeX has only with a package, and what stands in. */
  private static final ImmutableMap<String, String> PACKAGED =
      ImmutableMap.of(
          "\\ket",
          "|{",
          "\\lvert",
          "|",
          "\\rvert",
          "|",
          "\\text",
          "\\textrm",
          "\\operatorname",
          "\\mathrm");

  /** What may follow a fraction or a root on the line without seeming to be part of it. */
  private static final String APART = "[-+=<>,;)]|\\\\(?:right|leq?|geq?|neq?|to|approx|pm)";

  private static final int MAX_LENGTH = 1000;

  private final Deque<String> tokens;
  private final List<Label.Run> runs = new ArrayList<>();
  private final StringBuilder latex = new StringBuilder();

  private MathLabel(String mathematics) {
    tokens =
        new ArrayDeque<>(TOKEN.matcher(mathematics).results().map(MatchResult::group).toList());
  }

  public static Label of(String text) {
    List<String> parts = Splitter.onPattern("(?<!\\\\)\\$").splitToList(text);
    if (parts.size() % 2 == 0
        || text.length() > MAX_LENGTH
        || CharMatcher.javaIsoControl().matchesAnyOf(text)) {
      throw BadInputException.of(
          "a label with LaTeX is one line of at most %,d characters, whose dollar signs come in pairs; not '%s'",
          MAX_LENGTH, Label.of(text));
    }
    Label label = Label.of("");
    for (int i = 0; i < parts.size(); i++) {
      label =
          label.then(
              i % 2 == 0 ? Label.of(parts.get(i).replace("\\$", "$")) : mathematics(parts.get(i)));
    }
    return label;
  }

  private static Label mathematics(String text) {
    MathLabel reader = new MathLabel(text);
    while (!reader.tokens.isEmpty()) {
      reader.item(Label.Level.BASE);
    }
    String latex = text.isBlank() ? "" : "${" + Tex.typed(reader.latex.toString()) + "}$";
    reader.runs.add(0, new Label.Run("", Label.Level.BASE, latex));
    return new Label(reader.runs);
  }

  private String take() {
    String token = tokens.removeFirst();
    latex.append(PACKAGED.getOrDefault(token, token));
    return token;
  }

  /** Returns the next token that shows, or a closing parenthesis at the end. */
  private String ahead() {
    return tokens.stream()
        .filter(token -> !token.matches("[ }]|\\\\[,;! ]"))
        .findFirst()
        .orElse(")");
  }

  private boolean isNext(String pattern) {
    return !tokens.isEmpty() && tokens.getFirst().matches(pattern);
  }

  private void item(Label.Level level) {
    if (tokens.isEmpty() || isNext("[}%#&]")) {
      throw new BadInputException(
          "in a label's LaTeX a brace or an argument is missing, or a %, # or & has no backslash");
    }
    String written = take();
    String token = requireNonNull(ALIASES.getOrDefault(written, written));
    switch (token) {
      case "{" -> {
        while (!isNext("}")) {
          item(level);
        }
        take();
      }
      case "_", "^" -> {
        if (level == Label.Level.BASE) {
          argument("", token.equals("_") ? Label.Level.SUB : Label.Level.SUPER, "", level);
        } else {
          operand(token, level, false);
        }
      }
      case "\\ket" -> {
        argument("|", level, Label.KET, level);
        latex.append("}\\rangle ");
      }
      case "\\sqrt" -> {
        if (isNext("\\[")) {
          add("\\sqrt[]", level);
        } else {
          operand("\u221a", level, true);
        }
      }
      case "\\frac" -> {
        int start = runs.size();
        boolean follows = new Label(runs).toString().matches(".*[\\p{L}\\d./\u221a] *");
        operand("", level, false);
        operand("/", level, false);
        if (follows || !ahead().matches(APART)) {
          enclose(start, level);
        }
      }
      default ->
          add(
              token.matches("\\\\[,; ]|~")
                  ? " "
                  : FONT.matcher(token).matches()
                      ? ""
                      : UPRIGHT.matcher(token).matches()
                          ? token.substring(1)
                          : token.startsWith("\\")
                              ? Tex.SIGNS.inverse().getOrDefault(token.substring(1), token)
                              : token,
              level);
    }
    // A blank only ends the name of a command.
    if (written.matches("\\\\[a-zA-Z]++")
        && isNext(" ")
        && !UPRIGHT.matcher(token).matches()
        && !token.matches("\\\\(?:le|ge|ne|to|approx|times|pm)")) {
      take();
    }
  }

  private void argument(String before, Label.Level inner, String after, Label.Level level) {
    add(before, level);
    while (isNext(" ")) {
      take();
    }
    boolean font = isNext(FONT.pattern());
    item(inner);
    if (font) {
      item(inner);
    }
    add(after, level);
  }

  /** An operand of more than one number or letter gets parentheses, since it is set on the line. */
  private void operand(String sign, Label.Level level, boolean root) {
    add(sign, level);
    int start = runs.size();
    argument("", level, "", level);
    boolean runsOn =
        isNext("\\{")
            || (ahead().matches("[\\p{L}\\d.]|\\\\(?!ket)[a-zA-Z]++") && !ahead().matches(APART));
    if ((root && runsOn)
        || !new Label(runs.subList(start, runs.size()))
            .toString()
            .matches("\u221a?(?:[\\d.]++|\\p{L})")) {
      enclose(start, level);
    }
  }

  private void enclose(int start, Label.Level level) {
    runs.add(start, new Label.Run("(", level, ""));
    add(")", level);
  }

  private void add(String text, Label.Level level) {
    runs.add(new Label.Run(text, level, ""));
  }
}
