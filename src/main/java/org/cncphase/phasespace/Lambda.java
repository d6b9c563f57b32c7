package org.cncphase.phasespace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Fourier;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Zd;
import org.cncphase.base.BadInputException;
import org.cncphase.state.PauliCoefficients;
import org.jspecify.annotations.Nullable;

/**
 * Where an operator X lies in the Lambda polytope: the Hermitian operators of trace 1 whose overlap
 * with every pure stabilizer state is nonnegative.
 *
 * @param inside whether X is in Lambda
 * @param vertex whether it is a vertex: inside, with tight inequalities of rank d^(2n) - 1
 * @param tight the number of stabilizer states with zero overlap
 * @param rank the rank of those
 * @param minimum the least overlap
 * @param worst a stabilizer state with that overlap; a violated one if X is outside
 */
public record Lambda(
    boolean inside, boolean vertex, long tight, int rank, double minimum, PhasePoint worst) {
  private static final int MAX_LABELS = 1024;

  // Overlaps are probabilities, so a wider tolerance would count ordinary ones as zero.
  private static final double MAX_TOLERANCE = 0.1;

  /**
   * Checks every stabilizer state, by one Fourier transform for each stabilizer group.
   *
   * @param tolerance overlaps of at most this modulus count as zero
   * @throws BadInputException if X is not Hermitian, not of trace 1, or has more than 32 rows
   */
  public static Lambda locate(ComplexMatrix x, double tolerance) {
    Qudits qudits = Qudits.ofDimension(x.size());
    if (qudits.labelCount() > MAX_LABELS) {
      throw BadInputException.of(
          "Lambda for %s is beyond reach; the limit is five qubits, three qutrits, two ququints or"
              + " d = 31",
          qudits);
    }
    if (!(tolerance >= 0 && tolerance <= MAX_TOLERANCE)) {
      throw BadInputException.of(
          "the tolerance must be from 0 to %s, not %s", MAX_TOLERANCE, tolerance);
    }
    double asymmetry = x.distance(x.adjoint());
    if (!(asymmetry <= tolerance)) {
      throw BadInputException.of(
          "not Hermitian: an entry differs from its mirror image by %.3g", asymmetry);
    }
    if (Math.abs(x.trace() - 1) > tolerance) {
      throw BadInputException.of("the trace is %s, not 1", x.trace());
    }
    Scan scan = new Scan(PauliCoefficients.of(x.hermitianPart()), tolerance);
    Enumerator.of(qudits, Family.STABILIZER).forEachSet(scan::visit);
    boolean inside = scan.minimum >= -tolerance;
    int rank = IntegerRank.of(scan.gram);
    return new Lambda(
        inside,
        inside && rank == scan.gram.length,
        scan.tight,
        rank,
        scan.minimum,
        requireNonNull(scan.worst));
  }

  private static final class Scan {
    final PauliCoefficients x;

    final double tolerance;
    final Lines lines;
    final int d;
    final Fourier fourier;
    final double[] cos;
    final double[] sin;
    // The Gram matrix of the tight states, in the integer coordinates p(s) - p(d-1).
    final long[][] gram;
    long tight;
    double minimum = Double.POSITIVE_INFINITY;
    @Nullable PhasePoint worst;

    Scan(PauliCoefficients x, double tolerance) {
      this.x = x;
      this.tolerance = tolerance;
      lines = Lines.of(x.qudits());
      d = lines.d();
      fourier = new Fourier(d, -1);
      cos = Zd.cosines(d);
      sin = Zd.sines(d);
      gram = new long[lines.count() * (d - 1)][lines.count() * (d - 1)];
    }

    /** Member k of the group is the combination of its generators by the digits of k. */
    void visit(PhasePoint group) {
      List<PauliValue> members = group.members();
      int[] labels = members.stream().mapToInt(member -> member.label().index()).toArray();
      double[] re = new double[labels.length];
      double[] im = new double[labels.length];
      for (int k = 0; k < labels.length; k++) {
        int v = members.get(k).value();
        re[k] = (x.re(labels[k]) * cos[v] + x.im(labels[k]) * sin[v]) / labels.length;
        im[k] = (x.im(labels[k]) * cos[v] - x.re(labels[k]) * sin[v]) / labels.length;
      }
      fourier.transformInPlace(re, im);
      for (int values = 0; values < re.length; values++) {
        if (re[values] < minimum) {
          minimum = re[values];
          worst = state(group, values);
        }
        if (Math.abs(re[values]) <= tolerance) {
          addTight(members, labels, values);
        }
      }
    }

    private PhasePoint state(PhasePoint group, int values) {
      List<PauliValue> generators = new ArrayList<>();
      int rest = values;
      for (PauliValue generator : group.generators()) {
        generators.add(new PauliValue(generator.label(), rest % d));
        rest /= d;
      }
      return new Cone(group.qudits(), generators, List.of());
    }

    private void addTight(List<PauliValue> members, int[] labels, int values) {
      tight++;
      int[] rows = new int[labels.length];
      int[] entries = new int[labels.length];
      int count = 0;
      for (int k = 1; k < labels.length; k++) {
        int line = lines.lineOf(labels[k]);
        if (lines.label(line) == labels[k]) {
          int value = (members.get(k).value() + lines.dot(k, values)) % d;
          for (int s = 0; s < d - 1; s++) {
            if (value == s || value == d - 1) {
              rows[count] = line * (d - 1) + s;
              entries[count++] = value == s ? 1 : -1;
            }
          }
        }
      }
      for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
          gram[rows[i]][rows[j]] += entries[i] == entries[j] ? 1 : -1;
        }
      }
    }
  }
}
