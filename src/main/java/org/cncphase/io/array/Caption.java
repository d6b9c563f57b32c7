package org.cncphase.io.array;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.Ordering;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.base.BadInputException;

/**
 * What a file says about its numbers: their labels, and the facts in its titles, header, comments,
 * keys and names. The words themselves are parsed once, and go no further. Immutable.
 */
public final class Caption {
  static final Caption NONE = new Caption(new Words(""), Set.of(), List.of(), List.of(), 0);

  private final Words words;
  private final Set<Sign> given;
  private final List<String> labels;
  private final List<String> rowLabels;
  private final int presumed;

  private record Words(String text, Supplier<Map<Sign, String>> signs, Supplier<StatedSize> size) {
    Words(String text) {
      this(
          text,
          Suppliers.memoize(
              () ->
                  Sign.in(
                      text.replaceAll("(?im)^\\W*+created by octave.*+|^ *+basis:.*+", "")
                          .replace('_', ' '))),
          Suppliers.memoize(() -> new StatedSize(text)));
    }
  }

  private Caption(
      Words words, Set<Sign> given, List<String> labels, List<String> rowLabels, int presumed) {
    this.words = words;
    this.given = given;
    this.labels = labels;
    this.rowLabels = rowLabels;
    this.presumed = presumed;
  }

  /** Returns the caption with more words before its own. */
  Caption under(String more) {
    return new Caption(new Words(more + "\n" + words.text), given, labels, rowLabels, presumed);
  }

  Caption under(Caption other) {
    return under(other.words.text).with(other.given.toArray(Sign[]::new));
  }

  Caption with(Sign... signs) {
    return new Caption(words, Sets.union(given, Set.of(signs)), labels, rowLabels, presumed);
  }

  Caption labelled(List<String> columns, List<String> rows) {
    boolean numbered =
        columns.stream()
            .anyMatch(
                label ->
                    label.charAt(0) != 'L'
                        && !isDigits(label)
                        && CharMatcher.inRange('0', '9').matchesAnyOf(label));
    return new Caption(
        words, numbered ? with(Sign.NUMBERED).given : given, columns, rows, presumed);
  }

  Caption presuming(int d) {
    return new Caption(words, given, labels, rowLabels, d);
  }

  /** Returns whether a label is that of a basis state. */
  public static boolean isDigits(String label) {
    return !label.isEmpty() && CharMatcher.inRange('0', '9').matchesAllOf(label);
  }

  /** Returns the label of each index of the last axis, without quotes or brackets; or none. */
  public List<String> labels() {
    return labels;
  }

  /** Returns the same for the first axis of a table that has both. */
  public List<String> rowLabels() {
    return rowLabels;
  }

  /** Returns the d that signs were read for, or 0: 2 for the kets |+> and |->, or omega's order. */
  public int presumed() {
    return presumed;
  }

  /** Returns whether the file says any of these. */
  public boolean says(Sign... signs) {
    return Stream.of(signs)
        .anyMatch(sign -> given.contains(sign) || words.signs.get().containsKey(sign));
  }

  /** Returns the line with the first of these signs that the words have, for a message. */
  public String quote(Sign... signs) {
    return Stream.of(signs)
        .map(words.signs.get()::get)
        .filter(Objects::nonNull)
        .findFirst()
        .map(line -> "'" + Ascii.truncate(line, 50, "...") + "'")
        .orElse("its heading");
  }

  public StatedSize size() {
    return words.size.get();
  }

  /** Returns the order of the qudits. What the file states binds, and the user says the rest. */
  public QuditOrder order(boolean littleEndian) {
    QuditOrder listed =
        new QuditOrder(false, says(Sign.NUMBERED) ? List.of() : StatedSize.ranks(size().names()));
    int n = listed.listed().size();
    if (listed.moves(n)
        && says(Sign.LAST_FIRST)
        && !Ordering.natural().reverse().isOrdered(listed.listed())) {
      throw new BadInputException(
          "it lists its qudits in one order, and says that they stand in another");
    }
    return listed.moves(n) ? listed : side(littleEndian);
  }

  /** The same without any list of qudits, which in measured data may be a device's. */
  public QuditOrder side(boolean littleEndian) {
    boolean last = says(Sign.LAST_FIRST) || (littleEndian && !says(Sign.FIRST_FIRST));
    return new QuditOrder(last && !says(Sign.NUMBERED), List.of());
  }
}
