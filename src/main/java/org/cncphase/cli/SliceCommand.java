package org.cncphase.cli;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.cncphase.analysis.Model;
import org.cncphase.io.Json;
import org.cncphase.plot.Label;
import org.cncphase.plot.SlicePlot;
import org.cncphase.region.Plane;
import org.cncphase.region.Point;
import org.cncphase.region.Slice;
import org.cncphase.report.Text;
import org.cncphase.state.DensityMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code slice}. */
@Command(
    description = "Trace the regions in the plane through three states.",
    footer = "  cnc slice 'strange^2' 'norrell^2' --out slice.svg --out slice.csv")
final class SliceCommand extends Subcommand {
  @Parameters(
      paramLabel = "STATE",
      arity = "2..3",
      completionCandidates = StateCandidates.class,
      description = "As for analyze. The third is the maximally mixed state by default.")
  private List<String> texts = new ArrayList<>();

  @Mixin private FigureOptions figure = new FigureOptions();
  @Mixin private ModelOptions models = new ModelOptions();

  @Mixin private StateOptions states = new StateOptions();

  @Override
  int run() {
    figure.check(json, states.sources(texts));
    figure.names.check(3);
    List<DensityMatrix> corners = new ArrayList<>(states.expression(notes).together(texts));
    // A circuit's output may stand beside other states, unless they would want the noise too.
    boolean mixed =
        states.run.isGiven()
            && !states.isNoisy()
            && corners.stream().anyMatch(state -> !state.origin().subject().name().isEmpty());
    corners.replaceAll(state -> mixed ? state : states.noisy(state));
    List<String> names = new ArrayList<>(Lists.transform(texts, states::describe));
    if (corners.size() == 2) {
      corners.add(corners.get(0).depolarize(1));
      names.add("mixed");
    }
    Plane plane = Plane.through(corners.get(0), corners.get(1), corners.get(2));
    List<Model> wanted = models.forSystem(plane.qudits());
    AtomicInteger queries = new AtomicInteger();
    Consumer<Model> progress =
        model -> {
          int count = queries.incrementAndGet();
          ticker.tick(() -> "tracing " + model.title() + ", query " + count);
        };
    // The quickest model goes first, and those that a signal cuts short are left out.
    Slice slice = Slice.of(plane, Lists.reverse(wanted), threads, progress, deadline());
    report(slice, names);
    return ExitStatus.of(slice.regions().size() == wanted.size());
  }

  private void report(Slice slice, List<String> names) {
    Plane plane = slice.plane();
    List<String> lines =
        Lists.newArrayList(
            Text.printable(String.join(", ", names)) + ": a plane of " + plane.qudits());
    for (Model model : slice.regions().keySet()) {
      lines.add(
          Text.format(
              "%-11s %5.1f%% of the states' area", model.title(), 100 * slice.share(model)));
    }
    List<Label> corners = new ArrayList<>(Lists.transform(texts, states::label));
    corners.add(Label.of("I/" + plane.qudits().dimension()));
    for (int i = 0; i < 3; i++) {
      corners.set(i, figure.names.given(i).map(figure.names::label).orElse(corners.get(i)));
    }
    Json document =
        Json.of(plane.qudits())
            .put("states", pairs(plane.positions()))
            .put("physical", pairs(slice.physical()))
            .putEach(slice.regions(), SliceCommand::pairs);
    figure.save(SlicePlot.of(slice, corners.subList(0, 3)), this, document, lines);
  }

  private static List<List<Double>> pairs(List<Point> points) {
    return Lists.transform(points, point -> List.of(point.x(), point.y()));
  }
}
