package org.cncphase.io.array;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.CharMatcher;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.algebra.PauliText;
import org.cncphase.io.source.Limits;

/** Reads the table of Cirq's measure_observables_df, whose variance is that of the mean. */
final class CirqMeans {
  private static final List<String> NEEDED =
      List.of("observable", "mean", "variance", "repetitions");
  private static final Pattern FACTOR =
      Pattern.compile(
          "(?:cirq\\.)?(" + PauliText.AXIS + ")\\(((?:[^()]++|\\([^()]*+\\))++)\\)(?:\\*(?=.)|$)");
  private static final Pattern ON_LINE =
      Pattern.compile("(?:q|cirq\\.LineQubit)\\((\\d{1,6})\\)|(\\d{1,6})");

  private CirqMeans() {}

  /** Returns nothing if the text has no such header. */
  static Optional<NumberArray> read(Document document) {
    Cursor first = Document.lines(document.rest()).first().or(document.rest());
    Table.Row header = Table.split(first.start(), false);
    List<Integer> places =
        NEEDED.stream().map(name -> header.margin() + header.texts().indexOf(name)).toList();
    if (header.delimiter() == Table.BLANKS || !header.texts().containsAll(NEEDED)) {
      return Optional.empty();
    }
    document.claim(first.at, first.end);
    FluentIterable<Table.Row> rows =
        Document.lines(document.rest())
            .transform(line -> Table.split(line, header.delimiter(), false));
    Limits.check(rows.size(), LabelledText.MAX_LABELS, "rows with labels");
    int prepared = header.margin() + header.texts().indexOf("init_state");
    refuseIf(
        header.texts().contains("init_state")
            && rows.transform(row -> row.text(prepared)).toSet().size() > 1,
        "its rows prepare several states; give those of one");
    NumberArray table = RowNumbers.read(rows.transform(row -> row.select(places.subList(1, 3))));
    document.claim(first.end, document.rest().end);
    List<List<MatchResult>> products = new ArrayList<>();
    for (Table.Row row : rows) {
      String text = CharMatcher.is('-').trimLeadingFrom(row.text(places.get(0)));
      products.add(FACTOR.matcher(text).results().toList());
      if (row.width() > header.width()
          || text.isEmpty()
          || !FACTOR.matcher(text).replaceAll("").isEmpty()
          || !(table.re[2 * products.size() - 1] >= 0)) {
        throw row.line()
            .error(
                "expected a product such as X(q(0))*Z(q(1)) with no factor before it, and a variance of at least 0,");
      }
    }
    List<String> names =
        products.stream().flatMap(List::stream).map(factor -> factor.group(2)).distinct().toList();
    boolean numbered = names.stream().allMatch(ON_LINE.asMatchPredicate());
    List<String> sorted = StatedSize.inOrder(names);
    if (!numbered) {
      document.note(
          "the qubits were numbered in the order "
              + String.join(", ", Iterables.limit(sorted, 20)));
    }
    Function<MatchResult, String> factor =
        f ->
            f.group(1)
                + (numbered
                    ? CharMatcher.inRange('0', '9').retainFrom(f.group(2))
                    : sorted.indexOf(f.group(2)));
    List<String> labels =
        Streams.zip(
                rows.stream(),
                products.stream(),
                (row, product) ->
                    (row.text(places.get(0)).startsWith("-") ? "-" : "")
                        + product.stream().map(factor).collect(Collectors.joining("*")))
            .toList();
    NumberArray errors =
        NumberArray.of(
            List.of(labels.size()), k -> Entry.exact(new Complex(Math.sqrt(table.re[2 * k + 1]))));
    return Optional.of(table.column(0).withErrors(errors).labelled(labels, List.of()));
  }
}
