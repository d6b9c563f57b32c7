package org.cncphase.io.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

  private DictionaryText() {}

  /**
   * Reads a text that is one dictionary whose keys are all labels; nothing if it is something else.
   */
  static Optional<NumberArray> read(String text) {
    if (text.length() > LabelledText.MAX_LENGTH) {
      return Optional.empty();
    }
    Cursor in = new Cursor(TextCleaner.withoutComments(text).strip());
    return in.accept(START) ? items(in).filter(array -> in.peek() == 0) : Optional.empty();
  }

  /** Reads the only such dictionary inside a document. */
  static Optional<NumberArray> inner(String text) {
    List<Integer> starts = INNER.matcher(text).results().limit(2).map(MatchResult::end).toList();
    return starts.size() == 1
        ? items(new Cursor(text, starts.get(0), text.length()))
        : Optional.empty();
  }

  private static Optional<NumberArray> items(Cursor in) {
    boolean pairs = in.text.charAt(in.at - 1) == '[';
    Matcher key = (pairs ? PAIR : ITEM).matcher(in.text);
    NumberGrammar grammar = new NumberGrammar('.', false);
    List<String> labels = new ArrayList<>();
    ArrayBuilder values = new ArrayBuilder();
    values.open();
    while (key.region(in.at, in.end).lookingAt()) {
      String label = LabelledText.label(key);
      in.at = key.end();
      // Under a short key, a list is a named array and not a real and an imaginary part.
      if (in.peek() == '{' || (in.peek() == '[' && !label.matches("\\d\\d+"))) {
        return Optional.empty();
      }
      labels.add(label);
      values.add(in.accept('[') ? pair(in, grammar) : grammar.delimited(in));
      in.skipAny(pairs ? " \t\n)]" : " \t\n");
      in.accept(',');
    }
    in.skipAny(" \t\n");
    if (labels.isEmpty() || !(in.accept(pairs ? ']' : '}') || (pairs && in.peek() == 0))) {
      return Optional.empty();
    }
    values.close();
    return Optional.of(values.build().with(Caption.of(labels, List.of())));
  }

  private static Entry pair(Cursor in, NumberGrammar grammar) {
    in.skipAny(" \t\n");
    Entry re = grammar.delimited(in);
    boolean comma = in.accept(',');
    in.skipAny(" \t\n");
    Entry im = grammar.delimited(in);
    in.skipAny(" \t\n");
    if (!comma || !in.accept(']')) {
      throw in.error("expected a real and an imaginary part");
    }
    return re.plus(im.scaled(Entry.I));
  }
}
