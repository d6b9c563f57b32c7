package org.cncphase.measured;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.lp.Column;
import org.cncphase.lp.Kernels;
import org.cncphase.lp.Simplex;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.Family;
import org.cncphase.state.DensityMatrix;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Samples;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.convex.ConvexSolver;

/** The programs on all vertices, from dense matrices and by ojAlgo alone. */
public final class PlainPrograms {
  private PlainPrograms() {}

  /** Returns the different columns: the trace, and then the mean of each operator. */
  static List<double[]> columns(Model model, List<ComplexMatrix> operators) {
    Qudits qudits = Qudits.ofDimension(operators.get(0).size());
    Set<List<Double>> all = new LinkedHashSet<>();
    Enumerator.of(qudits, model == Model.STABILIZER ? Family.STABILIZER : Family.VERTICES)
        .forEach(
            point -> {
              if (model.contains(point)) {
                ComplexMatrix a = Dense.operator(point);
                all.add(
                    Stream.concat(
                            Stream.of(1.0),
                            operators.stream()
                                .map(o -> Math.rint(1e12 * o.traceOfProduct(a)) / 1e12 + 0.0))
                        .toList());
              }
            });
    return all.stream().map(Doubles::toArray).toList();
  }

  /** Returns the least 1-norm of weights that give the means. */
  static double robustness(List<double[]> columns, double[] means) {
    List<Column> signed =
        columns.stream()
            .flatMap(c -> Stream.of(c, Arrays.stream(c).map(v -> -v).toArray()))
            .map(Column::of)
            .toList();
    return Arrays.stream(
            Simplex.solve(
                    signed,
                    Doubles.concat(new double[] {1}, means),
                    Simplex.Variant.DUAL,
                    Duration.ofMinutes(1))
                .orElseThrow()
                .weights())
        .sum();
  }

  /** Returns the y that maximises y.b - (t / 2) y S y, for independent errors. */
  static double[] witness(List<double[]> columns, double[] means, double[] errors, double t) {
    int size = means.length + 1;
    R064Store quadratic = R064Store.FACTORY.make(size, size);
    for (int k = 0; k < size; k++) {
      quadratic.set(k, k, k == 0 ? 1e-7 : t * errors[k - 1] * errors[k - 1]);
    }
    double[][] rows =
        columns.stream()
            .flatMap(c -> Stream.of(c, Arrays.stream(c).map(v -> -v).toArray()))
            .toArray(double[][]::new);
    return ConvexSolver.newBuilder()
        .objective(quadratic, R064Store.wrap(Doubles.concat(new double[] {1}, means)))
        .inequalities(
            RawStore.wrap(rows),
            R064Store.wrap(DoubleStream.generate(() -> 1).limit(rows.length).toArray()))
        .build()
        .solve()
        .toRawCopy1D();
  }

  /** Returns the best bound y.b - z sqrt(y S y), adjusting t until t sqrt(y S y) = z. */
  static double bound(List<double[]> columns, double[] means, double[] errors, double z) {
    double deviation = errors[0];
    double bound = 0;
    for (int turn = 0; turn < 12; turn++) {
      double[] y = witness(columns, means, errors, z / deviation);
      deviation =
          Math.sqrt(
              IntStream.range(0, means.length)
                  .mapToDouble(k -> Math.pow(y[k + 1] * errors[k], 2))
                  .sum());
      bound =
          y[0]
              + IntStream.range(0, means.length).mapToDouble(k -> y[k + 1] * means[k]).sum()
              - z * deviation;
    }
    return bound;
  }

  /**
   * Prints the time of one quadratic program on just the points that matter, and of a whole run.
   */
  public static void main(String[] arguments) {
    Qudits qudits = new Qudits(2, 3);
    for (int seed = 0; seed < 3; seed++) {
      DensityMatrix state = Samples.pure(qudits, new SplittableRandom(seed)).depolarize(0.02);
      List<PauliLabel> labels =
          IntStream.range(1, qudits.labelCount())
              .mapToObj(a -> PauliLabel.ofIndex(qudits, a))
              .toList();
      double[] means =
          labels.stream().mapToDouble(a -> state.coefficients().re(a.index())).toArray();
      long start = System.nanoTime();
      Evidence found =
          Certifier.of(
                  MeasuredData.ofMeans(
                      Maps.toMap(
                          Lists.transform(labels, Quantity.Pauli::new),
                          p -> Mean.of(means[p.label().index() - 1], 0.003))))
              .withModels(Model.STABILIZER)
              .withAnalysers(analyser -> analyser.withThreads(1))
              .run()
              .evidence(Model.STABILIZER);
      double ours = (System.nanoTime() - start) / 1e9;
      double[] y =
          Doubles.concat(
              new double[] {found.inequality().offset()},
              labels.stream()
                  .mapToDouble(
                      a -> found.inequality().terms().getOrDefault(new Quantity.Pauli(a), 0.0))
                  .toArray());
      List<double[]> tightest =
          columns(Model.STABILIZER, Lists.newArrayList(Lists.transform(labels, Dense::pauli)))
              .stream()
              .sorted(Comparator.comparingDouble(c -> -Math.abs(Kernels.dot(c, y, 0))))
              .limit(3L * y.length)
              .toList();
      start = System.nanoTime();
      witness(
          tightest,
          means,
          Arrays.stream(means).map(any -> 0.003).toArray(),
          (found.value() - found.lower()) / Math.pow(found.standardError(), 2));
      System.out.printf(
          "%s: the whole search %.2f s; one program by ojAlgo %.2f s%n",
          qudits, ours, (System.nanoTime() - start) / 1e9);
    }
  }
}
