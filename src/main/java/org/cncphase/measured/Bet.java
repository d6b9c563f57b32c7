package org.cncphase.measured;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.lp.Kernels;

/**
 * A bound on a combination of pooled means that holds for any number of shots. Let a shot add g to
 * the estimate, where c was predicted. The product of 1 + stake (g - c) over the shots has a mean
 * of at most exp(stake (truth - sum of c)), and by Markov's inequality it exceeds that 1 / risk
 * times over with a chance of at most the risk. A bet is made from the settings and their shots,
 * before any count.
 *
 * @param surprises g - c, for each outcome of each setting
 * @param total the sum of c
 * @param variances what each setting is predicted to add to the variance
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its arrays are never changed.
record Bet(
    List<Setting> settings,
    List<double[]> surprises,
    double total,
    double[] variances,
    double risk) {
  /** The most of its stake that a bet may lose on one shot. */
  private static final double MOST_LOST = 0.75;

  /**
   * The terms of the Fourier series of a distribution, and the standard deviations that it spans.
   */
  private static final int TERMS = 600;

  private static final double SPAN = 12;

  /** Returns the stake, which is 0 if no shot can surprise. */
  private double stake() {
    double worst = -surprises.stream().mapToDouble(Doubles::min).min().orElseThrow();
    return worst > 0
        ? Math.min(
            Math.sqrt(-2 * Math.log(risk) / Arrays.stream(variances).sum()), MOST_LOST / worst)
        : 0;
  }

  /** Returns the bound that the settings' counts give. */
  double lowest() {
    double stake = stake();
    double gain = Math.log(risk);
    for (int s = 0; s < settings.size(); s++) {
      for (int o = 0; o < surprises.get(s).length; o++) {
        gain += settings.get(s).counts().get(o) * Math.log1p(stake * surprises.get(s)[o]);
      }
    }
    return stake == 0 ? total : total + gain / stake;
  }

  /**
   * Returns the chance that the bound will exceed a level, given the chances of each setting's
   * outcomes. The shots are independent, so their characteristic functions multiply, and the
   * formula of Gil-Pelaez inverts the product.
   */
  double chanceAbove(double level, Function<Setting, double[]> chances) {
    double stake = stake();
    List<double[]> p = settings.stream().map(chances).toList();
    List<double[]> gains = new ArrayList<>();
    double margin = Math.log(risk) + stake * (total - level);
    double variance = 0;
    for (int s = 0; s < p.size(); s++) {
      double[] gain = Arrays.stream(surprises.get(s)).map(g -> Math.log1p(stake * g)).toArray();
      double mean = Kernels.dot(p.get(s), gain, 0);
      Arrays.setAll(gain, o -> gain[o] - mean);
      gains.add(gain);
      margin += settings.get(s).shots() * mean;
      variance +=
          settings.get(s).shots() * Kernels.dot(p.get(s), MathArrays.ebeMultiply(gain, gain), 0);
    }
    if (Math.abs(margin) >= SPAN * Math.sqrt(variance)) {
      return margin > 0 ? 1 : 0;
    }
    double chance = 0.5;
    for (int k = 0; k < TERMS; k++) {
      double t = (k + 0.5) * Math.PI / (SPAN * Math.sqrt(variance));
      double log = 0;
      double angle = t * margin;
      for (int s = 0; s < p.size(); s++) {
        double re = 0;
        double im = 0;
        for (int o = 0; o < gains.get(s).length; o++) {
          re += p.get(s)[o] * Math.cos(t * gains.get(s)[o]);
          im += p.get(s)[o] * Math.sin(t * gains.get(s)[o]);
        }
        log += settings.get(s).shots() * Math.log(re * re + im * im) / 2;
        angle += settings.get(s).shots() * Math.atan2(im, re);
      }
      chance += Math.exp(log) * Math.sin(angle) / (Math.PI * (k + 0.5));
    }
    return Doubles.constrainToRange(chance, 0, 1);
  }
}
