package org.cncphase.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A state of qudits: a Hermitian matrix with trace 1 and no negative eigenvalue. Immutable.
 *
 * <pre>{@code
 * DensityMatrix rho = States.strange().tensorPower(2).depolarize(0.5);
 * }</pre>
 */
public final class DensityMatrix {
  /** The largest number of rows. */
  @Internal public static final int MAX_DIMENSION = 1024;

  private static final double ROUNDING = 1e-9;

  private final Qudits qudits;
  private final ComplexMatrix matrix;
  private final Origin origin;

  DensityMatrix(ComplexMatrix matrix, Origin origin) {
    this.qudits = Qudits.ofDimension(matrix.size());
    this.matrix = matrix;
    this.origin = origin;
  }

  private DensityMatrix(ComplexMatrix matrix) {
    this(matrix, Origin.EXACT);
  }

  /**
   * Returns the state with this matrix.
   *
   * @throws BadInputException if the size is no prime power, or the matrix is not a state to 1e-9
   */
  public static DensityMatrix of(ComplexMatrix matrix) {
    checkSize(Qudits.ofDimension(matrix.size()));
    double asymmetry = matrix.distance(matrix.adjoint());
    if (!Double.isFinite(asymmetry)) {
      throw new BadInputException("not a state: an entry is NaN, infinite or enormous");
    }
    if (asymmetry > ROUNDING) {
      throw BadInputException.of(
          "not a state: not Hermitian, an entry differs from its mirror image by %.3g", asymmetry);
    }
    if (Math.abs(matrix.trace() - 1) > ROUNDING) {
      throw BadInputException.of("not a state: the trace is %s, not 1", matrix.trace());
    }
    ComplexMatrix hermitian = matrix.hermitianPart();
    if (!Spectrum.exceeds(hermitian, -ROUNDING)) {
      throw BadInputException.of(
          "not a state: it has the negative eigenvalue %.3g", Spectrum.eigenvalues(hermitian)[0]);
    }
    return new DensityMatrix(hermitian);
  }

  /** Returns the pure state with these amplitudes, which need not be normalised. */
  public static DensityMatrix ofKet(double[] re, double[] im) {
    checkArgument(re.length == im.length, "re has %s entries and im has %s", re.length, im.length);
    checkSize(Qudits.ofDimension(re.length));
    double norm = 0;
    for (int i = 0; i < re.length; i++) {
      norm = Math.hypot(norm, Math.hypot(re[i], im[i]));
    }
    if (norm == 0 || !Double.isFinite(norm)) {
      throw BadInputException.of("not a state: the ket has norm %s", norm);
    }
    double[] a = re.clone();
    double[] b = im.clone();
    for (int i = 0; i < a.length; i++) {
      a[i] /= norm;
      b[i] /= norm;
    }
    return new DensityMatrix(
        ComplexMatrix.of(
            a.length, (r, c) -> a[r] * a[c] + b[r] * b[c], (r, c) -> b[r] * a[c] - a[r] * b[c]));
  }

  /** Returns the maximally mixed state. */
  static DensityMatrix mixed(Qudits qudits) {
    checkSize(qudits);
    int size = qudits.dimension();
    return new DensityMatrix(ComplexMatrix.identity(size).times(1.0 / size));
  }

  /** Refuses a system whose matrices would be too large to form. */
  @Internal
  public static void checkSize(Qudits qudits) {
    if (IntMath.saturatedPow(qudits.d(), qudits.n()) > MAX_DIMENSION) {
      throw BadInputException.of(
          "a state of %s is beyond reach: a matrix may have at most %d rows",
          qudits, MAX_DIMENSION);
    }
  }

  /** Returns the system. */
  public Qudits qudits() {
    return qudits;
  }

  /** Returns the matrix. */
  public ComplexMatrix matrix() {
    return matrix;
  }

  /** Returns the expectation values of all Pauli operators. */
  public PauliCoefficients coefficients() {
    return PauliCoefficients.of(matrix);
  }

  /**
   * Returns the radius, in the Frobenius norm, of a ball about this matrix that holds the state
   * that was meant; 0 for an exact state. It also bounds how far the rounding of the source has
   * moved an outcome probability. A state is outside a region only if its whole ball is.
   */
  public double uncertainty() {
    return origin.radius();
  }

  /** Returns what was taken for granted in reading the state, in sentences. */
  public List<String> assumptions() {
    return origin.assumptions();
  }

  /** Returns what is known of the state besides its matrix. */
  @Internal
  public Origin origin() {
    return origin;
  }

  /** Returns the same matrix with another origin. */
  @Internal
  public DensityMatrix with(Origin other) {
    return new DensityMatrix(matrix, other);
  }

  /** Returns the same matrix with another {@link #uncertainty}. */
  public DensityMatrix withUncertainty(double value) {
    return with(new Origin(value, 0, assumptions(), Optional.empty(), origin.subject()));
  }

  /** Returns the product state, with this state's qudits first. */
  public DensityMatrix tensor(DensityMatrix other) {
    if (qudits.d() != other.qudits.d()) {
      throw BadInputException.of(
          "the factors of a product must share one d, but these have d = %d and d = %d",
          qudits.d(), other.qudits.d());
    }
    checkSize(new Qudits(qudits.d(), qudits.n() + other.qudits.n()));
    return new DensityMatrix(
        matrix.tensor(other.matrix),
        origin.and(other.origin).of(origin.subject().and(other.origin.subject(), qudits.n())));
  }

  /** Returns the product of {@code copies} copies, at least one. */
  public DensityMatrix tensorPower(int copies) {
    checkSize(new Qudits(qudits.d(), IntMath.saturatedMultiply(qudits.n(), copies)));
    DensityMatrix power = this;
    for (int i = 1; i < copies; i++) {
      power = power.tensor(this);
    }
    return power;
  }

  /** Returns (1 - p) rho + p 1/d^n. */
  public DensityMatrix depolarize(double p) {
    checkNoise(p);
    return p == 0
        ? this
        : new DensityMatrix(
            matrix.times(1 - p).plus(mixed(qudits).matrix.times(p)), origin.stretched(1 - p));
  }

  /** Returns the state after each qudit is replaced by 1/d with probability p, independently. */
  public DensityMatrix depolarizeLocally(double p) {
    return p == 0
        ? this
        : new DensityMatrix(onEachQudit(Channel.depolarizing(p)), origin.stretched(1 - p));
  }

  /**
   * Returns the state after a channel has acted on each qudit, or on each output of a Choi state.
   */
  public DensityMatrix after(Channel channel) {
    ComplexMatrix image = onEachQudit(channel).hermitianPart();
    return new DensityMatrix(
        image.times(1 / image.trace()),
        origin
            .stretched(
                uncertainty() + origin.doubt() == 0
                    ? 1
                    : Math.pow(channel.gain(qudits.d()), qudits.n()))
            .and(channel.origin(qudits.n())));
  }

  private ComplexMatrix onEachQudit(Channel channel) {
    ComplexMatrix image = matrix;
    for (int q = qudits.n() - 1, place = 1; q >= 0; q--, place *= qudits.d()) {
      image =
          origin.subject().inputs().contains(q) ? image : channel.apply(image, qudits.d(), place);
    }
    return image;
  }

  /**
   * Returns the state of some qudits, in the order given, with the rest traced out.
   *
   * @throws BadInputException unless they are different qudits of this state
   */
  public DensityMatrix keep(int... kept) {
    if (Arrays.equals(kept, IntStream.range(0, qudits.n()).toArray())) {
      return this;
    }
    PartialTrace trace = new PartialTrace(qudits, kept);
    // The parts of two pure states are no further apart than they are.
    boolean pure = origin.source().filter(Source::isKet).isPresent();
    return new DensityMatrix(
        trace.of(matrix), origin.stretched(pure ? 1 : trace.gain()).of(Subject.NONE));
  }

  /** Returns the state with its qudits in the opposite order, which converts Qiskit's order. */
  public DensityMatrix reverseQudits() {
    return from(QuditOrder.LAST_FIRST);
  }

  DensityMatrix from(QuditOrder order) {
    return !order.moves(qudits.n())
        ? this
        : new DensityMatrix(
            order.convert(matrix),
            new Origin(
                uncertainty(),
                origin.doubt(),
                assumptions(),
                origin.source().map(numbers -> numbers.from(order)),
                origin.subject().moved(position -> order.qudit(position, qudits.n()))));
  }

  /** Refuses a noise level that is not a probability. */
  @Internal
  public static void checkNoise(double p) {
    if (!(p >= 0 && p <= 1)) {
      throw BadInputException.of("noise must be between 0 and 1, not %s", p);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DensityMatrix state
        && matrix.equals(state.matrix)
        && Double.compare(uncertainty(), state.uncertainty()) == 0;
  }

  @Override
  public int hashCode() {
    return matrix.hashCode();
  }

  @Override
  public String toString() {
    return "state of " + qudits;
  }
}
