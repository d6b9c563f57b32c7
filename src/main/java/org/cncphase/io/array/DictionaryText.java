package org.cncphase.io.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.io.source.Limits;

/**
 * Reads labels with their values from a dictionary, or a list of pairs, as Python or JSON writes
 * one.
 */
final class DictionaryText {
  private static final String KEY =
      "(?:np\\.str_\\()?[\"']" + LabelledText.LABEL + "[\"']\\)?\\s*+";
  private static final Pattern START =
      Pattern.compile("(?:\\w{1,64}\\s*+=\\s*+)?(?:\\{|\\[(?=\\s*+[(\\[]))");
  private static final Pattern ITEM = Pattern.compile("\\s*+" + KEY + ":\\s*+");
  private static final Pattern PAIR =
      Pattern.compile("\\s*+[(\\[]\\s*+(?![\"']\\d[\"'])" + KEY + ",\\s*+");
  private static final Pattern INNER = Pattern.compile("\\{(?=" + ITEM.pattern() + ")");

  private static final Pattern TWO_NUMBERS =
      Pattern.compile("[\\[(][^,)\\]]{1,200}+,[^,)\\]]{1,200}+[)\\]]");

  private DictionaryText() {}

  /**
   * Reads a text that is one dictionary whose keys are all labels; nothing if it is something else.
   *
   * @param errors whether a pair under a Pauli string is a value and its error
   */
  static Optional<NumberArray> read(Document document, boolean errors) {
    Cursor in = document.rest();
    in.skipAny(" \t\n");
    int start = in.at;
    if (!in.accept(START)) {
      return Optional.empty();
    }
    document.header(in.range(start, in.at - 1));
    Optional<NumberArray> items = items(in, errors).filter(array -> Document.isBlank(in));
    document.claim(start, in.at);
    return items;
  }

  /** Reads the only such dictionary inside a document. */
  static Optional<NumberArray> inner(String text) {
    List<Integer> starts = INNER.matcher(text).results().limit(2).map(MatchResult::end).toList();
    return starts.size() == 1
        ? items(new Cursor(text, starts.get(0), text.length()), false)
        : Optional.empty();
  }

  private static Optional<NumberArray> items(Cursor in, boolean errors) {
    boolean pairs = in.text.charAt(in.at - 1) == '[';
    Matcher key = (pairs ? PAIR : ITEM).matcher(in.text);
    NumberGrammar grammar = new NumberGrammar(false);
    List<String> labels = new ArrayList<>();
    ArrayBuilder values = new ArrayBuilder();
    values.open();
    boolean kets = false;
    while (key.region(in.at, in.end).lookingAt()) {
      String label = LabelledText.label(key);
      in.at = key.end();
      kets |= key.group().contains("|");
      // Under a short key, a list is a named array and not a real and an imaginary part.
      boolean error = errors && !Caption.isDigits(label) && in.sees(TWO_NUMBERS);
      if (in.peek() == '{' || (in.peek() == '[' && !label.matches("\\d\\d+") && !error)) {
        return Optional.empty();
      }
      labels.add(label);
      Limits.check(labels.size(), LabelledText.MAX_LABELS, "labels");
      values.add(error || in.peek() == '[' ? pair(in, grammar, error) : grammar.delimited(in));
      in.skipAny(pairs ? " \t\n)]" : " \t\n");
      in.accept(',');
    }
    in.skipAny(" \t\n");
    if (labels.isEmpty() || !(in.accept(pairs ? ']' : '}') || (pairs && in.peek() == 0))) {
      return Optional.empty();
    }
    values.close();
    return Optional.of(
        values.build().labelled(labels, List.of()).with(kets ? Sign.IN_KETS : Sign.TEXT));
  }

  private static Entry pair(Cursor in, NumberGrammar grammar, boolean error) {
    in.at++;
    in.skipAny(" \t\n");
    Entry re = grammar.delimited(in);
    boolean comma = in.accept(',');
    in.skipAny(" \t\n");
    Entry im = grammar.delimited(in);
    in.skipAny(" \t\n");
    if (!comma || !(in.accept(']') || in.accept(')')) || (error && !(im.value().getReal() >= 0))) {
      throw in.error(
          error
              ? "expected a value and an error that is not negative"
              : "expected a real and an imaginary part");
    }
    return error ? new Entry(re.value(), re.slack(), im.value()) : re.plus(im.scaled(Entry.I));
  }
}
