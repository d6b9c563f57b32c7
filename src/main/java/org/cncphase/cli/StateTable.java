package org.cncphase.cli;

import com.google.common.base.Functions;
import com.google.common.base.Stopwatch;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Csv;
import org.cncphase.base.Message;
import org.cncphase.base.Parallel;
import org.cncphase.io.Json;
import org.cncphase.plot.Label;
import org.cncphase.plot.PageLayout;
import org.cncphase.plot.Table;
import org.cncphase.report.Text;
import org.cncphase.state.Origin;

/**
 * A result for each of many states, one row each. A state that is refused gets a row that says why.
 */
final class StateTable {
  private final List<Row> rows;

  /** What heads the names: what the figures are, and the noise on every state. */
  private final Object corner;

  /**
   * What a row shows of one model.
   *
   * @param text for a person
   * @param columns for CSV, by what each one's name adds to the model's
   */
  record Cell(String text, Map<String, Object> columns) {}

  /**
   * The result for one state, without its proofs.
   *
   * @param notes what must be said with the figures
   * @param origin what is known of the state
   * @param fields the result as JSON
   */
  record Outcome(
      Qudits qudits,
      List<Message> notes,
      Origin origin,
      Map<Model, Cell> cells,
      Json fields,
      int status) {}

  /** A row has a result, an error or both. */
  record Row(NamedState entry, Optional<Outcome> result, String error) {
    /** Works a row out. One that fails, or is cut short by a limit of its own, says so. */
    static Row of(
        NamedState state, Subcommand command, Function<NamedState, Outcome> task, Duration limit) {
      try {
        command.row.set(state.name());
        Stopwatch clock = Stopwatch.createStarted();
        Outcome found = task.apply(state);
        return new Row(
            state,
            Optional.of(found),
            found.status != ExitStatus.ANSWERED && clock.elapsed().compareTo(limit) >= 0
                ? "it ran out of time"
                : "");
      } catch (BadInputException e) {
        return new Row(state, Optional.empty(), command.spell(e));
      } catch (RuntimeException | OutOfMemoryError e) {
        return new Row(state, Optional.empty(), "it failed: " + e);
      } finally {
        command.row.remove();
      }
    }

    int status() {
      return result.map(Outcome::status).orElse(ExitStatus.REFUSED);
    }

    String assumed() {
      return result.map(found -> String.join("; ", found.origin.assumptions())).orElse("");
    }

    Optional<Cell> cell(Model model) {
      return result.map(found -> found.cells.get(model));
    }

    Json fields() {
      return Json.of("name", entry.name())
          .putAll(result.map(Outcome::fields).orElse(new Json()))
          .putIf(!error.isEmpty(), "error", error);
    }

    Map<String, Object> columns() {
      Map<String, Object> all =
          Maps.newHashMap(Map.of("state", entry.name(), "error", error, "assumed", assumed()));
      result.ifPresent(found -> all.putAll(Map.of("d", found.qudits.d(), "n", found.qudits.n())));
      result.ifPresent(
          found -> found.origin.subject().accepted().ifPresent(p -> all.put("accepted", p)));
      for (Model model : Model.values()) {
        cell(model)
            .ifPresent(
                cell ->
                    cell.columns.forEach((suffix, value) -> all.put(model.key() + suffix, value)));
      }
      return all;
    }
  }

  /** Works out the rows, several at a time. A state that is alone and refused ends the command. */
  StateTable(
      List<NamedState> states,
      Object corner,
      Subcommand command,
      boolean alone,
      Function<NamedState, Outcome> task,
      Duration limit) {
    this.corner = corner;
    AtomicInteger done = new AtomicInteger();
    IntFunction<Row> row =
        i -> {
          Row found = Row.of(states.get(i), command, task, limit);
          command.ticker.bar(done.incrementAndGet(), states.size());
          return found;
        };
    rows =
        alone
            ? List.of(new Row(states.get(0), Optional.of(task.apply(states.get(0))), ""))
            : Parallel.map(command.threads, states.size(), row);
  }

  /** Returns whether a file's name asks for a table, even of one state. */
  static boolean isFor(Path file) {
    return Text.hasExtension(file, "csv")
        || Table.FORMATS.stream().anyMatch(format -> Text.hasExtension(file, format));
  }

  void print(Subcommand command) {
    List<String> assumed = new ArrayList<>();
    for (Row row : rows) {
      String name = row.entry.name();
      if (!row.assumed().isEmpty()) {
        assumed.add(Text.printable("Assumed of " + name + ": " + row.assumed() + "."));
      }
      if (!row.error.isEmpty()) {
        command.tell(
            "cnc: "
                + Text.printable(row.error.startsWith(name) ? row.error : name + ": " + row.error));
      }
      for (Message note : row.result.map(Outcome::notes).orElse(List.of())) {
        command.note(Text.printable(name + ": " + command.spell(note)));
      }
    }

    command.answer(document(), Text.lines(table(NamedState::name).text().stripTrailing(), assumed));
  }

  int status() {
    return rows.stream()
        .mapToInt(Row::status)
        .filter(status -> status != ExitStatus.ANSWERED)
        .min()
        .orElse(ExitStatus.ANSWERED);
  }

  void save(Path file, PageLayout layout) {
    if (Text.hasExtension(file, "csv")) {
      AtomicFile.writeText(file, this::writeCsv);
    } else if (isFor(file)) {
      // Files of one name in different folders keep their paths, unless they were labelled.
      SetMultimap<String, String> names = HashMultimap.create();
      rows.forEach(row -> names.put(row.entry.label().get().toString(), row.entry.name()));
      table(
              entry ->
                  entry.name().startsWith(entry.text())
                          && names.get(entry.label().get().toString()).size() > 1
                      ? Label.of(entry.name())
                      : entry.label().get())
          .save(file, layout);
    } else {
      AtomicFile.writeText(file, document()::writeTo);
    }
  }

  /** Returns a cell of each model that some row has. */
  private Map<Model, Cell> samples() {
    Map<Model, Cell> samples = new EnumMap<>(Model.class);
    rows.forEach(row -> row.result.ifPresent(result -> samples.putAll(result.cells)));
    return samples;
  }

  private Table table(Function<NamedState, Object> name) {
    Set<Model> models = samples().keySet();
    List<List<?>> lines = new ArrayList<>();
    lines.add(
        Text.row(corner, models.isEmpty() ? Stream.of("") : models.stream().map(Model::title)));
    for (Row row : rows) {
      Stream<String> cells =
          models.stream().map(model -> row.cell(model).map(Cell::text).orElse("-"));
      lines.add(
          Text.row(name.apply(row.entry), row.result.isEmpty() ? Stream.of("refused") : cells));
    }
    return new Table(lines);
  }

  private Json document() {
    return Json.of("states", Lists.transform(rows, Row::fields));
  }

  private void writeCsv(Writer writer) throws IOException {
    List<String> header = new ArrayList<>(List.of("state", "d", "n"));
    samples()
        .forEach(
            (model, cell) ->
                cell.columns.keySet().forEach(suffix -> header.add(model.key() + suffix)));
    header.add("error");
    if (rows.stream().anyMatch(row -> !row.assumed().isEmpty())) {
      header.add("assumed");
    }
    if (rows.stream().anyMatch(row -> row.columns().containsKey("accepted"))) {
      header.add("accepted");
    }
    writer.write(Csv.row(header));
    for (Row row : rows) {
      writer.write(Csv.row(Lists.transform(header, Functions.forMap(row.columns(), ""))));
    }
  }
}
