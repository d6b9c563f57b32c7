package org.cncphase.phasespace;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.state.DensityMatrix;

/**
 * Counts the points of a family, or streams them, each exactly once and in a fixed order.
 *
 * <pre>{@code
 * Enumerator.of(new Qudits(3, 2), Family.VERTICES).count().points();  // 6307281
 * }</pre>
 */
public final class Enumerator {
  private final Qudits qudits;
  private final Family family;

  private Enumerator(Qudits qudits, Family family) {
    this.qudits = qudits;
    this.family = family;
  }

  /** Returns the enumerator of a family. */
  public static Enumerator of(Qudits qudits, Family family) {
    return new Enumerator(qudits, family);
  }

  /**
   * Counts without listing assignments.
   *
   * @throws BadInputException for odd d beyond one qudit, three qutrits and two ququints
   */
  public PointCount count() {
    return PointCount.of(qudits, family);
  }

  /** Passes every point to the action. Memory does not grow with their number. */
  public void forEach(Consumer<PhasePoint> action) {
    forEachSet(
        set -> {
          // Linear values on a subspace are a mixture of Wigner points, unless they are one.
          boolean dropLinear =
              family == Family.VERTICES
                  && qudits.d() > 2
                  && qudits.n() > 1
                  && set instanceof Cone cone
                  && cone.isotropic().size() == qudits.n() - 1;
          forEachAssignment(set, dropLinear ? withoutLinear(action) : action);
        });
  }

  private static Consumer<PhasePoint> withoutLinear(Consumer<PhasePoint> action) {
    return point -> {
      if (!point.isLinear()) {
        action.accept(point);
      }
    };
  }

  /** Passes one point of every set to the action: the one whose generators have value 0. */
  public void forEachSet(Consumer<PhasePoint> action) {
    DensityMatrix.checkSize(qudits);
    Lines lines = Lines.of(qudits);
    int[] everyLabel = IntStream.range(0, lines.count()).map(lines::label).toArray();
    Sets sets = new Sets(lines, action);
    sets.isotropic(new int[0], everyLabel);
    if (qudits.d() > 2 && qudits.n() > 1 && family == Family.ALL) {
      sets.general(new int[0], everyLabel);
    } else if (qudits.d() > 2 && qudits.n() > 1 && family == Family.VERTICES) {
      action.accept(LinearPoint.wigner(PauliLabel.zero(qudits)));
    }
  }

  private void forEachAssignment(PhasePoint set, Consumer<PhasePoint> action) {
    List<PauliValue> values = new ArrayList<>(set.generators());
    int core = set instanceof Cone cone ? cone.isotropic().size() : -1;
    int position;
    do {
      action.accept(
          core < 0
              ? new LinearPoint(qudits, values)
              : new Cone(qudits, values.subList(0, core), values.subList(core, values.size())));
      for (position = values.size() - 1; position >= 0; position--) {
        PauliValue old = values.get(position);
        values.set(position, new PauliValue(old.label(), (old.value() + 1) % qudits.d()));
        if (old.value() + 1 < qudits.d()) {
          break;
        }
      }
    } while (position >= 0);
  }

  /** Builds echelon bases row by row, each new row leading in a higher digit. */
  private final class Sets {
    private final Lines lines;
    private final Consumer<PhasePoint> action;

    Sets(Lines lines, Consumer<PhasePoint> action) {
      this.lines = lines;
      this.action = action;
    }

    /** Visits I and all that extend it; {@code quotient} holds the lines of I-perp / I. */
    void isotropic(int[] basis, int[] quotient) {
      if (family == Family.ALL || (family == Family.STABILIZER && quotient.length == 0)) {
        action.accept(new Cone(qudits, zeroValued(basis), List.of()));
      }
      if (family != Family.STABILIZER && quotient.length > 0) {
        cliques(basis, quotient, new int[0], quotient);
      }
      for (int row : rowsAfter(basis, quotient)) {
        isotropic(
            with(basis, row),
            filter(reduced(quotient, row), label -> lines.symplectic(label, row) == 0));
      }
    }

    /** Visits the subspaces that are not cones: at least two qudits modulo their radical. */
    void general(int[] basis, int[] quotient) {
      if (basis.length >= 4) {
        LinearPoint point = new LinearPoint(qudits, zeroValued(basis));
        if (basis.length - point.span().radical().dimension() >= 4) {
          action.accept(point);
        }
      }
      for (int row : rowsAfter(basis, quotient)) {
        general(with(basis, row), reduced(quotient, row));
      }
    }

    private void cliques(int[] basis, int[] quotient, int[] clique, int[] addable) {
      if (family == Family.ALL
          ? clique.length >= 2
          : addable.length == 0 && spansAll(clique, quotient)) {
        action.accept(new Cone(qudits, zeroValued(basis), zeroValued(clique)));
      }
      // A qubit vertex has 2m + 1 generators, where I-perp / I has 4^m - 1 lines.
      int least =
          family == Family.VERTICES && lines.d() == 2 ? Integer.bitCount(quotient.length) + 1 : 0;
      for (int i = 0; i < addable.length && clique.length + addable.length - i >= least; i++) {
        int next = addable[i];
        if (clique.length == 0 || next > clique[clique.length - 1]) {
          int[] rest = filter(addable, label -> lines.symplectic(label, next) != 0);
          cliques(basis, quotient, with(clique, next), rest);
        }
      }
    }

    private boolean spansAll(int[] clique, int[] quotient) {
      return Arrays.stream(quotient)
          .noneMatch(a -> Arrays.stream(clique).allMatch(b -> lines.symplectic(a, b) == 0));
    }

    private int[] rowsAfter(int[] basis, int[] quotient) {
      int least = basis.length == 0 ? 1 : leadingPlace(basis[basis.length - 1]) * lines.d();
      return filter(quotient, label -> label >= least);
    }

    /** Keeps the labels that are zero in the row's leading digit. */
    private int[] reduced(int[] labels, int row) {
      int place = leadingPlace(row);
      return filter(labels, label -> label / place % lines.d() == 0);
    }

    private int leadingPlace(int label) {
      return label < lines.d() ? 1 : lines.d() * leadingPlace(label / lines.d());
    }

    private List<PauliValue> zeroValued(int[] labels) {
      return Arrays.stream(labels).mapToObj(a -> lines.statement(lines.event(a, 0))).toList();
    }
  }

  private static int[] filter(int[] labels, IntPredicate keep) {
    int[] kept = new int[labels.length];
    int count = 0;
    for (int label : labels) {
      if (keep.test(label)) {
        kept[count++] = label;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private static int[] with(int[] labels, int added) {
    return Ints.concat(labels, new int[] {added});
  }
}
