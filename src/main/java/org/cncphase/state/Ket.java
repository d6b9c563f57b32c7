package org.cncphase.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/**
 * A pure state that may be too large for a matrix: up to 20 qubits or 12 qutrits. Immutable.
 *
 * <pre>{@code
 * DensityMatrix pair = Ket.dicke(20, 1).keep(0, 1);
 * }</pre>
 */
public final class Ket {
  private static final int MAX_AMPLITUDES = 1 << 20;

  private final Qudits qudits;
  private final double[] re;
  private final double[] im;
  private final Origin origin;

  private Ket(double[] re, double[] im, Origin origin) {
    this.qudits = Qudits.ofDimension(re.length);
    this.re = re;
    this.im = im;
    this.origin = origin;
  }

  /** Returns the state with these amplitudes, which need not be normalised. */
  public static Ket of(double[] re, double[] im) {
    checkArgument(re.length == im.length, "re has %s entries and im has %s", re.length, im.length);
    checkSize(Qudits.ofDimension(re.length));
    // Scaling by a power of two is exact, and keeps the squares from overflowing.
    int scale =
        -Math.getExponent(
            DoubleStream.concat(Arrays.stream(re), Arrays.stream(im))
                .map(Math::abs)
                .reduce(0, Math::max));
    double norm =
        Math.sqrt(
            DoubleStream.concat(Arrays.stream(re), Arrays.stream(im))
                .map(x -> Math.scalb(x, scale))
                .map(x -> x * x)
                .sum());
    if (norm == 0 || !Double.isFinite(norm)) {
      throw BadInputException.of("not a state: the ket has norm %s", norm);
    }
    UnaryOperator<double[]> normalised =
        part -> Arrays.stream(part).map(x -> Math.scalb(x, scale) / norm).toArray();
    return new Ket(normalised.apply(re), normalised.apply(im), Origin.EXACT);
  }

  /** Returns the sum of the kets |j j ... j> on n qudits. */
  public static Ket ghz(int d, int n) {
    Qudits qudits = new Qudits(d, n);
    checkSize(qudits);
    int ones = (qudits.dimension() - 1) / (d - 1);
    return uniform(qudits, j -> j % ones == 0);
  }

  /** Returns the sum of the kets of n qubits that hold k ones. With k = 1 it is the W state. */
  public static Ket dicke(int n, int k) {
    Qudits qudits = new Qudits(2, n);
    checkSize(qudits);
    if (k < 0 || k > n) {
      throw BadInputException.of(
          "a Dicke state of %d qubits has from 0 to %d ones, not %d", n, n, k);
    }
    return uniform(qudits, j -> Integer.bitCount(j) == k);
  }

  private static Ket uniform(Qudits qudits, IntPredicate occupied) {
    double[] amplitudes = new double[qudits.dimension()];
    Arrays.setAll(amplitudes, j -> occupied.test(j) ? 1 : 0);
    return of(amplitudes, new double[amplitudes.length]);
  }

  /** Refuses a system whose kets would be too large. */
  @Internal
  public static void checkSize(Qudits qudits) {
    if (IntMath.saturatedPow(qudits.d(), qudits.n()) > MAX_AMPLITUDES) {
      throw BadInputException.of(
          "a state of %s is beyond reach: a ket may have at most %,d amplitudes",
          qudits, MAX_AMPLITUDES);
    }
  }

  /** Returns the system. */
  public Qudits qudits() {
    return qudits;
  }

  /** Returns the real part of a normalised amplitude. */
  public double re(int index) {
    return re[index];
  }

  /** Returns the imaginary part of a normalised amplitude. */
  public double im(int index) {
    return im[index];
  }

  /** Returns what is known of the state besides its amplitudes. */
  @Internal
  public Origin origin() {
    return origin;
  }

  /** Returns the same amplitudes with another origin. */
  @Internal
  public Ket with(Origin other) {
    return new Ket(re, im, other.withoutSource());
  }

  /** Returns the state with its qudits in the opposite order, which converts Qiskit's order. */
  public Ket reverseQudits() {
    return from(QuditOrder.LAST_FIRST);
  }

  Ket from(QuditOrder order) {
    int[] sources = order.sources(qudits.d(), qudits.n());
    UnaryOperator<double[]> moved =
        part -> Arrays.stream(sources).mapToDouble(i -> part[i]).toArray();
    return new Ket(moved.apply(re), moved.apply(im), origin);
  }

  /**
   * Returns the state of some qudits, in the order given, with the rest traced out. It takes d^k
   * steps an amplitude for k qudits, and never forms the matrix of the whole.
   *
   * @throws BadInputException unless they are different qudits, whose matrix has at most 1,024 rows
   */
  public DensityMatrix keep(int... kept) {
    // Two pure states differ by s (P - Q) for projectors P and Q, so their parts are no further
    // apart than they are.
    return new DensityMatrix(new PartialTrace(qudits, kept).ofKet(re, im), origin);
  }

  /**
   * Returns the matrix.
   *
   * @throws BadInputException if it would have more than 1,024 rows
   */
  public DensityMatrix toMatrix() {
    DensityMatrix.checkSize(qudits);
    return DensityMatrix.ofKet(re, im).with(origin);
  }

  @Override
  public String toString() {
    return "ket of " + qudits;
  }
}
