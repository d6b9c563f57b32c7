package org.cncphase.phasespace;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cncphase.algebra.PauliRows;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.algebra.Zd;
import org.cncphase.base.Internal;

/**
 * A point that Pauli measurements update in place, on its generators alone (the paper's Corollary
 * to the Lemma on Pauli updates). A measurement takes O(n (n + xi)) field operations.
 *
 * <p>Each row of the basis has a pivot, a column in which it is 1 and every other row is 0, so that
 * a label is expanded in the basis in one pass.
 */
@Internal
public final class MutablePoint {
  private final int d;
  private final int n;
  private final List<short[]> basis = new ArrayList<>();
  private final int[] pivots;
  private final List<short[]> noncommuting = new ArrayList<>();
  private boolean linear;
  private boolean wasFree;

  /** Creates the maximally mixed state. */
  public MutablePoint(int d, int n) {
    this.d = d;
    this.n = n;
    pivots = new int[2 * n];
  }

  /** Returns a copy of a point. */
  public static MutablePoint copyOf(PhasePoint point) {
    MutablePoint copy = new MutablePoint(point.qudits().d(), point.qudits().n());
    List<PauliValue> generators = point.generators();
    int core = point instanceof Cone cone ? cone.isotropic().size() : generators.size();
    generators.subList(0, core).forEach(g -> copy.insert(copy.reduced(PauliRows.of(g))));
    generators
        .subList(core, generators.size())
        .forEach(g -> copy.noncommuting.add(PauliRows.of(g)));
    copy.linear = point instanceof LinearPoint && !point.span().isIsotropic();
    return copy;
  }

  /**
   * Takes the tensor product with a point on qudits that are still unused, from an offset on.
   *
   * @throws IllegalArgumentException if the product is not a CNC point
   */
  public void place(MutablePoint factor, int offset) {
    checkArgument(
        factor.noncommuting.isEmpty()
            ? noncommuting.isEmpty() || !factor.linear
            : noncommuting.isEmpty() && !linear,
        "a cone combines with stabilizer points only");
    for (int i = 0; i < factor.basis.size(); i++) {
      int pivot = factor.pivots[i];
      pivots[basis.size()] = offset + (pivot < factor.n ? pivot : n + pivot - factor.n);
      basis.add(widened(factor.basis.get(i), offset));
    }
    factor.noncommuting.forEach(row -> noncommuting.add(widened(row, offset)));
    linear |= factor.linear;
  }

  /**
   * Returns this point after a Clifford on each qudit, and then a permutation.
   *
   * @param images for each qudit, at z d + x, what becomes of the statement "T_(z, x) has the value
   *     0"
   * @param places where each qudit goes
   */
  public MutablePoint rearranged(List<List<PauliValue>> images, int[] places) {
    UnaryOperator<short[]> move =
        row -> {
          short[] moved = new short[row.length];
          int value = row[2 * n];
          for (int q = 0; q < n; q++) {
            PauliValue image = images.get(q).get(row[q] * d + row[n + q]);
            moved[places[q]] = (short) image.label().z(0);
            moved[n + places[q]] = (short) image.label().x(0);
            value += image.value();
          }
          moved[2 * n] = (short) (value % d);
          return moved;
        };
    MutablePoint result = new MutablePoint(d, n);
    basis.forEach(row -> result.insert(result.reduced(move.apply(row))));
    noncommuting.forEach(row -> result.noncommuting.add(move.apply(row)));
    result.linear = linear;
    return result;
  }

  private short[] widened(short[] row, int offset) {
    int size = row.length / 2;
    short[] wide = new short[2 * n + 1];
    System.arraycopy(row, 0, wide, offset, size);
    System.arraycopy(row, size, wide, n + offset, size);
    wide[2 * n] = row[2 * size];
    return wide;
  }

  /**
   * Measures the label of a row whose value is 0. Returns gamma of it if it is in the set, and
   * otherwise {@code otherwise}, which a sampler draws uniformly.
   */
  public int measure(short[] a, int otherwise) {
    wasFree = false;
    int known = linear ? valueOf(reduced(a.clone())) : -1;
    if (!restrictBasis(a) && !linear) {
      noncommuting.removeIf(generator -> PauliRows.symplectic(generator, a, d) != 0);
      // A cone with one generator is an isotropic subspace, and only then can it still hold a.
      if (noncommuting.size() == 1) {
        insert(reduced(noncommuting.remove(0)));
      }
    }
    if (known >= 0) {
      return known;
    }
    short[] rest = reduced(a.clone());
    known = valueOf(rest);
    if (known >= 0) {
      return known;
    }
    PauliRows.addToValue(rest, otherwise, d);
    insert(rest);
    wasFree = true;
    return otherwise;
  }

  /** Imposes outcomes of commuting labels; returns their probability, or at least its sign. */
  double project(List<PauliValue> outcomes) {
    Subspace span = Subspace.span(new Qudits(d, n), Lists.transform(outcomes, PauliValue::label));
    checkArgument(span.isIsotropic(), "the labels of %s do not all commute", outcomes);
    double probability = 1;
    for (PauliValue outcome : outcomes) {
      if (measure(PauliRows.of(new PauliValue(outcome.label(), 0)), outcome.value())
          != outcome.value()) {
        return 0;
      }
      probability = wasFree ? Math.max(probability / d, Double.MIN_VALUE) : probability;
    }
    return probability;
  }

  /** If a row fails to commute with a, uses it up to make all other generators commute. */
  private boolean restrictBasis(short[] a) {
    for (int i = basis.size() - 1; i >= 0; i--) {
      int product = PauliRows.symplectic(basis.get(i), a, d);
      if (product != 0) {
        short[] spent = basis.remove(i);
        System.arraycopy(pivots, i + 1, pivots, i, basis.size() - i);
        int scale = d - Zd.inverse(product, d);
        for (short[] row : Iterables.concat(basis.subList(0, i), noncommuting)) {
          PauliRows.addStatement(row, spent, PauliRows.symplectic(row, a, d) * scale % d, d);
        }
        return true;
      }
    }
    return false;
  }

  private short[] reduced(short[] row) {
    for (int i = 0; i < basis.size(); i++) {
      PauliRows.addStatement(row, basis.get(i), (d - row[pivots[i]]) % d, d);
    }
    return row;
  }

  /** Returns the value of a label, given what reducing it left; -1 if it is not in the span. */
  private int valueOf(short[] rest) {
    return leading(rest) < 0 ? (d - rest[2 * n]) % d : -1;
  }

  private int leading(short[] row) {
    for (int i = 0; i < 2 * n; i++) {
      if (row[i] != 0) {
        return i;
      }
    }
    return -1;
  }

  private void insert(short[] rest) {
    int pivot = leading(rest);
    short[] unit = rest;
    if (rest[pivot] != 1) {
      unit = new short[rest.length];
      PauliRows.addMultiple(unit, rest, Zd.inverse(rest[pivot], d), d);
    }
    for (short[] row : basis) {
      PauliRows.addStatement(row, unit, (d - row[pivot]) % d, d);
    }
    pivots[basis.size()] = pivot;
    basis.add(unit);
  }

  /** Returns the point as an immutable value. */
  public PhasePoint toPoint() {
    List<PauliValue> rows = Lists.transform(basis, row -> PauliRows.toStatement(row, d));
    return linear
        ? new LinearPoint(new Qudits(d, n), rows)
        : new Cone(
            new Qudits(d, n),
            rows,
            Lists.transform(noncommuting, row -> PauliRows.toStatement(row, d)));
  }
}
