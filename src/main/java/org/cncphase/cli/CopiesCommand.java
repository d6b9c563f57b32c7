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
import org.cncphase.base.BadInputException;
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
import picocli.CommandLine.Parameters;

/** The command {@code copies}. */
@Command(
    description = "Bound the robustness of 1, 2, 3, ... copies of a state, for each model.",
    footer = {"", "Example:", "  cnc copies h --up-to 12 --out copies.svg"})
final class CopiesCommand extends Subcommand {
  private static final int MAX_COPIES = 1000;

  @Parameters(
      paramLabel = "STATE",
      completionCandidates = StateCandidates.class,
      description = "As for analyze. Noise acts on each copy.")
  private String text = "";

  @Option(
      names = "--up-to",
      order = 2,
      paramLabel = "N",
      description = "The most copies (default: 10).")
  private int most = 10;

  @Mixin private FigureOptions figure = new FigureOptions();
  @Mixin private ModelOptions models = new ModelOptions();
  @Mixin private LabelOptions names = new LabelOptions();
  @Mixin private StateOptions states = new StateOptions();

  @Override
  int run() {
    figure.check(true, states.sources(List.of(text)));
    names.check(1);
    if (most < 1 || most > MAX_COPIES) {
      throw BadInputException.of("--up-to must be from 1 to %,d, not %d", MAX_COPIES, most);
    }
    DensityMatrix state = states.read(text, this::note);
    List<Map<Model, Finding>> rows;
    try (Deadline deadline = Deadline.open(Double.POSITIVE_INFINITY, this)) {
      rows =
          Study.of(state)
              .withModels(models.chosen())
              .withAnalysers(
                  analyser ->
                      analyser.withThreads(threads).withStop(deadline).withNotes(this::note))
              .copies(most);
    }
    figure.save(
        figure(rows),
        this,
        Json.of(state.qudits())
            .put("assumed", state.assumptions())
            .put(
                "copies",
                Json.list(
                    rows.size(), i -> Json.of("copies", i + 1).putEach(rows.get(i), Json::of))),
        Text.lines(
            "Robustness of copies of " + states.heading(text, state.qudits()),
            "",
            table(rows).text().strip(),
            Text.assumed(state.assumptions())));
    return rows.size() == most ? ExitStatus.ANSWERED : ExitStatus.UNDECIDED;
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
    return CurvePlot.ofCopies(
        Label.of("Copies of ").then(names.label(states, text)), logs, table, table(rows));
  }
}
