package org.cncphase.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.io.Json;
import org.cncphase.plot.CurvePlot;
import org.cncphase.plot.Label;
import org.cncphase.plot.Table;
import org.cncphase.region.Sweep;
import org.cncphase.report.Text;
import org.cncphase.state.DensityMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code plot-noise}. */
@Command(
    description = "Plot the robustness of a state against noise, for each model.",
    footer = "  cnc plot-noise 'strange^2' --out noise.svg")
final class PlotNoiseCommand extends FigureCommand {
  private static final int MAX_STEPS = 1000;

  @Option(names = "--local", description = "Noise on each qudit, and not on the whole.")
  private boolean local;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Steps from no noise to each threshold (default: 20).")
  private int steps = 20;

  @Mixin private ModelOptions models = new ModelOptions();

  @Override
  int run() {
    check(json);
    checkRange("--steps", steps, 1, MAX_STEPS);
    DensityMatrix state = states.read(text, notes);
    states.noteOutputNoise(notes);

    Map<Model, Sweep> curves = new EnumMap<>(Model.class);
    for (Model model : models.forSystem(state.qudits())) {
      Analyser analyser = configured(Analyser.of(model)).withProgress(ticker.bounds(model));
      curves.put(model, sweep(analyser, state));
    }
    List<List<?>> rows = new ArrayList<>(List.of(List.of("model", "noise", "robustness")));
    Json document = new Json();
    curves.forEach(
        (model, curve) -> {
          List<Json> points = new ArrayList<>();
          for (Sweep.Sample p : curve.points()) {
            String figures = Text.bounds(p.robustness(), Analyser.DEFAULT_TOLERANCE);
            rows.add(List.of(model.title(), p.value(), figures));
            points.add(Json.of("noise", p.value()).put("robustness", Json.of(p.robustness())));
          }
          document.put(model.key(), points);
        });
    Label axis = Label.of(local ? "noise on each qudit" : "global noise");
    figure.save(
        CurvePlot.ofSweeps(label(), axis, "noise", curves, Map.of(), new Table(rows)),
        this,
        document,
        List.of());
    return statusIfStopped();
  }

  /** A state that noise has taken inside stays there, so the sweep ends at the threshold. */
  private Sweep sweep(Analyser analyser, DensityMatrix state) {
    double threshold = analyser.provenThreshold(state, local).noise().upper();
    double[] below =
        IntStream.range(0, steps)
            .mapToDouble(step -> threshold * step / steps)
            .filter(p -> p < threshold)
            .toArray();
    DoubleFunction<DensityMatrix> family = local ? state::depolarizeLocally : state::depolarize;
    List<Sweep.Sample> points =
        new ArrayList<>(Sweep.of(analyser, family, () -> true, below).points());
    DoubleStream.of(threshold, 1)
        .distinct()
        .forEach(p -> points.add(new Sweep.Sample(p, "inside", new Bounds(1, 1))));
    return new Sweep(points, List.of(new Bounds(threshold, 1)));
  }
}
