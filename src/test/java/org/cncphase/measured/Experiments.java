package org.cncphase.measured;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableLongArray;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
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
    return falseAlarms(
        name, model, (state, random) -> of(state, shots, random), shots, target, confidence, runs);
  }

  static double falseAlarms(
      String name,
      Model model,
      BiFunction<DensityMatrix, RandomGenerator, Supplier<MeasuredData>> experiment,
      long seed,
      boolean target,
      double confidence,
      int runs) {
    DensityMatrix pure = Resources.state(name);
    return outside(
        experiment.apply(
            pure.depolarize(Analyser.of(model).threshold(pure).upper()),
            new SplittableRandom(seed)),
        model,
        Optional.of(pure).filter(any -> target),
        confidence,
        runs);
  }

  /** Returns a product whose first qubit has the noise that puts it on a stabilizer face. */
  static DensityMatrix onFace(String name) {
    String[] parts = name.split(",", 2);
    DensityMatrix first = Resources.state(parts[0]);
    return first
        .depolarize(Analyser.of(Model.STABILIZER).threshold(first).upper())
        .tensor(Resources.state(parts[1]));
  }

  /** Returns the share of experiments that are certified. */
  static double outside(
      Supplier<MeasuredData> source,
      Model model,
      Optional<DensityMatrix> target,
      double confidence,
      int runs) {
    return IntStream.range(0, runs)
            .mapToObj(
                run ->
                    Certifier.of(source.get())
                        .withModels(model)
                        .withConfidence(confidence)
                        .withAnalysers(analyser -> analyser.withThreads(1)))
            .map(certifier -> target.map(certifier::withTarget).orElse(certifier))
            .filter(certifier -> certifier.run().evidence(model).verdict() == Verdict.Kind.OUTSIDE)
            .count()
        / (double) runs;
  }

  /**
   * Returns a source of means as an estimator gives them. Qubit 0 is measured in X, Y and Z, and
   * the others in Z. Each setting's shots give the means of all the products that act on qubit 0.
   *
   * @param known "any", "independent" or "covariance"
   */
  static Supplier<MeasuredData> shared(DensityMatrix state, String known, RandomGenerator random) {
    int n = state.qudits().n();
    int half = 1 << (n - 1);
    int shots = 1000;
    Map<List<PauliLabel>, double[]> settings =
        Maps.toMap(
            localSettings(state.qudits()).stream()
                .filter(
                    labels ->
                        IntStream.range(1, n)
                            .allMatch(
                                q ->
                                    labels
                                        .get(q)
                                        .equals(PauliLabel.single(state.qudits(), q, 1, 0))))
                .toList(),
            labels -> probabilities(state, labels));
    return () -> {
      Map<Quantity, Mean> means = new LinkedHashMap<>();
      double[][] covariance = new double[3 * half][3 * half];
      settings.forEach(
          (labels, chances) -> {
            ImmutableLongArray counts = sample(labels, chances, shots, random).counts();
            IntToDoubleFunction mean =
                mask ->
                    IntStream.range(0, 2 * half)
                            .mapToDouble(
                                o -> counts.get(o) * (1 - 2 * (Integer.bitCount(o & mask) % 2)))
                            .sum()
                        / shots;
            int first = means.size();
            for (int a = 0; a < half; a++) {
              for (int b = 0; b < half; b++) {
                covariance[first + a][first + b] =
                    (mean.applyAsDouble(a ^ b)
                            - mean.applyAsDouble(half + a) * mean.applyAsDouble(half + b))
                        / shots;
              }
              int mask = half + a;
              PauliLabel product =
                  IntStream.range(0, n)
                      .filter(q -> (mask >> (n - 1 - q)) % 2 == 1)
                      .mapToObj(labels::get)
                      .reduce(PauliLabel::plus)
                      .orElseThrow();
              means.put(
                  new Quantity.Pauli(product),
                  Mean.of(mean.applyAsDouble(mask), Math.sqrt(covariance[first + a][first + a])));
            }
          });
      MeasuredData data = MeasuredData.ofMeans(means);
      return known.equals("any")
          ? data
          : known.equals("covariance")
              ? data.withCovariance(covariance)
              : data.withIndependentErrors();
    };
  }

  /** Returns a source of the counts of the projectors on H, V, D and R for each photon. */
  static Supplier<MeasuredData> photons(
      DensityMatrix state, double brightness, RandomGenerator random) {
    Function<String, PauliLabel> axis = letter -> Quantity.Pauli.of(letter).label();
    List<ComplexMatrix> single =
        List.of(
            Dense.projector(axis.apply("Z"), 0),
            Dense.projector(axis.apply("Z"), 1),
            Dense.projector(axis.apply("X"), 0),
            Dense.projector(axis.apply("Y"), 0));
    List<ComplexMatrix> all =
        Lists.cartesianProduct(Collections.nCopies(state.qudits().n(), single)).stream()
            .map(own -> own.stream().reduce(ComplexMatrix::tensor).orElseThrow())
            .toList();
    RandomDataGenerator poisson = new RandomDataGenerator(new Well19937c(random.nextLong()));
    return () ->
        Rates.of(
            all,
            all.stream()
                .mapToDouble(
                    p -> poisson.nextPoisson(1e-9 + brightness * p.traceOfProduct(state.matrix())))
                .toArray(),
            all.stream().mapToDouble(p -> 1).toArray());
  }

  /** Returns the share of experiments that follow a plan and are certified. */
  static double successes(Plan plan, DensityMatrix state, Model model, int runs) {
    SplittableRandom random = new SplittableRandom(runs);
    Map<List<PauliLabel>, double[]> chances =
        Maps.toMap(plan.settings().keySet(), labels -> probabilities(state, labels));
    return outside(
        () ->
            MeasuredData.ofCounts(
                plan.settings().entrySet().stream()
                    .map(
                        e ->
                            sample(
                                e.getKey(),
                                chances.get(e.getKey()),
                                e.getValue().intValue(),
                                random))
                    .toList()),
        model,
        Optional.of(state),
        0.95,
        runs);
  }

  private static void printMeansAndPlans() {
    for (boolean target : new boolean[] {false, true}) {
      for (String name : List.of("f,zero,zero", "h,zero")) {
        System.out.printf(
            "%-18s target %-5s  shared shots: any, covariance, independent: %s%n",
            name,
            target,
            Stream.of("any", "covariance", "independent")
                .map(
                    known ->
                        falseAlarms(
                            name,
                            Model.STABILIZER,
                            (state, random) -> shared(onFace(name), known, random),
                            1,
                            target,
                            0.95,
                            1000))
                .toList());
      }
      for (String name : List.of("f", "h^2")) {
        System.out.printf(
            "%-18s target %-5s  projectors at brightness 100, 1,000 and 10,000: %s%n",
            name,
            target,
            Stream.of(100, 1000, 10_000)
                .map(
                    light ->
                        falseAlarms(
                            name,
                            Model.STABILIZER,
                            (state, random) -> photons(state, light, random),
                            1,
                            target,
                            0.95,
                            1000))
                .toList());
      }
    }
    for (String name :
        List.of("h:0.1:STABILIZER", "cs:0.2:STABILIZER", "t3^2:0.05:CNC", "h^3:0.1:CNC")) {
      String[] parts = name.split(":");
      DensityMatrix state = Resources.state(parts[0]).depolarize(Double.parseDouble(parts[1]));
      Model model = Model.valueOf(parts[2]);
      Plan plan = Plan.of(state, Analyser.of(model), 0.95, 0.9);
      System.out.printf(
          "%-18s plan of %d shots in %d settings: %s certified%n",
          name, plan.shots(), plan.settings().size(), successes(plan, state, model, 1000));
    }
  }

  /** Prints the false alarms in 1,000 runs of each case, for the benchmark script. */
  public static void main(String[] arguments) {
    printMeansAndPlans();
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
