package org.cncphase.measured;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.TimeShares;
import org.cncphase.base.Internal;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.structure.MatrixBounder;

/**
 * Bounds the robustness of a state from measured data, at a stated confidence. Immutable.
 *
 * <pre>{@code
 * Evidence cnc = Certifier.of(data).withConfidence(0.99).run().evidence(Model.CNC);
 * }</pre>
 */
public final class Certifier {
  /** The confidence unless another is set. */
  public static final double DEFAULT_CONFIDENCE = 0.95;

  private final Protocol protocol;
  private final List<Model> chosen;
  private final UnaryOperator<Analyser> configure;
  private final Duration timeLimit;

  private Certifier(
      Protocol protocol,
      List<Model> chosen,
      UnaryOperator<Analyser> configure,
      Duration timeLimit) {
    this.protocol = protocol;
    this.chosen = chosen;
    this.configure = configure;
    this.timeLimit = timeLimit;
  }

  /** Returns the certifier of some data, in all the models that can search their system. */
  public static Certifier of(MeasuredData data) {
    return new Certifier(
        new Protocol(data, DEFAULT_CONFIDENCE, 0, Optional.empty()),
        List.of(),
        UnaryOperator.identity(),
        ChronoUnit.FOREVER.getDuration());
  }

  private Certifier with(double confidence, double systematic, Optional<DensityMatrix> target) {
    return new Certifier(
        new Protocol(protocol.data(), confidence, systematic, target),
        chosen,
        configure,
        timeLimit);
  }

  /** Returns a certifier whose bounds each hold with this probability, from 0.5 to 1 - 1e-9. */
  public Certifier withConfidence(double confidence) {
    return with(confidence, protocol.systematic(), protocol.target());
  }

  /** Returns a certifier that allows each mean a further error of up to this. */
  public Certifier withSystematic(double error) {
    return with(protocol.confidence(), error, protocol.target());
  }

  /**
   * Returns a certifier that fixes its witnesses for a state, which gives stronger bounds. The
   * state must not have been chosen from the data.
   */
  public Certifier withTarget(DensityMatrix state) {
    return with(protocol.confidence(), protocol.systematic(), Optional.of(state));
  }

  /**
   * Returns a certifier in those of these models that exist for the system; in all if none is
   * given.
   */
  public Certifier withModels(Model... models) {
    return new Certifier(protocol, List.of(models), configure, timeLimit);
  }

  /**
   * Returns a certifier that takes its threads, its stop and its listeners from analysers that are
   * set up so.
   */
  public Certifier withAnalysers(UnaryOperator<Analyser> change) {
    return new Certifier(protocol, chosen, change, timeLimit);
  }

  /**
   * Returns a certifier whose models share this much time. Without it, a search that may not finish
   * gets 40 seconds.
   */
  public Certifier withTimeLimit(Duration limit) {
    checkArgument(!limit.isNegative(), "the time limit is %s", limit);
    return new Certifier(protocol, chosen, configure, limit);
  }

  /**
   * Returns whether all of a model's points can be searched, and often enough: three ququints take
   * too long.
   */
  private static boolean reaches(Model model, Qudits qudits) {
    return model == Model.WIGNER
        ? qudits.d() > 2
        : MatrixBounder.hasSearch(qudits, model.points()) && !qudits.equals(new Qudits(5, 3));
  }

  /** Returns the chosen models that exist, or if none is chosen all that can search a system. */
  @Internal
  public static List<Model> models(List<Model> chosen, Qudits qudits) {
    MeasuredData.checkSize(qudits);
    List<Model> models =
        Reach.existing(chosen, qudits).stream()
            .filter(model -> !chosen.isEmpty() || reaches(model, qudits))
            .toList();
    models.forEach(model -> checkReach(model, qudits));
    return models;
  }

  /** Refuses a model that does not exist for a system, or cannot search it. */
  @Internal
  public static void checkReach(Model model, Qudits qudits) {
    if (!reaches(model, qudits)) {
      Reach.check(model, qudits);
    }
  }

  /**
   * Returns the result. If it is stopped, its bounds hold but may be weak.
   *
   * @throws org.cncphase.base.BadInputException if a chosen model cannot search the system
   */
  public Certification run() {
    MeasuredData data = protocol.data();
    Qudits qudits = data.qudits();
    List<Model> models = models(chosen, qudits);
    TimeShares time = new TimeShares(timeLimit);
    StateFit fit =
        new StateFit(
            protocol,
            configure
                .apply(Analyser.of(Model.CNC))
                .withTimeLimit(timeLimit.dividedBy(2))
                .settings()
                .stop());
    Map<Model, Supplier<Evidence>> found = new EnumMap<>(Model.class);
    time.forEach(
        models,
        (model, share) -> {
          Analyser analyser = configure.apply(Analyser.of(model));
          Settings settings =
              analyser.withTimeLimit(time.patience(model, qudits, share)).settings();
          WitnessProgram.Choice own =
              fit.misfit().isPresent() || protocol.holdsEveryState(settings)
                  ? new WitnessProgram.Choice(MeasuredInequality.TRIVIAL, true)
                  : choose(settings);
          // A witness that is higher than on any state shows a misfit too, and then no model gets a
          // verdict.
          fit.refutes(own.witness().coefficients(data.quantities));
          Evidence evidence =
              protocol.credible(protocol.judge(own.witness(), fit, own.finished(), settings));
          found.put(
              model,
              () ->
                  fit.misfit().isEmpty()
                      ? evidence
                      : protocol.judge(own.witness(), fit, true, settings));
        });
    return new Certification(protocol, fit.misfit(), Maps.transformValues(found, Supplier::get));
  }

  private WitnessProgram.Choice choose(Settings settings) {
    MeasuredData data = protocol.data();
    MeanRegion aim = protocol.aim();
    WitnessProgram.Choice found = new WitnessProgram(data.quantities, aim, settings).run();
    // Exact intervals are not centred on the estimates, so each may violate an inequality that the
    // other keeps.
    MeanRegion estimates = data.statistics.estimates(protocol.systematic());
    MeasuredInequality witness = found.witness();
    return protocol.target().isEmpty()
            && witness.offset() + estimates.value(witness.coefficients(data.quantities)) <= 1
            && !Arrays.equals(aim.centre(), estimates.centre())
        ? new WitnessProgram(data.quantities, estimates, settings).run()
        : found;
  }
}
