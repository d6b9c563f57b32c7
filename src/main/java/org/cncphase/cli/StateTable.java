package org.cncphase.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Csv;
import org.cncphase.base.Parallel;
import org.cncphase.io.AnalysisSummary;
import org.cncphase.io.AnalysisWriter;
import org.cncphase.io.Json;
import org.cncphase.io.StateExpression;
import org.cncphase.state.ProductState;
import org.jspecify.annotations.Nullable;

/** The analyses of many states, one row each. A state that is refused gets a row that says why. */
final class StateTable {
  private final List<Entry> entries;
  private List<Row> rows = List.of();

  private record Entry(String name, Supplier<ProductState> state) {}

  /** The figures of an analysis without its proofs, or the reason why there is none. */
  private record Row(String name, @Nullable AnalysisSummary summary, String error, int status) {}

  private StateTable(List<Entry> entries) {
    this.entries = entries;
  }

  static boolean isFolder(String text) {
    return !StateExpression.isName(text)
        && StateExpression.existing(text).filter(Files::isDirectory).isPresent();
  }

  static StateTable ofStack(String name, List<ProductState> stack) {
    return new StateTable(entries(name, stack));
  }

  /** Lists the states of the inputs; a folder stands for its visible files, in order of name. */
  static StateTable of(List<String> inputs, StateExpression expression) {
    List<Entry> entries = new ArrayList<>();
    for (String input : inputs) {
      for (String text : isFolder(input) ? files(Path.of(input)) : List.of(input)) {
        try {
          entries.addAll(entries(text, expression.products(text)));
        } catch (BadInputException e) {
          entries.add(
              new Entry(
                  text,
                  () -> {
                    throw e;
                  }));
        }
      }
    }
    return new StateTable(entries);
  }

  private static List<Entry> entries(String name, List<ProductState> stack) {
    return IntStream.range(0, stack.size())
        .mapToObj(
            i -> new Entry(stack.size() == 1 ? name : name + "[" + i + "]", () -> stack.get(i)))
        .toList();
  }

  static List<String> files(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      List<String> files =
          listing
              .filter(
                  file ->
                      Files.isRegularFile(file) && !file.getFileName().toString().startsWith("."))
              .map(Path::toString)
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw BadInputException.of("%s: the folder holds no files", folder);
      }
      return files;
    } catch (IOException e) {
      throw AtomicFile.refusal(folder, e);
    }
  }

  int size() {
    return entries.size();
  }

  void fill(int threads, Ticker ticker, Function<ProductState, AnalysisRun.Result> analyser) {
    AtomicInteger done = new AtomicInteger();
    rows =
        Parallel.map(
            threads,
            entries.size(),
            i -> {
              Entry entry = entries.get(i);
              try {
                AnalysisRun.Result result = analyser.apply(entry.state.get());
                return new Row(entry.name, result.summary(), "", result.status());
              } catch (BadInputException e) {
                return new Row(
                    entry.name, null, String.valueOf(e.getMessage()), ExitStatus.REFUSED);
              } finally {
                ticker.bar(done.incrementAndGet(), entries.size());
              }
            });
  }

  int status() {
    return rows.stream()
        .mapToInt(Row::status)
        .filter(s -> s != ExitStatus.ANSWERED)
        .min()
        .orElse(ExitStatus.ANSWERED);
  }

  private List<Model> models() {
    return Arrays.stream(Model.values())
        .filter(
            model ->
                rows.stream()
                    .anyMatch(
                        row -> row.summary != null && row.summary.figures().containsKey(model)))
        .toList();
  }

  void print(Subcommand command) throws IOException {
    rows.stream()
        .filter(row -> row.summary == null)
        .forEach(row -> command.err().println("cnc: " + Text.printable(row.error)));
    rows.stream()
        .filter(row -> row.summary != null && row.summary.radius() > Analyser.DEFAULT_TOLERANCE)
        .forEach(
            row ->
                command.note(
                    String.format(
                        Locale.ROOT,
                        "%s: the verdicts allow for rounding, by a radius of %.2g",
                        Text.printable(row.name),
                        requireNonNull(row.summary).radius())));
    if (command.json) {
      command.printJson(this::writeFields);
      return;
    }
    int width =
        rows.stream().mapToInt(row -> row.name.length()).reduce("state".length(), Math::max);
    List<Model> models = models();
    printLine(command, width, "state", Lists.transform(models, Model::title));
    for (Row row : rows) {
      AnalysisSummary summary = row.summary;
      printLine(
          command,
          width,
          row.name,
          summary == null
              ? List.of("refused")
              : Lists.transform(models, model -> cell(summary, model)));
    }
  }

  private static String cell(AnalysisSummary summary, Model model) {
    AnalysisSummary.Figures figures = summary.figures().get(model);
    if (figures == null) {
      return "-";
    }
    return figures.verdict().equals("inside")
        ? "inside"
        : figures.verdict() + " " + Text.bounds(figures, summary.tolerance());
  }

  private static void printLine(Subcommand command, int width, String name, List<String> cells) {
    command.print(
        "%s  %s",
        Strings.padEnd(Text.printable(name), width, ' '),
        cells.stream().map(cell -> Strings.padEnd(cell, 30, ' ')).collect(Collectors.joining(" ")));
  }

  private void writeFields(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("states");
    for (Row row : rows) {
      json.writeStartObject();
      json.writeStringField("name", row.name);
      if (row.summary == null) {
        json.writeStringField("error", row.error);
      } else {
        AnalysisWriter.writeSummary(json, row.summary);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void save(Path file) {
    AtomicFile.writeText(
        file,
        Text.hasExtension(file, "csv")
            ? this::writeCsv
            : writer -> Json.writeObject(writer, this::writeFields));
  }

  private void writeCsv(Writer writer) throws IOException {
    List<Model> models = models();
    List<String> header = new ArrayList<>(List.of("state", "d", "n"));
    models.forEach(m -> header.addAll(List.of(m.key(), m.key() + "_lower", m.key() + "_upper")));
    header.add("error");
    writer.write(Csv.row(header));
    for (Row row : rows) {
      AnalysisSummary summary = row.summary;
      List<Object> cells = new ArrayList<>(List.of(row.name));
      cells.addAll(
          summary == null ? List.of("", "") : List.of(summary.qudits().d(), summary.qudits().n()));
      for (Model model : models) {
        AnalysisSummary.Figures figures = summary == null ? null : summary.figures().get(model);
        cells.addAll(
            figures == null
                ? List.of("", "", "")
                : List.of(
                    figures.verdict(),
                    AnalysisSummary.number(figures.robustness().lower(), figures.logs().lower()),
                    AnalysisSummary.number(figures.robustness().upper(), figures.logs().upper())));
      }
      cells.add(row.error);
      writer.write(Csv.row(cells));
    }
  }
}
