package org.cncphase.io.array;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/** Reads numbers that have no labels, below any titles: in brackets, or as the rows of a table. */
final class BareText {
  /** MATLAB displays a wide matrix in blocks of columns. */
  static final Pattern COLUMNS =
      Pattern.compile("(?m)^[ \\t]*+Columns? \\d++(?: (?:through|and) \\d++)?:?[ \\t]*+$");

  private static final Pattern SCALE =
      Pattern.compile("\\s*+1(?:\\.0*+)?(?:e[-+]\\d++) *+\\* *+(?=\\n)");

  /** Julia prints the zeros of a sparse matrix as dots, which are decoded as asterisks. */
  private static final Pattern SPARSE =
      Pattern.compile("\\s*+(?:\\w*Operator\\(dim=|[\\d*]++ Sparse)");

  private static final Pattern DOT = Pattern.compile("(?<!\\S)\\*(?!\\S)");

  private BareText() {}

  static NumberArray read(Document document) {
    Cursor all = document.rest();
    if (all.sees(SPARSE) && all.matcher(DOT).find()) {
      return document.spelledAs(
          "\n".repeat(all.line() - 1) + DOT.matcher(all.rest()).replaceAll("0"), BareText::read);
    }
    List<Cursor> titles = Titles.above(all);
    Cursor body =
        all.range(titles.isEmpty() ? all.at : titles.get(titles.size() - 1).end + 1, all.end);
    if (Document.isBlank(body)) {
      throw Titles.refusal(document);
    }
    body.at = Document.lines(body).iterator().next().at;
    boolean bracketed = body.sees(BracketedText.START);
    Table.Row first = Table.split(body.range(body.at, body.lineEnd()), false);
    Optional<Header> header = Header.above(document, body.at);
    // A title is a damaged row if it has the cells of one, and a number among them.
    Titles.claim(
        document,
        body.at,
        line ->
            !bracketed
                && !Titles.isSetApart(line)
                && Table.split(line, false).texts().size() == first.texts().size()
                && Table.split(line, false).margin() <= first.margin()
                && Titles.hasNumericCell(line, first.line(), first.delimiter()));
    NumberArray array =
        bracketed ? BracketedText.read(document, body) : table(document, body, first, header);
    if (!titles.isEmpty() && Titles.mayBeIn(array, titles)) {
      throw titles
          .get(titles.size() - 1)
          .error(
              "ambiguous: this may be a title or hold entries; start a title with #, and put a named array in brackets,");
    }
    return array;
  }

  private static NumberArray table(
      Document document, Cursor body, Table.Row first, Optional<Header> above) {
    // A data frame has an empty corner above its index, and may have numbers for names.
    Optional<Table.Row> second =
        Document.lines(body).skip(1).first().toJavaUtil().map(line -> Table.split(line, false));
    boolean numbered =
        second.isPresent()
            && first.margin() == second.get().margin() + 1
            && first.texts().stream().allMatch(name -> name.matches("\\d++"));

    if (numbered) {
      document.header(first.line());
      body.at = first.line().end;
    }
    Predicate<Header> cornered =
        header ->
            header.row().margin() == first.margin() + 1
                && (header.namesColumns() || first.texts().size() == header.names().size() + 1);
    boolean indexed = numbered || above.filter(cornered).isPresent();
    NumberArray table = indexed ? RowNumbers.read(document, body, true) : blocks(document, body);
    if (indexed) {
      int width = table.shape.get(1);
      int[] rows =
          places(
              Document.lines(body).transform(line -> Table.head(line).cell()).toList(),
              k -> Document.lines(body).toList().get(k));
      int names = numbered ? first.texts().size() : above.orElseThrow().names().size();
      if (names != width) {
        throw first.line().error("the rows do not have an entry for each name of the header,");
      }
      int[] columns =
          numbered ? places(first.texts(), k -> first.line()) : IntStream.range(0, width).toArray();
      table = table.select(table.shape, i -> rows[i / width] * width + columns[i % width]);
    } else if (first.margin() > 0
        && second.isEmpty()
        && !first.line().text.startsWith("\t", first.line().at)) {
      throw first.line().error("the row starts with an empty cell; write 0, or remove it,");
    } else if (table.isKet()
        && table.re.length > 2
        && body.rest().matches("(?s)0\\n(?!-?\\d++\\n).*+")) {
      document.note(
          "the 0 in the first line was read as an amplitude; remove it if it is a column's name");
    }
    // A header that names an imaginary part or an error makes one number of each row.
    List<Column> columns =
        above
            .filter(header -> header.namesColumns() || indexed)
            .map(Header::columns)
            .orElse(List.of());
    boolean parts =
        columns.stream().anyMatch(column -> column == Column.IMAGINARY || column.isError());
    return parts && !numbered && columns.size() < 4 && table.shape.get(1) == columns.size()
        ? Column.combine(table, above.orElseThrow().names())
        : table;
  }

  /** Returns where each of 0, 1, 2, ... stands in an index, which must have them all. */
  private static int[] places(List<String> index, IntFunction<Cursor> line) {
    int[] places = new int[index.size()];
    Arrays.fill(places, -1);
    for (int k = 0; k < places.length; k++) {
      Integer number = Ints.tryParse(index.get(k).replace("\"", ""));
      if (number == null || number < 0 || number >= places.length || places[number] >= 0) {
        throw line.apply(k)
            .error(
                "the index must count from 0, but has "
                    + Ascii.truncate(index.get(k), 20, "...")
                    + " in place of "
                    + k
                    + ",");
      }
      places[number] = k;
    }
    return places;
  }

  /** Reads rows, which MATLAB may display under a common factor and in blocks of columns. */
  private static NumberArray blocks(Document document, Cursor body) {
    Cursor in = body.copy();
    Entry scale = Entry.ONE;
    if (in.accept(SCALE)) {
      document.claim(body.at, in.at);
      scale =
          Entry.exact(
              new Complex(Double.parseDouble(body.range(body.at, in.at).rest().replace('*', ' '))));
    }
    List<NumberArray> blocks = new ArrayList<>();
    int entries = 0;
    for (Matcher heading = in.matcher(COLUMNS); in.at < in.end; ) {
      boolean more = body.text.indexOf("Column", in.at) >= 0 && heading.find();
      Cursor block = in.range(in.at, more ? heading.start() : in.end);
      if (!Document.isBlank(block) || (!more && blocks.isEmpty())) {
        blocks.add(RowNumbers.read(document, block, false));
        entries += blocks.get(blocks.size() - 1).re.length;
        Limits.checkEntries(entries);
        Limits.checkArrays(blocks.size());
      }
      in.at = more ? heading.end() : in.end;
      document.claim(block.end, in.at);
    }
    NumberArray table = blocks.size() == 1 ? blocks.get(0) : sideBySide(blocks);
    return scale.equals(Entry.ONE) ? table : table.times(scale);
  }

  private static NumberArray sideBySide(List<NumberArray> blocks) {
    if (blocks.stream().map(block -> block.shape.get(0)).distinct().count() != 1) {
      throw new BadInputException("the blocks of columns have different numbers of rows");
    }
    List<NumberArray> columns = new ArrayList<>();
    blocks.forEach(
        block ->
            IntStream.range(0, block.shape.get(1)).mapToObj(block::column).forEach(columns::add));
    int width = columns.size();
    return NumberArray.of(
        List.of(blocks.get(0).shape.get(0), width), i -> columns.get(i % width).at(i / width));
  }
}
