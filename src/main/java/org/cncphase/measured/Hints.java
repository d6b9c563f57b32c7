package org.cncphase.measured;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableLongArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.lp.Kernels;
import org.cncphase.state.PauliCoefficients;

/** Other readings of the data, or other targets, that fit far better. They change no verdict. */
final class Hints {
  /** A fit is far better if it halves chi-squared, and lowers it by this much. */
  private static final double CLEARLY = 25;

  private Hints() {}

  static List<Message> of(Protocol protocol, boolean misfit, boolean undecided) {
    if (misfit) {
      return fitsReversed(protocol)
          ? List.of(
              Message.of(
                  "the settings agree with each other if the digits of each outcome run the other way; check their order against the letters, and state it by %s or %s",
                  Remedy.OUTCOMES.with("REVERSED"), Remedy.OUTCOMES.with("DIRECT")))
          : List.of();
    } else if (protocol.target().isEmpty()) {
      return List.of();
    }
    MeasuredData data = protocol.data();
    ComplexMatrix target = protocol.target().get().matrix();
    Fit own = fit(data, target);
    if (isFarBetter(fit(data, QuditOrder.LAST_FIRST.convert(target)).least, own.least)) {
      return List.of(
          Message.of(
              "the data fit the target far better with the qudits in the opposite order; check which of the two has qudit 0 last, and see %s",
              Remedy.LITTLE_ENDIAN));
    }
    return undecided && own.noise > 0 && isFarBetter(own.least, own.noiseless)
        ? List.of(
            Message.of(
                "the data fit the target far better after further global noise of %.2f. A target with %s may decide; it must not be fitted to the data that it judges, so take that noise from a calibration, or to a new experiment",
                own.noise, Remedy.NOISE))
        : List.of();
  }

  private static boolean isFarBetter(double one, double other) {
    return one < Math.min(other / 2, other - CLEARLY);
  }

  /** The global noise that fits best, and chi-squared with it and without. */
  private record Fit(double noise, double least, double noiseless) {}

  private static Fit fit(MeasuredData data, ComplexMatrix target) {
    MeanRegion estimates = data.statistics.estimates(0);
    double[] meant = data.quantities.means(PauliCoefficients.of(target).probabilities());
    double[] variances = new double[meant.length];
    estimates.factors().forEach(factor -> factor.addSquaresTo(variances));
    double[] scale = Arrays.stream(variances).map(v -> v > 0 ? 1 / Math.sqrt(v) : 0).toArray();
    double[] miss =
        MathArrays.ebeMultiply(scale, MathArrays.ebeSubtract(meant, estimates.centre()));
    double[] slope =
        MathArrays.ebeMultiply(scale, MathArrays.ebeSubtract(meant, data.quantities.constants));
    double noiseless = Kernels.dot(miss, miss, 0);
    double noise =
        Doubles.constrainToRange(
            Kernels.dot(miss, slope, 0) / Math.max(Double.MIN_NORMAL, Kernels.dot(slope, slope, 0)),
            0,
            1);
    Kernels.add(miss, -noise, slope, 0);
    return new Fit(noise, Kernels.dot(miss, miss, 0), noiseless);
  }

  private static boolean fitsReversed(Protocol protocol) {
    List<Setting> reversed = new ArrayList<>();
    for (Setting setting : protocol.data().settings()) {
      int[] from =
          QuditOrder.LAST_FIRST.sources(protocol.data().qudits().d(), setting.labels().size());
      reversed.add(
          new Setting(
              setting.labels(),
              ImmutableLongArray.copyOf(Arrays.stream(from).mapToLong(setting.counts()::get))));
    }
    Predicate<MeasuredData> agree =
        data -> data.statistics.conflict(protocol.risk(), protocol.systematic()).isEmpty();
    return !agree.test(protocol.data()) && agree.test(MeasuredData.ofCounts(reversed));
  }
}
