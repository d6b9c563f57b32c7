package org.cncphase.cli;

import static java.util.Objects.requireNonNull;
import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.base.BadInputException;
import org.cncphase.io.Json;
import org.cncphase.plot.CurvePlot;
import org.cncphase.plot.Label;
import org.cncphase.plot.Table;
import org.cncphase.region.Sweep;
import org.cncphase.report.Notation;
import org.cncphase.report.Text;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Spectrum;
import org.cncphase.state.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code sweep}. */
@Command(
    description = "Follow the robustness along a family of states, and find where it is inside.",
    footer = {
      "  cnc sweep 'h^3' --channel damping:g --param g=0:1:51 --out damping.pdf",
      "  cnc sweep 'cos(t)|0> + sin(t)|1>' --param t=0:pi/2:21 --noise 0.2"
    })
final class SweepCommand extends FigureCommand {

  /** A stretch this short, relatively, is one value to the precision of its ends. */
  private static final double POINT = 1e-6;

  private static final double TIE = 1e-10;
  // The models share the states of the grid, and often those near an end.
  private static final int CACHED = 64;
  private static final int LATE_ROWS = 100;

  /** A state of the family, with its {@link #gain}. */
  private record Member(DensityMatrix state, double gain) {}

  @Option(
      names = "--param",
      required = true,
      paramLabel = "NAME=FROM:TO:POINTS",
      description =
          "The parameter. It may stand in Dirac amplitudes, --noise, --local-noise and --channel.")
  private String parameterText = "";

  // The STATE of each value comes from the Python function that is being swept.
  @Option(names = "--ask", hidden = true)
  private boolean ask;

  @Mixin private ModelOptions models = new ModelOptions();
  @Mixin private TimeLimit time = new TimeLimit();

  private boolean used;
  private Subject subject = Subject.NONE;
  // For a circuit's output, its acceptance and its largest eigenvalue at each value.
  private final Map<String, List<Double>> columns = new LinkedHashMap<>();
  private final List<Double> breakEven = new ArrayList<>();

  // The largest radius of any state on the grid, and all that was assumed.
  private double radius;
  private final Set<String> assumed = new LinkedHashSet<>();

  @Override
  int run() {
    check(true);
    Parameter parameter = Parameter.parse(parameterText);
    double[] values = parameter.values().toArray();
    Qudits qudits = state(parameter, values[0], notes).qudits();
    if (!used && !ask) {
      throw BadInputException.of(
          "the parameter %s stands in no Dirac amplitude, --noise, --local-noise or --channel",
          parameter.name());
    }
    Map<Double, Member> cache =
        CacheBuilder.newBuilder().maximumSize(CACHED).<Double, Member>build().asMap();
    DoubleFunction<Member> members =
        key ->
            cache.computeIfAbsent(
                key,
                value -> {
                  DensityMatrix state = state(parameter, value, note -> {});
                  refuseIf(
                      !state.qudits().equals(qudits),
                      "the family starts on %s, but has %s at %s",
                      qudits,
                      state.qudits(),
                      value);
                  return new Member(state, gain(state));
                });
    // A function or a circuit may be slow. Of a formula, a value that gives no state is refused
    // before the work starts.
    boolean slow = ask || states.run.isGiven();
    Arrays.stream(values)
        .skip(slow ? values.length - 1 : 0)
        .forEach(value -> cache.put(value, members.apply(value)));
    Deadline deadline = start(time.seconds);
    DoubleFunction<DensityMatrix> family =
        value -> {
          ticker.tick(() -> parameter.name() + " = " + (float) value);
          return members.apply(value).state;
        };
    Map<Model, Sweep.Rows> rows =
        Maps.toMap(
            Lists.reverse(models.forSystem(qudits)),
            model -> new Sweep.Rows(configured(Analyser.of(model)), family, deadline));
    OptionalInt clear = OptionalInt.empty();
    // After a stop, some more rows of a formula get the bounds that cost nothing.
    for (int i = 0, late = 0;
        i < values.length && late <= (slow ? 0 : LATE_ROWS);
        i++, late += deadline.getAsBoolean() ? 1 : 0) {
      double value = values[i];
      Member member = members.apply(value);
      describe(member.state);
      if (Math.abs(member.gain) > TIE) {
        if (clear.isPresent() && member.gain * members.apply(values[clear.getAsInt()]).gain < 0) {
          breakEven.add(
              new BrentSolver(TIE)
                  .solve(1000, x -> members.apply(x).gain, values[clear.getAsInt()], value));
        }
        clear = OptionalInt.of(i);
      }
      rows.values().forEach(own -> own.add(value));
    }
    Map<Model, Sweep> sweeps = new EnumMap<>(Maps.transformValues(rows, Sweep.Rows::sweep));
    List<String> grazing = new ArrayList<>();
    for (Model model : deadline.getAsBoolean() ? Set.<Model>of() : rows.keySet()) {
      requireNonNull(sweeps.get(model))
          .grazingEnds(configured(Analyser.of(model)), family)
          .forEach(end -> grazing.add(Text.format("%.4g (%s)", end, model.title())));
    }
    boolean stopped = deadline.getAsBoolean();
    report(parameter, qudits, sweeps, caveat(stopped, grazing));
    return ExitStatus.of(
        !stopped
            && sweeps.values().stream()
                .flatMap(sweep -> sweep.points().stream())
                .noneMatch(point -> point.verdict().equals("undecided")));
  }

  /** Notes what the report says of a state of the grid besides its robustness. */
  private void describe(DensityMatrix state) {
    subject = state.origin().subject();
    radius = Math.max(radius, state.uncertainty());
    assumed.addAll(state.assumptions());
    if (states.run.isGiven()) {
      columns
          .computeIfAbsent("accepted", key -> new ArrayList<>())
          .add(subject.accepted().orElse(1));
      columns
          .computeIfAbsent("largest_eigenvalue", key -> new ArrayList<>())
          .add(largestEigenvalue(state));
    }
  }

  /**
   * Returns by how much the latest output's largest eigenvalue exceeds that of an input of its
   * size; 0 if there is none.
   */
  private double gain(DensityMatrix output) {
    return states
        .copied
        .filter(input -> input.qudits().equals(output.qudits()))
        .map(input -> largestEigenvalue(output) - largestEigenvalue(input))
        .orElse(0.0);
  }

  private static double largestEigenvalue(DensityMatrix state) {
    return Doubles.max(Spectrum.eigenvalues(state.matrix()));
  }

  private DensityMatrix state(Parameter parameter, double value, Consumer<String> notes) {
    try {
      return states.readWith(
          formula -> {
            String changed = parameter.substitute(formula, value);
            used |= !changed.equals(formula);
            return changed;
          },
          ask ? ServeCommand.askForState(value) : text,
          notes);
    } catch (BadInputException e) {
      throw BadInputException.of("at %s = %s: %s", parameter.name(), value, e);
    }
  }

  private String caveat(boolean stopped, List<String> grazing) {
    String text =
        stopped
            ? "The run was stopped, so the stretches that are inside may be longer, and more."
            : "A stretch, or a gap in one, that is narrower than the grid can be missed.";
    String ends = "\nThe robustness is hardly above 1 beyond " + String.join(" and ", grazing);
    text +=
        grazing.isEmpty()
            ? ""
            : ends
                + ", as where a family only grazes the boundary, so the true stretch may be shorter there.";
    return radius <= Analyser.DEFAULT_TOLERANCE
        ? text
        : text
            + Text.format(
                "%nThe numbers are rounded, by a radius of up to %.2g. The verdicts allow for that; the ends are those of the numbers as read.",
                radius);
  }

  private void report(Parameter parameter, Qudits qudits, Map<Model, Sweep> sweeps, String caveat) {
    Table table = table(parameter.name(), sweeps);
    List<String> lines =
        Lists.newArrayList(states.heading(text, qudits), "", table.text().stripTrailing(), "");
    sweeps.forEach(
        (model, sweep) ->
            lines.add(Text.finding(model, "inside " + stretches(parameter, sweep), "")));
    breakEven.forEach(
        value ->
            lines.add(
                "The output's largest eigenvalue equals the input's at "
                    + parameter.name()
                    + " = "
                    + parameter.shown(value)
                    + "."));
    Text.about(subject.isGate() ? subject : Subject.NONE)
        .forEach(line -> lines.add("Note: " + line + "."));
    figure.save(
        CurvePlot.ofSweeps(
            label(),
            Label.ofSymbol(parameter.name()),
            parameter.name(),
            sweeps,
            columns,
            table(Label.ofSymbol(parameter.name()), sweeps)),
        this,
        Json.of(qudits)
            .put("parameter", parameter.name())
            .put(
                "values",
                Lists.transform(sweeps.values().iterator().next().points(), Sweep.Sample::value))
            .putEach(sweeps, SweepCommand::fields)
            .putEach(columns, column -> column)
            .putIf(!columns.isEmpty(), "break_even", breakEven)
            .put("complete", !deadline().getAsBoolean())
            .put("note", caveat)
            .put("radius", radius)
            .put("assumed", assumed),
        Text.lines(lines, caveat, Text.assumed(assumed)));
  }

  private Table table(Object parameter, Map<Model, Sweep> sweeps) {
    List<List<?>> rows = new ArrayList<>();
    rows.add(
        Text.row(
            parameter,
            Stream.concat(
                sweeps.keySet().stream().map(Model::title),
                columns.keySet().stream().map(key -> key.replace('_', ' ')))));
    for (Sweep.Sample first : sweeps.values().iterator().next().points()) {
      int index = rows.size() - 1;
      String value =
          Notation.number(new BigDecimal(first.value(), new MathContext(7)).doubleValue());
      rows.add(
          Text.row(
              value,
              Stream.concat(
                  sweeps.values().stream().map(sweep -> cell(sweep.points().get(index))),
                  columns.values().stream()
                      .map(column -> Text.format("%.6g", column.get(index))))));
    }
    return new Table(rows);
  }

  private static String cell(Sweep.Sample point) {
    String bounds = Text.bounds(point.robustness(), Analyser.DEFAULT_TOLERANCE);
    return point.verdict().equals("inside")
        ? "inside"
        : bounds + (point.verdict().equals("outside") ? "" : " undecided");
  }

  private static String stretches(Parameter parameter, Sweep sweep) {
    StringJoiner text = new StringJoiner(", ", "for " + parameter.name() + " ", "");
    for (Bounds s : sweep.inside()) {
      boolean point = s.upper() - s.lower() <= POINT * Math.min(1, Math.abs(s.upper()));
      String from = parameter.shown(s.lower());
      text.add(point ? "at " + from : "from " + from + " to " + parameter.shown(s.upper()));
    }
    return text.setEmptyValue("at none of these values").toString();
  }

  private static Json fields(Sweep sweep) {
    return Json.of("robustness", Lists.transform(sweep.points(), p -> Json.of(p.robustness())))
        .put("verdicts", Lists.transform(sweep.points(), Sweep.Sample::verdict))
        .put("inside", Lists.transform(sweep.inside(), Json::interval));
  }
}
