package org.cncphase.copies;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cncphase.lp.FirstOrder;
import org.cncphase.lp.Kernels;
import org.cncphase.solver.Settings;

/**
 * The program on every product of two lists of points, which is never written out. It is too wide
 * for the interior-point method, but a first-order method finds which products matter.
 */
final class AllProducts implements FirstOrder.Operator {
  private static final int STEPS = 400;

  private static final int FEWEST_PER_ROW = 3;
  private static final int MOST_PER_ROW = 4;

  // The first ratio of the steps, relative to a guess at the dual's length over the primal's.
  private static final double BALANCE = 0.3;
  // Smaller weights are rounding errors.
  private static final double NEGLIGIBLE = 1e-12;

  private final int threads;
  private final int[][] monomials;
  private final double[][] left;
  private final double[][] right;
  private final double[][] leftTransposed;
  private final double[][] rightTransposed;
  private final int rows;
  private final Whitening whitening;
  private final double[] costs;

  private AllProducts(EnumeratorPricing.Split split, Monomials all, int threads) {

    this.threads = threads;
    monomials = all.products(split.left().get(0).size());
    left =
        split.left().stream()
            .map(point -> point.enumerator().coefficients())
            .toArray(double[][]::new);
    right =
        split.right().stream()
            .map(point -> point.enumerator().coefficients())
            .toArray(double[][]::new);
    leftTransposed = MatrixUtils.createRealMatrix(left).transpose().getData();
    rightTransposed = MatrixUtils.createRealMatrix(right).transpose().getData();
    double[][] leftGram = Kernels.multiply(leftTransposed, left, threads);
    double[][] rightGram = Kernels.multiply(rightTransposed, right, threads);
    double[][] gram = new double[all.size()][all.size()];
    for (int i = 0; i < monomials.length; i++) {
      for (int j = 0; j < rightGram.length; j++) {
        double[] row = gram[monomials[i][j]];
        for (int k = 0; k < monomials.length; k++) {
          for (int l = 0; l < rightGram.length; l++) {
            row[monomials[k][l]] += leftGram[i][k] * rightGram[j][l];
          }
        }
      }
    }
    rows = all.size();
    costs = new double[left.length * right.length];
    Arrays.fill(costs, 1);
    whitening = Whitening.ofGram(gram);
  }

  /**
   * Returns the program on the products with the largest weights, and then on those with the
   * highest scores.
   */
  static CopiesProgram restricted(EnumeratorPricing.Split split, Power power, Settings settings) {
    AllProducts matrix = new AllProducts(split, power.monomials, settings.threads());
    double[] b =
        matrix.whitening.apply(
            power.residual(List.of(), List.of()).stream()
                .mapToDouble(BigDecimal::doubleValue)
                .toArray());
    int columns = split.left().size() * split.right().size();
    FirstOrder method =
        new FirstOrder(
            matrix,
            1,
            b,
            new double[columns],
            new double[b.length],
            BALANCE * Math.sqrt(columns) / MathArrays.safeNorm(b));
    method.run(STEPS);
    double[] x = method.primal();
    double[] scores = matrix.transposeTimes(method.dual());
    Map<WeightEnumerator, Double> weights = new HashMap<>();
    List<EnumeratedPoint> points = new ArrayList<>();
    for (int j :
        IntStream.range(0, columns)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    j -> Math.abs(x[j]) > NEGLIGIBLE ? -2 - Math.abs(x[j]) : -Math.abs(scores[j])))
            .toList()) {
      EnumeratedPoint point =
          split
              .left()
              .get(j / split.right().size())
              .tensor(split.right().get(j % split.right().size()));
      if (!weights.containsKey(point.enumerator())) {
        points.add(point);
      }
      weights.merge(point.enumerator(), x[j], Double::sum);
      if (points.size()
          >= (Math.abs(x[j]) > NEGLIGIBLE ? MOST_PER_ROW : FEWEST_PER_ROW) * b.length) {
        break;
      }
    }
    return CopiesProgram.of(power, weights, points, matrix.whitening.dual(method.dual()), settings);
  }

  @Override
  public double[] costs() {
    return costs;
  }

  @Override
  public double[] times(double[] x) {
    double[][] weights =
        IntStream.range(0, left.length)
            .mapToObj(i -> Arrays.copyOfRange(x, i * right.length, (i + 1) * right.length))
            .toArray(double[][]::new);
    double[][] pairs =
        Kernels.multiply(leftTransposed, Kernels.multiply(weights, right, threads), threads);
    double[] coefficients = new double[rows];
    for (int i = 0; i < pairs.length; i++) {
      for (int j = 0; j < pairs[i].length; j++) {
        coefficients[monomials[i][j]] += pairs[i][j];
      }
    }
    return whitening.apply(coefficients);
  }

  @Override
  public double[] transposeTimes(double[] y) {
    double[] dual = whitening.dual(y);
    double[][] pairs =
        Arrays.stream(monomials)
            .map(row -> Arrays.stream(row).mapToDouble(m -> dual[m]).toArray())
            .toArray(double[][]::new);
    return Doubles.concat(
        Kernels.multiply(Kernels.multiply(left, pairs, threads), rightTransposed, threads));
  }
}
