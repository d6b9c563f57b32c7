package org.cncphase.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import org.cncphase.base.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A subspace of the labels, held as its reduced row echelon basis, so that equal subspaces have
 * equal bases. Immutable. Reducing a label takes O(n dim) steps.
 */
public final class Subspace {
  private final Qudits qudits;
  private final ImmutableList<PauliLabel> basis;

  private Subspace(Qudits qudits, ImmutableList<PauliLabel> basis) {
    this.qudits = qudits;
    this.basis = basis;
  }

  /** Returns the span of any labels. */
  public static Subspace span(Qudits qudits, Iterable<PauliLabel> labels) {
    Subspace span = new Subspace(qudits, ImmutableList.of());
    for (PauliLabel label : labels) {
      span = span.with(label);
    }
    return span;
  }

  /** Returns the span of this subspace and one more label. */
  public Subspace with(PauliLabel label) {
    PauliLabel rest = reduce(label);
    int pivot = rest.pivot();
    if (pivot < 0) {
      return this;
    }
    PauliLabel added = rest.times(Zd.inverse(rest.entry(pivot), qudits.d()));
    List<PauliLabel> rows = new ArrayList<>();
    int position = 0;
    for (PauliLabel row : basis) {
      rows.add(eliminate(row, added, pivot));
      position += row.pivot() < pivot ? 1 : 0;
    }
    rows.add(position, added);
    return new Subspace(qudits, ImmutableList.copyOf(rows));
  }

  /** Returns the canonical representative of the label's coset; zero for a member. */
  public PauliLabel reduce(PauliLabel label) {
    checkArgument(label.qudits().equals(qudits), "%s is not a label on %s", label, qudits);
    PauliLabel rest = label;
    for (PauliLabel row : basis) {
      rest = eliminate(rest, row, row.pivot());
    }
    return rest;
  }

  private static PauliLabel eliminate(PauliLabel label, PauliLabel row, int pivot) {
    return label.entry(pivot) == 0 ? label : label.plus(row.times(-label.entry(pivot)));
  }

  /** Returns the system that the labels belong to. */
  public Qudits qudits() {
    return qudits;
  }

  /** Returns the canonical basis. */
  public List<PauliLabel> basis() {
    return basis;
  }

  /** Returns the dimension over Z_d. */
  public int dimension() {
    return basis.size();
  }

  /** Returns whether the label is a member. */
  public boolean contains(PauliLabel label) {
    return reduce(label).isZero();
  }

  /** Returns whether every member commutes with the label. */
  public boolean commutesWith(PauliLabel label) {
    return basis.stream().allMatch(label::commutesWith);
  }

  /** Returns whether all members commute with each other. */
  public boolean isIsotropic() {
    return basis.stream().allMatch(this::commutesWith);
  }

  /** Returns the members that commute with the label. */
  public Subspace commutant(PauliLabel label) {
    List<PauliLabel> rows = new ArrayList<>(basis);
    // Eliminating with the last row that fails to commute keeps the others in echelon form.
    for (int last = rows.size() - 1; last >= 0; last--) {
      int product = rows.get(last).symplectic(label);
      if (product != 0) {
        PauliLabel unit = rows.remove(last).times(Zd.inverse(product, qudits.d()));
        rows.replaceAll(row -> row.plus(unit.times(-row.symplectic(label))));
        return new Subspace(qudits, ImmutableList.copyOf(rows));
      }
    }
    return this;
  }

  /** Returns a member u with [a, u] = 1 for the i-th of some labels a, and 0 for the others. */
  @Internal
  public PauliLabel dual(List<PauliLabel> labels, int i) {
    Subspace rest = this;
    for (int j = 0; j < labels.size(); j++) {
      rest = j == i ? rest : rest.commutant(labels.get(j));
    }
    PauliLabel u =
        rest.basis.stream().filter(a -> !a.commutesWith(labels.get(i))).findFirst().orElseThrow();
    return u.times(Zd.inverse(labels.get(i).symplectic(u), qudits.d()));
  }

  /** Returns the orthogonal complement: all labels that commute with every member. */
  public Subspace perp() {
    ImmutableList.Builder<PauliLabel> all = ImmutableList.builder();
    for (int i = 0; i < 2 * qudits.n(); i++) {
      int z = i < qudits.n() ? 1 : 0;
      all.add(PauliLabel.single(qudits, i % qudits.n(), z, 1 - z));
    }
    return commutantIn(new Subspace(qudits, all.build()));
  }

  /** Returns the members that commute with every member. */
  public Subspace radical() {
    return commutantIn(this);
  }

  private Subspace commutantIn(Subspace outer) {
    Subspace result = outer;
    for (PauliLabel row : basis) {
      result = result.commutant(row);
    }
    return result;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Subspace space
        && qudits.equals(space.qudits)
        && basis.equals(space.basis);
  }

  @Override
  public int hashCode() {
    return basis.hashCode();
  }

  @Override
  public String toString() {
    return "span" + basis;
  }
}
