package org.cncphase.measured;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableLongArray;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.state.DensityMatrix;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;

/** Simulated experiments, from dense matrices. */
public final class Experiments {
  private Experiments() {}

  /** Returns the settings that measure each qudit in each of its d + 1 bases. */
  static List<List<PauliLabel>> localSettings(Qudits qudits) {
    return Lists.cartesianProduct(
        IntStream.range(0, qudits.n())
            .mapToObj(
                q ->
                    IntStream.rangeClosed(0, qudits.d())
                        .mapToObj(
                            k ->
                                k == qudits.d()
                                    ? PauliLabel.single(qudits, q, 1, 0)
                                    : PauliLabel.single(qudits, q, k, 1))
                        .toList())
            .toList());
  }

  static double[] probabilities(DensityMatrix state, List<PauliLabel> labels) {
    int d = state.qudits().d();
    double[] all = new double[IntMath.pow(d, labels.size())];
    for (int outcome = 0; outcome < all.length; outcome++) {
      ComplexMatrix projector = ComplexMatrix.identity(state.matrix().size());
      for (int k = labels.size() - 1, rest = outcome; k >= 0; k--, rest /= d) {
        projector = projector.multiply(Dense.projector(labels.get(k), rest % d));
      }
      all[outcome] = Math.max(0, projector.traceOfProduct(state.matrix()));
    }
    return all;
  }

  static Setting sample(
      List<PauliLabel> labels, double[] probabilities, int shots, RandomGenerator random) {
    long[] counts = new long[probabilities.length];
    for (int shot = 0; shot < shots; shot++) {
      int outcome = 0;
      for (double u = random.nextDouble() - probabilities[0];
          u >= 0 && outcome + 1 < counts.length; ) {
        u -= probabilities[++outcome];
      }
      counts[outcome]++;
    }
    return new Setting(labels, ImmutableLongArray.copyOf(counts));
  }

  /** Returns a source of counts of all local settings. */
  static Supplier<MeasuredData> of(DensityMatrix state, int shots, RandomGenerator random) {
    Map<List<PauliLabel>, double[]> settings =
        Maps.toMap(localSettings(state.qudits()), labels -> probabilities(state, labels));
    return () ->
        MeasuredData.ofCounts(
            settings.entrySet().stream()
                .map(e -> sample(e.getKey(), e.getValue(), shots, random))
                .toList());
  }

  /**
   * Returns the share of experiments that call a state outside, with the noise that puts it on a
   * face.
   */
  static double falseAlarms(
      String name, Model model, int shots, boolean target, double confidence, int runs) {
    DensityMatrix pure = Resources.state(name);
    Supplier<MeasuredData> source =
        of(
            pure.depolarize(Analyser.of(model).threshold(pure).upper()),
            shots,
            new SplittableRandom(shots));
    return IntStream.range(0, runs)
            .mapToObj(
                run ->
                    Certifier.of(source.get())
                        .withModels(model)
                        .withConfidence(confidence)
                        .withAnalysers(analyser -> analyser.withThreads(1)))
            .map(certifier -> target ? certifier.withTarget(pure) : certifier)
            .filter(certifier -> certifier.run().evidence(model).verdict() == Verdict.Kind.OUTSIDE)
            .count()
        / (double) runs;
  }

  /** Prints the false alarms in 1,000 runs of each case, for the benchmark script. */
  public static void main(String[] arguments) {
    for (String name :
        List.of(
            "f:STABILIZER",
            "h^2:STABILIZER",
            "ghz(2):STABILIZER",
            "h^3:CNC",
            "strange:WIGNER",
            "t3^2:CNC")) {
      for (boolean target : new boolean[] {false, true}) {
        String[] parts = name.split(":");
        System.out.printf(
            "%-18s target %-5s  5, 100 and 10,000 shots: %s%n",
            name,
            target,
            IntStream.of(5, 100, 10_000)
                .mapToObj(
                    shots ->
                        falseAlarms(parts[0], Model.valueOf(parts[1]), shots, target, 0.95, 1000))
                .toList());
      }
    }
  }
}
