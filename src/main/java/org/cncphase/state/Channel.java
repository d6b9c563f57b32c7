package org.cncphase.state;

import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/**
 * A channel on one qudit. {@link DensityMatrix#after} applies it to each qudit of a state.
 * Immutable.
 *
 * <pre>{@code
 * DensityMatrix rho = States.h().tensorPower(3).after(Channel.damping(0.28));
 * }</pre>
 */
public final class Channel {
  private static final double ROUNDING = 1e-9;

  /** Enough to take a defect of 0.1 to double precision. */
  private static final int NEWTON_STEPS = 5;

  private final UnaryOperator<ComplexMatrix> map;

  /** How far its Kraus operators, stacked, may be from those that were meant. */
  private final double error;

  private Channel(UnaryOperator<ComplexMatrix> map, double error) {
    this.map = map;
    this.error = error;
  }

  /** Returns rho -> (1 - p) rho + p 1/d. */
  public static Channel depolarizing(double p) {
    return mixture(p, (entries, d) -> (r, c) -> r == c ? trace(entries, d) / d : 0);
  }

  /** Returns rho -> (1 - p) rho + p times the diagonal of rho. */
  public static Channel dephasing(double p) {
    return mixture(p, (entries, d) -> (r, c) -> r == c ? entries.at(r, c) : 0);
  }

  /** Returns the channel in which each level above 0 decays to 0 with probability p. */
  public static Channel damping(double p) {
    DensityMatrix.checkNoise(p);
    return ofParts(
        (entries, d) ->
            (r, c) ->
                r + c == 0
                    ? (1 - p) * entries.at(0, 0) + p * trace(entries, d)
                    : (r == 0 || c == 0 ? Math.sqrt(1 - p) : 1 - p) * entries.at(r, c));
  }

  /**
   * Returns rho -> the sum of K rho K^dagger.
   *
   * @throws BadInputException unless the K have one size, and the sum of K^dagger K is 1 to 1e-9
   */
  public static Channel ofKraus(List<ComplexMatrix> operators) {
    return ofKraus(operators, 0);
  }

  /**
   * Returns the nearest channel to operators that rounding may have moved by some distance, in the
   * Frobenius norm of them all. Operators that are a channel as they stand are taken as exact.
   */
  @Internal
  public static Channel ofKraus(List<ComplexMatrix> operators, double slack) {
    List<ComplexMatrix> given = List.copyOf(operators);
    if (given.stream().map(ComplexMatrix::size).distinct().count() != 1) {
      throw new BadInputException("a channel needs Kraus operators of one size");
    }
    int size = given.get(0).size();
    double defect = defect(given);
    List<ComplexMatrix> kraus = defect <= ROUNDING ? given : nearest(given);
    double moved =
        Math.sqrt(
            Streams.zip(kraus.stream(), given.stream(), (a, b) -> a.plus(b.times(-1)))
                .mapToDouble(k -> k.traceOfProduct(k.adjoint()))
                .sum());
    if (!(moved <= slack && defect(kraus) <= ROUNDING)) {
      throw BadInputException.of(
          "not a channel: the sum of K^dagger K misses the identity by %.3g, which the rounding of the numbers does not explain",
          defect);
    }
    return new Channel(
        block -> {
          if (block.size() != size) {
            throw BadInputException.of(
                "the Kraus operators are %d x %d, but a channel acts on one qudit, and d is %d",
                size, size, block.size());
          }
          return sum(kraus, k -> k.multiply(block).multiply(k.adjoint()));
        },
        defect <= ROUNDING ? 0 : slack + moved);
  }

  private static double defect(List<ComplexMatrix> kraus) {
    return sum(kraus, k -> k.adjoint().multiply(k))
        .distance(ComplexMatrix.identity(kraus.get(0).size()));
  }

  /**
   * Newton's iteration for K S^(-1/2), where S is the sum of K^dagger K. Each step doubles the
   * digits.
   */
  private static List<ComplexMatrix> nearest(List<ComplexMatrix> given) {
    List<ComplexMatrix> kraus = given;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      ComplexMatrix factor =
          ComplexMatrix.identity(given.get(0).size())
              .times(1.5)
              .plus(sum(kraus, k -> k.adjoint().multiply(k)).times(-0.5));
      kraus = kraus.stream().map(k -> k.multiply(factor)).toList();
    }
    return kraus;
  }

  /**
   * Returns what its rounding adds to a state of n qudits. Each use adds at most twice the error in
   * the trace norm, and a difference of states has at most 1 / sqrt 2 of that in the Frobenius
   * norm.
   */
  Origin origin(int n) {
    return new Origin(Math.sqrt(2) * n * error, 0, List.of(), Optional.empty());
  }

  /**
   * Returns the Choi state of this channel on a system: of trace 1, and with the input first. Noise
   * acts on its output alone.
   *
   * @param name what to call the gate
   */
  public DensityMatrix choi(Qudits qudits, String name) {
    DensityMatrix.checkSize(new Qudits(qudits.d(), 2 * qudits.n()));
    int size = qudits.dimension();
    ComplexMatrix pair =
        ComplexMatrix.of(
            size * size,
            (r, c) -> r % (size + 1) + c % (size + 1) == 0 ? 1.0 / size : 0,
            (r, c) -> 0);
    return new DensityMatrix(
        apply(pair, size, 1).hermitianPart(), origin(1).of(Subject.ofGate(name, qudits.n())));
  }

  private static ComplexMatrix sum(List<ComplexMatrix> kraus, UnaryOperator<ComplexMatrix> term) {
    return kraus.stream().map(term).reduce(ComplexMatrix::plus).orElseThrow();
  }

  /** A map with real coefficients, given d. It acts alike on the real and the imaginary part. */
  private interface RealMap {
    ComplexMatrix.Entries apply(ComplexMatrix.Entries entries, int d);
  }

  private static Channel ofParts(RealMap map) {
    return new Channel(
        m -> ComplexMatrix.of(m.size(), map.apply(m::re, m.size()), map.apply(m::im, m.size())), 0);
  }

  private static Channel mixture(double p, RealMap other) {
    DensityMatrix.checkNoise(p);
    return ofParts(
        (entries, d) -> {
          ComplexMatrix.Entries struck = other.apply(entries, d);
          return (r, c) -> (1 - p) * entries.at(r, c) + p * struck.at(r, c);
        });
  }

  private static double trace(ComplexMatrix.Entries entries, int d) {
    double sum = 0;
    for (int k = 0; k < d; k++) {
      sum += entries.at(k, k);
    }
    return sum;
  }

  /** Applies the channel to the qudit whose digit has this place value in an index. */
  ComplexMatrix apply(ComplexMatrix matrix, int d, int place) {
    int size = matrix.size();
    double[][] re = new double[size][size];
    double[][] im = new double[size][size];
    int[] corners = IntStream.range(0, size).filter(i -> i / place % d == 0).toArray();
    for (int row : corners) {
      for (int column : corners) {
        ComplexMatrix block =
            map.apply(
                ComplexMatrix.of(
                    d,
                    (r, c) -> matrix.re(row + r * place, column + c * place),
                    (r, c) -> matrix.im(row + r * place, column + c * place)));
        for (int i = 0; i < d * d; i++) {
          re[row + i / d * place][column + i % d * place] = block.re(i / d, i % d);
          im[row + i / d * place][column + i % d * place] = block.im(i / d, i % d);
        }
      }
    }
    return ComplexMatrix.copyOf(re, im);
  }

  /**
   * Bounds the factor by which a Frobenius distance can grow: the root of the norm of the image of
   * 1.
   */
  double gain(int d) {
    return Math.sqrt(
        Math.max(1, Doubles.max(Spectrum.eigenvalues(map.apply(ComplexMatrix.identity(d))))));
  }
}
