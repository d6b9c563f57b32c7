package org.cncphase.io.survey;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.FluentIterable;
import com.google.common.io.Closer;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Csv;
import org.cncphase.io.source.Sources;
import org.cncphase.region.Shard;
import org.jspecify.annotations.Nullable;

/**
 * The CSV file of one shard of a table of states. A row is its index, the number of rows in all
 * shards, the table's own cells, and a key that is the same in all shards of one table.
 */
public final class TableShard implements AutoCloseable {
  private static final String START = "index,rows,";
  private static final Pattern CELL = Pattern.compile("((?:\"[^\"]*+\")++|[^\",\n]*+)[,\n]");
  private static final int MAX_LINE = 100_000;
  // A merged table has these columns even if they are empty.
  private static final Set<String> ALWAYS = Set.of("state", "d", "n", "error");

  private final List<String> columns;
  private final long rows;
  private final String key;
  private final RowLog log;
  private long done;
  private long marked;

  /** A row, with its cells as they are written. */
  private record Row(long index, long rows, List<String> cells, String key) {}

  /** The rows of one file. */
  private static final class Rows {
    final Path file;
    final InputStream in;
    final List<String> header;
    long wholeBytes;
    boolean torn;

    Rows(Path file, InputStream stream) {
      this.file = file;
      in = new BufferedInputStream(stream);
      header = line();
    }

    /** Returns the cells of the next whole line; none at the end. */
    private List<String> line() {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      int c = 0;
      try {
        while (c != '\n' && bytes.size() < MAX_LINE && (c = in.read()) >= 0) {
          bytes.write(c);
        }
      } catch (IOException e) {
        throw AtomicFile.refusal(file, e);
      }
      String text = bytes.toString(StandardCharsets.UTF_8);
      check(
          bytes.size() < MAX_LINE
              && (wholeBytes > 0 || text.startsWith(START) || START.startsWith(text)));
      torn |= c < 0 && !text.isEmpty();
      wholeBytes += c < 0 ? 0 : bytes.size();
      return c < 0 ? List.of() : CELL.matcher(text).results().map(cell -> cell.group(1)).toList();
    }

    Optional<Row> next() {
      List<String> cells = line();
      check(
          cells.isEmpty()
              || (cells.size() == header.size()
                  && cells.size() > 3
                  && (cells.get(0) + "," + cells.get(1)).matches("\\d{1,9},\\d{1,9}")));
      return cells.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new Row(
                  Long.parseLong(cells.get(0)),
                  Long.parseLong(cells.get(1)),
                  cells.subList(2, cells.size() - 1),
                  cells.get(cells.size() - 1)));
    }

    private void check(boolean holds) {
      refuseIf(!holds, "%s is no shard of a table as a run writes it, and was left as it is", file);
    }
  }

  /** Opens or creates a shard's file, and continues the run that it holds. */
  public TableShard(Path file, Shard shard, List<String> columns, long rows, String key) {
    this.columns = columns;
    this.rows = rows;
    this.key = key;
    log =
        RowLog.open(
            file,
            START + Csv.row(FluentIterable.from(columns).append("table").toList()),
            (held, size) -> {
              Rows reader = new Rows(file, held);
              for (Optional<Row> row = reader.next(); row.isPresent(); row = reader.next()) {
                refuseIf(
                    !row.get().key.equals(key) || row.get().cells.size() != columns.size(),
                    "%s holds a table of other states or options, so it was left as it is",
                    file);
                RowLog.checkPlace(file, shard, done++, row.get().index);
                marked += row.get().cells.get(columns.indexOf("error")).isEmpty() ? 0 : 1;
              }
              return done == 0 ? 0 : reader.wholeBytes;
            });
  }

  /** Returns the number of rows in the file. */
  public long done() {
    return done;
  }

  /** Returns how many rows of earlier runs have an error. */
  public long marked() {
    return marked;
  }

  /** Appends a row, given its cells by their columns. */
  public void append(long index, Map<String, Object> cells) {
    log.append(
        index
            + ","
            + rows
            + ","
            + Csv.row(
                    FluentIterable.from(columns)
                        .<Object>transform(column -> cells.getOrDefault(column, ""))
                        .append(key)
                        .toList())
                .replaceAll("[\r\n](?!\\z)", " "));
    done++;
  }

  @Override
  public void close() throws IOException {
    log.close();
  }

  /** Returns whether a file starts as a shard of a table does. */
  public static boolean isOne(Path file) throws IOException {
    if (!Sources.canBeReadAgain(file)) {
      return false;
    }
    try (InputStream in = Sources.stream(file)) {
      return new String(in.readNBytes(START.length()), StandardCharsets.UTF_8).equals(START);
    }
  }

  /**
   * Writes the table of the unsharded run if asked to, and returns the number of its rows. The
   * first pass finds the columns in use.
   */
  public static long merge(List<Path> files, @Nullable Path output) {
    BitSet used = new BitSet();
    List<String> columns = new ArrayList<>();
    long rows =
        inOrder(
            files,
            columns,
            (row, file) ->
                IntStream.range(0, columns.size())
                    .filter(k -> !row.cells.get(k).isEmpty() || ALWAYS.contains(columns.get(k)))
                    .forEach(used::set));
    Function<List<String>, String> line =
        cells -> used.stream().mapToObj(cells::get).collect(Collectors.joining(",", "", "\n"));
    if (output != null) {
      AtomicFile.writeText(
          output,
          writer -> {
            writer.write(line.apply(columns));
            inOrder(files, new ArrayList<>(), (row, file) -> writer.write(line.apply(row.cells)));
          });
    }
    return rows;
  }

  private static long inOrder(List<Path> files, List<String> columns, InOrder.Action<Row> action) {
    try (Closer closer = Closer.create()) {
      List<Rows> readers =
          files.stream()
              .map(file -> new Rows(file, closer.register(Sources.stream(file))))
              .toList();
      IntFunction<Optional<Row>> next =
          file -> {
            Optional<Row> row = readers.get(file).next();
            InOrder.checkWhole(files.get(file), readers.get(file).torn);
            return row;
          };
      List<Optional<Row>> first = IntStream.range(0, files.size()).mapToObj(next).toList();
      Row model =
          first
              .get(0)
              .orElseThrow(() -> BadInputException.of("%s: the file holds no rows", files.get(0)));
      columns.addAll(readers.get(0).header.subList(2, 2 + model.cells.size()));
      InOrder.forEach(
          files,
          first,
          next,
          Row::index,
          model.rows,
          (row, file) -> {
            refuseIf(
                !row.key.equals(model.key)
                    || !readers.get(file).header.equals(readers.get(0).header),
                "mismatched shards: %s is of other states or options than %s",
                files.get(file),
                files.get(0));
            action.take(row, file);
          });
      return model.rows;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
