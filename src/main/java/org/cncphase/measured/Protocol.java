package org.cncphase.measured;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Spectrum;

/**
 * The data with the rules by which they are judged.
 *
 * @param target the state for which the witnesses were fixed, if the data did not choose them
 */
@Internal
public record Protocol(
    MeasuredData data, double confidence, double systematic, Optional<DensityMatrix> target) {
  private static final double MOST_CONFIDENCE = 1 - 1e-9;

  /** Checks the ranges. Exact data need no target, so theirs is dropped. */
  public Protocol {
    if (!(confidence >= 0.5 && confidence <= MOST_CONFIDENCE)) {
      throw BadInputException.of(
          "the confidence must be from 0.5 to 0.999999999, not %s", confidence);
    }
    if (!(systematic >= 0 && systematic <= Mean.LARGEST)) {
      throw BadInputException.of(
          "the systematic error must be a finite number of at least 0, not %s", systematic);
    }
    if (target.isPresent() && !target.get().qudits().equals(data.qudits())) {
      throw BadInputException.of(
          "the target is a state of %s, but the data are on %s",
          target.get().qudits(), data.qudits());
    }
    target = target.filter(any -> !data.isExact());
  }

  double risk() {
    return 1 - confidence;
  }

  /** Returns the means that the data allow. */
  MeanRegion allowed() {
    return data.statistics.allowed(risk(), systematic);
  }

  /** Returns the region for which the witnesses are chosen. */
  MeanRegion aim() {
    return target
        .map(state -> state.coefficients().probabilities())
        .map(p -> data.statistics.expected(data.quantities.means(p), p, risk(), systematic))
        .orElseGet(this::allowed);
  }

  /** Returns what a witness shows. Only a bound above the margin is outside. */
  Evidence judge(MeasuredInequality witness, double margin, boolean finished, Settings settings) {
    double[] y = witness.coefficients(data.quantities);
    MeanRegion estimates = data.statistics.estimates(systematic);
    double value = witness.offset() + estimates.value(y);
    double lower =
        witness.offset()
            + target
                .map(
                    state ->
                        data.statistics.lowestIfFixed(
                            y, state.coefficients().probabilities(), risk(), systematic))
                .orElseGet(() -> allowed().lowest(y));
    // More shots take off less, and leave a value that some state has.
    double loss = value - estimates.drift(y) - lower;
    double most =
        Doubles.max(
            Spectrum.eigenvalues(witness.scores(data.quantities).toMatrix().hermitianPart()));
    double room = Math.min(value, most) - estimates.drift(y) - margin;
    boolean outside = lower > margin;
    boolean inside =
        !outside
            && Double.isFinite(margin)
            && data.isExact()
            && Containment.holds(data.quantities, estimates, settings);
    return new Evidence(
        outside ? Verdict.Kind.OUTSIDE : inside ? Verdict.Kind.INSIDE : Verdict.Kind.UNDECIDED,
        outside ? lower : 1,
        value,
        estimates.deviation(y),
        witness,
        outside || room <= 0 || data.isExact()
            ? OptionalDouble.empty()
            : OptionalDouble.of(Math.pow(loss / room, 2)),
        finished);
  }

  /** Returns what every bound rests on, in words. */
  public List<String> assumptions() {
    List<String> all = new ArrayList<>(data.statistics.assumptions(target.isPresent()));
    all.add(
        "the measurements are the operators named"
            + (systematic == 0
                ? ""
                : ", but for an error of up to " + systematic + " in each mean"));
    target.ifPresent(state -> all.add("the target was chosen before the data were seen"));
    all.addAll(data.assumptions());
    return all;
  }
}
