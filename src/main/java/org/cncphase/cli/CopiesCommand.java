package org.cncphase.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Study;
import org.cncphase.io.Json;
import org.cncphase.plot.CurvePlot;
import org.cncphase.plot.Figure;
import org.cncphase.plot.Label;
import org.cncphase.plot.Table;
import org.cncphase.report.Text;
import org.cncphase.state.DensityMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code copies}. */
@Command(
    description = {
      "Bound the robustness of 1, 2, 3, ... copies of a state, for each model.",
      "Noise acts on each copy."
    },
    footer = "  cnc copies h --up-to 12 --out copies.svg")
final class CopiesCommand extends FigureCommand {
  private static final int MAX_COPIES = 1000;

  @Option(names = "--up-to", paramLabel = "N", description = "The most copies (default: 10).")
  private int most = 10;

  @Mixin private ModelOptions models = new ModelOptions();

  @Mixin private TimeLimit time = new TimeLimit();

  @Override
  int run() {
    check(true);
    checkRange("--up-to", most, 1, MAX_COPIES);
    DensityMatrix state = states.read(text, notes);
    start(time.seconds);
    List<Map<Model, Finding>> rows =
        Study.of(state).withModels(models.chosen()).withAnalysers(this::configured).copies(most);
    List<Object> all =
        Json.list(rows.size(), i -> Json.of("copies", i + 1).putEach(rows.get(i), Json::of));
    String heading = "Robustness of copies of " + states.heading(text, state.qudits());
    figure.save(
        figure(rows),
        this,
        Json.of(state.qudits()).put("assumed", state.assumptions()).put("copies", all),
        Text.lines(heading, "", table(rows).text().strip(), Text.assumed(state.assumptions())));
    return ExitStatus.of(rows.size() == most);
  }

  private static Table table(List<Map<Model, Finding>> rows) {
    List<List<?>> lines = new ArrayList<>();
    lines.add(Text.row("copies", rows.get(0).keySet().stream().map(Model::title)));
    rows.forEach(
        row ->
            lines.add(
                Text.row(
                    lines.size(),
                    row.values().stream().map(f -> Text.bounds(f, Analyser.DEFAULT_TOLERANCE)))));
    return new Table(lines);
  }

  private Figure figure(List<Map<Model, Finding>> rows) {
    List<List<?>> table = new ArrayList<>();
    table.add(List.of("copies", "model", "verdict", "lower", "upper"));
    Map<Model, List<Bounds>> logs = new EnumMap<>(Model.class);
    for (int i = 0; i < rows.size(); i++) {
      int copies = i + 1;
      rows.get(i)
          .forEach(
              (model, f) -> {
                logs.computeIfAbsent(model, key -> new ArrayList<>()).add(f.logRobustness());
                table.add(
                    List.of(copies, model.key(), f.verdict().key(), f.bound(false), f.bound(true)));
              });
    }
    return CurvePlot.ofCopies(Label.of("Copies of ").then(label()), logs, table, table(rows));
  }
}
