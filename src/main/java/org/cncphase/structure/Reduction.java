package org.cncphase.structure;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Fourier;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.algebra.Zd;
import org.cncphase.phasespace.Placement;
import org.cncphase.state.PauliCoefficients;

/**
 * An operator whose stabilizer, classical and maximally mixed qudits have been split off by a
 * Clifford.
 *
 * <p>Let V be the span of the labels whose coefficient is not 0. A Clifford g takes standard qudits
 * to a symplectic basis of V, then to its radical, then to the rest. So the operator is g (the sum
 * over s of M_s x |s&gt;&lt;s| x 1/d^m) g^dagger. Measuring s and discarding qudits take points to
 * mixtures of points, so the robustness of a state is the sum of those of its branches M_s.
 */
final class Reduction {
  private final PauliCoefficients operator;
  private final Qudits qudits;
  private final Clifford clifford;
  private final int[] images;

  /** The numbers of qudits that are left, and that are classical. */
  final int core;

  final int classical;

  private Reduction(PauliCoefficients operator, Subspace support) {
    this.operator = operator;
    qudits = operator.qudits();
    List<PauliLabel> z = new ArrayList<>();
    List<PauliLabel> x = new ArrayList<>();
    Subspace all = Subspace.span(qudits, List.of()).perp();
    List<PauliLabel> radical = takePairs(support, z, x).basis();
    core = z.size();
    classical = radical.size();
    for (int j = 0; j < classical; j++) {
      x.add(without(all, z, x).dual(radical.subList(j, classical), 0));
      z.add(radical.get(j));
    }
    takePairs(without(all, z, x), z, x);
    clifford =
        new Clifford(
            Lists.transform(z, a -> new PauliValue(a, 0)),
            Lists.transform(x, a -> new PauliValue(a, 0)));
    images = Lines.of(qudits).images(clifford);
  }

  /** Returns the reduction, if there is any qudit to split off. */
  static Optional<Reduction> of(PauliCoefficients operator) {
    Qudits qudits = operator.qudits();
    Lines lines = Lines.of(qudits);
    List<PauliLabel> basis = new ArrayList<>();
    int[] members = new int[qudits.labelCount()];
    BitSet spanned = new BitSet();
    spanned.set(0);
    int count = 1;
    for (int a = spanned.nextClearBit(0); a < members.length; a = spanned.nextClearBit(a + 1)) {
      if (Operators.modulus(operator, a) > Operators.ZERO) {
        basis.add(PauliLabel.ofIndex(qudits, a));
        for (int i = 0, added = count * (qudits.d() - 1); i < added; i++) {
          members[count] = lines.plus(members[i], a);
          spanned.set(members[count++]);
        }
      }
    }
    return count == members.length
        ? Optional.empty()
        : Optional.of(new Reduction(operator, Subspace.span(qudits, basis)));
  }

  /**
   * Moves pairs with [z, x] = 1 from a subspace to the lists, and returns the radical that is left.
   */
  private static Subspace takePairs(Subspace space, List<PauliLabel> z, List<PauliLabel> x) {
    for (PauliLabel a : space.basis()) {
      if (!space.commutesWith(a)) {
        z.add(a);
        x.add(space.dual(List.of(a), 0));
        return takePairs(space.commutant(a).commutant(x.get(x.size() - 1)), z, x);
      }
    }
    return space;
  }

  private static Subspace without(Subspace space, List<PauliLabel> z, List<PauliLabel> x) {
    Subspace rest = space;
    for (PauliLabel a : Iterables.concat(z, x)) {
      rest = rest.commutant(a);
    }
    return rest;
  }

  int outcomes() {
    return IntMath.pow(qudits.d(), classical);
  }

  /** Returns the standard label that is a on the core and Z^t on the classical qudits. */
  private int label(int a, int t) {
    int size = IntMath.pow(qudits.d(), core);
    int after = qudits.dimension() / size;
    return (a / size * after + t * (after / outcomes())) * qudits.dimension() + a % size * after;
  }

  /**
   * Returns the real and the imaginary parts of the branches' coefficients, by label and then by s.
   */
  private double[][][] coefficients() {
    int d = qudits.d();
    double[] cos = Zd.cosines(d);
    double[] sin = Zd.sines(d);
    double[][][] parts = new double[2][IntMath.pow(d, 2 * core)][outcomes()];
    Fourier fourier = new Fourier(d, -1);
    for (int a = 0; a < parts[0].length; a++) {
      for (int t = 0; t < outcomes(); t++) {
        int b = images[label(a, t)] / d;
        int v = images[label(a, t)] % d;
        parts[0][a][t] = (operator.re(b) * cos[v] + operator.im(b) * sin[v]) / outcomes();
        parts[1][a][t] = (operator.im(b) * cos[v] - operator.re(b) * sin[v]) / outcomes();
      }
      fourier.transformInPlace(parts[0][a], parts[1][a]);
    }
    return parts;
  }

  /** Returns the trace of each branch. */
  double[] traces() {
    return coefficients()[0][0];
  }

  /** Returns the branches, if there is a core. */
  List<PauliCoefficients> branches() {
    double[][][] parts = coefficients();
    return IntStream.range(0, outcomes())
        .mapToObj(
            s ->
                PauliCoefficients.copyOf(
                    new Qudits(qudits.d(), core),
                    Arrays.stream(parts[0]).mapToDouble(row -> row[s]).toArray(),
                    Arrays.stream(parts[1]).mapToDouble(row -> row[s]).toArray()))
        .toList();
  }

  /** Returns the dimension of the maximally mixed qudits. */
  int mixedDimension() {
    return IntMath.pow(qudits.d(), qudits.n() - core - classical);
  }

  /** Returns the sum of the moduli of the coefficients that were taken for 0. */
  double dropped() {
    return IntStream.range(0, qudits.labelCount())
        .mapToDouble(a -> Operators.modulus(operator, a))
        .filter(c -> c <= Operators.ZERO)
        .sum();
  }

  /** Carries an expansion of branch s, with no core an empty one, back to the whole. */
  PointSum lift(Optional<PointSum> branch, int s, boolean pure) {
    List<Placement> placements = new ArrayList<>();
    List<PointSum> factors = new ArrayList<>();
    branch.ifPresent(
        sum -> {
          placements.add(Placement.from(0, core, qudits));
          factors.add(sum);
        });
    int mixed = qudits.n() - core - classical;
    if (classical > 0) {
      placements.add(Placement.from(core, classical, qudits));
      factors.add(
          PointSum.lazy(
              new double[] {1},
              only -> PointSum.basisState(new Qudits(qudits.d(), classical), s),
              List.of()));
    }
    if (mixed > 0 && (pure || factors.isEmpty())) {
      placements.add(Placement.from(core + classical, mixed, qudits));
      factors.add(PointSum.mixed(new Qudits(qudits.d(), mixed)));
    }
    return PointSum.product(placements, factors).after(clifford);
  }

  /** Returns the witness that measures s and then applies that branch's own. */
  PauliCoefficients lift(List<PauliCoefficients> witnesses) {
    int d = qudits.d();
    double[] cos = Zd.cosines(d);
    double[] sin = Zd.sines(d);
    double[] re = new double[qudits.labelCount()];
    double[] im = new double[re.length];
    Fourier fourier = new Fourier(d, 1);
    for (int a = 0; a < IntMath.pow(d, 2 * core); a++) {
      int label = a;
      double[] partRe =
          witnesses.stream().mapToDouble(y -> mixedDimension() * y.re(label)).toArray();
      double[] partIm =
          witnesses.stream().mapToDouble(y -> mixedDimension() * y.im(label)).toArray();
      fourier.transformInPlace(partRe, partIm);
      for (int t = 0; t < outcomes(); t++) {
        int b = images[label(a, t)] / d;
        int v = images[label(a, t)] % d;
        re[b] = partRe[t] * cos[v] - partIm[t] * sin[v];
        im[b] = partIm[t] * cos[v] + partRe[t] * sin[v];
      }
    }
    return PauliCoefficients.copyOf(qudits, re, im);
  }
}
