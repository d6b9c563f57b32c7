package org.cncphase.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.state.DensityMatrix;

/** Seeded random objects for tests. */
public final class Samples {
  /** The systems small enough for dense matrices. */
  public static final List<Qudits> SMALL =
      List.of(
          new Qudits(2, 1),
          new Qudits(2, 2),
          new Qudits(2, 3),
          new Qudits(3, 1),
          new Qudits(3, 2),
          new Qudits(5, 1),
          new Qudits(5, 2));

  private Samples() {}

  /** Returns one of the small systems. */
  public static Qudits system(RandomGenerator random) {
    return SMALL.get(random.nextInt(SMALL.size()));
  }

  /** Returns a uniform label, possibly zero. */
  public static PauliLabel label(Qudits qudits, RandomGenerator random) {
    int d = qudits.d();
    return PauliLabel.of(
        d, random.ints(qudits.n(), 0, d).toArray(), random.ints(qudits.n(), 0, d).toArray());
  }

  /** Returns a Haar-random pure state. */
  public static DensityMatrix pure(Qudits qudits, RandomGenerator random) {
    return DensityMatrix.ofKet(
        DoubleStream.generate(random::nextGaussian).limit(qudits.dimension()).toArray(),
        DoubleStream.generate(random::nextGaussian).limit(qudits.dimension()).toArray());
  }

  /** Returns a Hermitian matrix with Gaussian entries. */
  public static ComplexMatrix hermitian(Qudits qudits, RandomGenerator random) {
    return ComplexMatrix.of(
            qudits.dimension(), (r, c) -> random.nextGaussian(), (r, c) -> random.nextGaussian())
        .hermitianPart();
  }

  /** Returns a point of any kind: a cone with any number of generators, or a linear point. */
  public static PhasePoint point(Qudits qudits, RandomGenerator random) {
    boolean linear = qudits.d() > 2 && random.nextInt(3) == 0;
    int dimension = random.nextInt((linear ? 2 : 1) * qudits.n() + 1);
    List<PauliValue> basis = new ArrayList<>();
    Subspace span = Subspace.span(qudits, List.of());
    while (basis.size() < dimension) {
      PauliLabel a = label(qudits, random);
      if (!span.contains(a) && (linear || span.commutesWith(a))) {
        span = span.with(a);
        basis.add(new PauliValue(a, random.nextInt(qudits.d())));
      }
    }
    if (linear) {
      return new LinearPoint(qudits, basis);
    }
    List<PauliValue> generators = new ArrayList<>();
    for (int tries = 1 << random.nextInt(9); tries > 0; tries--) {
      PauliLabel a = label(qudits, random);
      if (!span.contains(a)
          && span.commutesWith(a)
          && generators.stream().noneMatch(g -> g.label().commutesWith(a))) {
        generators.add(new PauliValue(a, random.nextInt(qudits.d())));
      }
    }
    return new Cone(qudits, basis, generators);
  }

  /** Returns the state after a random Clifford, which is a product of transvections. */
  public static DensityMatrix scrambled(DensityMatrix state, RandomGenerator random) {
    Qudits qudits = state.qudits();
    int d = qudits.d();
    ComplexMatrix rho = state.matrix();
    for (int step = 0; step < 3 * qudits.n(); step++) {
      PauliLabel a = label(qudits, random);
      ComplexMatrix gate = Dense.projector(a, 0);
      for (int s = 1; s < d; s++) {
        gate = gate.plus(Dense.phased(Dense.projector(a, s), d == 2 ? 0.25 : (double) (s * s) / d));
      }
      rho = gate.multiply(rho).multiply(gate.adjoint());
    }
    return DensityMatrix.of(rho.hermitianPart());
  }
}
