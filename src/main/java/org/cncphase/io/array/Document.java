package org.cncphase.io.array;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.FluentIterable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import org.cncphase.io.source.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A text whose lines must all be accounted for. A parser claims them from the top down, as titles,
 * as a header or as data, and a line that it passes over refuses the file. Only {@link #read} gives
 * out a result, with what the lines that are no data say about it.
 */
final class Document {
  /** What a line may hold and still be empty. */
  private static final String BLANK = " \t\n,;`";

  private static final int MAX_TITLES = 1000;
  private static final int MAX_WORDS = 1 << 17;

  /** The text as it was written. */
  private final String raw;

  /** The same with blanks for its comments, so that each index means the same in both. */
  private final Comments plain;

  private final int start;
  private final int end;
  private final StringBuilder words = new StringBuilder();
  private final List<String> titles = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private int claimed;

  private Document(String raw, Comments plain, int start, int end) {
    this.raw = raw;
    this.plain = plain;
    this.start = start;
    this.end = end;
    claimed = start;
  }

  Document(String text) {
    this(text, new Comments(checkSize(text)), 0, text.length());
  }

  /** Refuses at once a text that no array within the limits could fill. */
  private static String checkSize(String text) {
    int words = 0;
    for (int i = 0, start = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean gap = c <= ' ' || c == ',' || c == ';';
      words += gap && (i > start || c > ' ') ? 1 : 0;
      start = gap ? i + 1 : start;
      Limits.check(
          Math.max(words, i - start), 4 * Limits.MAX_ENTRIES, "words, or characters in one");
    }
    return text;
  }

  /** Returns what is not claimed yet. */
  Cursor rest() {
    return new Cursor(plain.text, claimed, end);
  }

  /** Returns the same with its comments. */
  Cursor restAsWritten() {
    return new Cursor(raw, claimed, end);
  }

  static boolean isBlank(Cursor range) {
    Cursor in = range.copy();
    in.skipAny(BLANK);
    return in.peek() == 0;
  }

  /** Returns the lines of a range that are not empty. */
  static FluentIterable<Cursor> lines(Cursor range) {
    return FluentIterable.from(
        () ->
            new AbstractIterator<Cursor>() {
              private final Cursor in = range.copy();

              @Override
              protected @Nullable Cursor computeNext() {
                int from = in.at;
                in.skipAny(BLANK);
                if (in.peek() == 0) {
                  return endOfData();
                }
                Cursor line =
                    in.range(Math.max(from, in.text.lastIndexOf('\n', in.at) + 1), in.lineEnd());
                in.at = line.end;
                return line;
              }
            });
  }

  /** Claims a range as data, and refuses anything that was passed over before it. */
  void claim(int from, int to) {
    Cursor gap = new Cursor(plain.text, claimed, from);
    gap.skipAny(BLANK);
    if (gap.peek() != 0) {
      throw gap.range(gap.at, end)
          .error("this is no data, header or title, and a comment starts with #,");
    }
    claimed = Math.max(claimed, to);
  }

  /** Claims a range whose words are about the data. */
  void header(Cursor range) {
    claim(range.at, range.end);
    say(range.rest());
  }

  /** Claims a line as a title, which is reported. */
  void title(Cursor line) {
    header(line);
    skip(line.brief());
  }

  /** Counts a title for the report. */
  void skip(String title) {
    titles.add(title);
    Limits.check(titles.size(), MAX_TITLES, "title lines");
  }

  /** Takes words that stand among the data, such as the name and the arguments of a call. */
  void say(String text) {
    if (words.length() < MAX_WORDS) {
      words.append(text, 0, Math.min(text.length(), MAX_WORDS / 16)).append('\n');
    }
  }

  void note(String text) {
    notes.add(text);
  }

  /**
   * Gives a range to a parser, which must claim all of it. If it finds nothing, nothing is claimed.
   */
  <T> Optional<T> part(int from, int to, Function<Document, Optional<T>> parser) {
    return delegated(new Document(raw, plain, from, to), parser)
        .map(
            found -> {
              claim(from, to);
              return found;
            });
  }

  /** Gives all that is left to a parser. */
  <T> Optional<T> part(Function<Document, Optional<T>> parser) {
    return part(claimed, end, parser);
  }

  /** Has the rest read in another spelling, such as the plain form of LaTeX. */
  NumberArray spelledAs(String text, Function<Document, NumberArray> parser) {
    claim(claimed, end);
    return delegated(new Document(text), parser.andThen(Optional::of)).orElseThrow();
  }

  private <T> Optional<T> delegated(Document part, Function<Document, Optional<T>> parser) {
    Optional<T> found = parser.apply(part);
    if (found.isPresent()) {
      part.claim(part.end, part.end);
      words.append(part.words);
      part.titles.forEach(this::skip);
      notes.addAll(part.notes);
    }
    return found;
  }

  /** Cuts the text before each of some headings, into documents that are read one by one. */
  List<Document> sections(List<MatchResult> headings) {
    List<Document> sections = new ArrayList<>();
    for (int k = 0; k < headings.size(); k++) {
      MatchResult heading = headings.get(k);
      Document section =
          new Document(
              raw,
              plain,
              k == 0 ? start : heading.start(),
              k + 1 < headings.size() ? headings.get(k + 1).start() : end);
      Titles.claim(section, heading.start(), line -> line.sees(Titles.NUMBERS));
      section.header(new Cursor(plain.text, heading.start(), heading.end()));
      sections.add(section);
    }
    return sections;
  }

  /** Refuses a line that is left, reports the titles, and returns what the words say. */
  Caption finish(Consumer<String> listener) {
    claim(end, end);
    plain.comments.subMap(start, end).values().forEach(this::say);
    if (!titles.isEmpty()) {
      listener.accept(
          "skipped " + titles.size() + " title line(s), starting '" + titles.get(0) + "'");
    }
    notes.forEach(listener);
    return Caption.NONE.under(words.toString()).with(Sign.TEXT);
  }

  /** Returns the array of a parser that claims every line. */
  NumberArray read(Function<Document, NumberArray> parser, Consumer<String> listener) {
    NumberArray array = parser.apply(this);
    return array.with(array.caption.under(finish(listener)));
  }
}
