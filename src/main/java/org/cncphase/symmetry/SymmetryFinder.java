package org.cncphase.symmetry;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Zd;
import org.cncphase.state.PauliCoefficients;

/**
 * Finds the qudit permutations and local Cliffords that fix an operator, from its coefficients.
 *
 * <p>It backtracks qudit by qudit, comparing the labels on the qudits placed so far. If that takes
 * too long it settles for the levels of the chain that it has finished, which form a subgroup.
 */
public final class SymmetryFinder {
  private static final double EQUAL = 1e-12;
  private static final double DIFFERENT = 1e-9;
  private static final long MAX_TRIALS = 30_000_000;
  private static final int MAX_COSETS = 40_000;

  private final List<PauliCoefficients> operators;
  private final Lines lines;
  private final int d;
  private final int n;
  private final double[] cos;
  private final double[] sin;
  // Entry i is a label on the qudits placed so far, with its image and the image's value.
  private final int[] source;
  private final int[] image;
  private final int[] value;
  private final Local[] placed;
  private long trials;
  private boolean doubtful;

  /** Sends a qudit to the target. Labels of one qudit are written z d + x. */
  private record Local(int target, int z, int zValue, int x, int xValue) {}

  private SymmetryFinder(List<PauliCoefficients> operators) {
    this.operators = operators;
    lines = Lines.of(operators.get(0).qudits());
    d = lines.d();
    n = lines.qudits().n();
    cos = Zd.cosines(d);
    sin = Zd.sines(d);
    source = new int[lines.qudits().labelCount()];
    image = new int[source.length];
    value = new int[source.length];
    placed = new Local[n];
  }

  public static Symmetry of(PauliCoefficients coefficients) {
    return of(List.of(coefficients));
  }

  /** Returns the group that fixes each of the operators. */
  public static Symmetry of(List<PauliCoefficients> operators) {
    return new SymmetryFinder(operators).find();
  }

  private Symmetry find() {
    List<Symmetry.Generator> generators = new ArrayList<>();
    for (int level = n - 1; level >= 0; level--) {
      for (int k = 0; k < level; k++) {
        place(k, new Local(k, d, 0, 1, 0), d * d);
      }
      List<Symmetry.Generator> more = new ArrayList<>(generators);
      if (!completeLevel(level, more)) {
        break;
      }
      generators = more;
    }
    // Near-symmetries are not closed under products, so they would not form a chain of groups.
    return new Symmetry(lines, doubtful ? List.of() : generators);
  }

  /** Adds generators until every placement of the qudit that extends to a symmetry is reached. */
  private boolean completeLevel(int level, List<Symmetry.Generator> generators) {
    Set<List<Integer>> reached = new HashSet<>();
    reached.addAll(new Symmetry(lines, generators).cosets(level).keySet());
    return !anyPlacement(
        level,
        local -> {
          List<Integer> key =
              Symmetry.key(
                  lines,
                  global(local.target, local.z),
                  local.zValue,
                  global(local.target, local.x),
                  local.xValue);
          if (!reached.contains(key) && extend(level + 1) && trials <= MAX_TRIALS) {
            generators.add(new Symmetry.Generator(lines, level, clifford()));
            reached.addAll(new Symmetry(lines, generators).cosets(level).keySet());
          }
          return trials > MAX_TRIALS || reached.size() > MAX_COSETS;
        });
  }

  private boolean extend(int k) {
    return k == n || anyPlacement(k, local -> extend(k + 1));
  }

  /** Tries each consistent placement of qudit k; true if one passes, or if the trials run out. */
  private boolean anyPlacement(int k, Predicate<Local> test) {
    for (int target = 0; target < n; target++) {
      int free = target;
      if (Arrays.stream(placed, 0, k).anyMatch(local -> local.target == free)) {
        continue;
      }
      for (int z = d; z < d * d * d; z++) {
        if (!place(k, new Local(target, z / d, z % d, 0, 0), d)) {
          continue;
        }
        for (int x = d; x < d * d * d; x++) {
          int form = z / d / d * (x / d % d) - z / d % d * (x / d / d);
          if (Math.floorMod(form, d) == 1) {
            Local local = new Local(target, z / d, z % d, x / d, x % d);
            if (trials > MAX_TRIALS || (place(k, local, d * d) && test.test(local))) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  /** Places qudit k and compares the first {@code count} of its labels, the powers of Z first. */
  private boolean place(int k, Local local, int count) {
    placed[k] = local;
    int earlier = IntMath.pow(d, 2 * k);
    for (int i = 1; i < count; i++) {
      int z = i % d;
      int x = i / d;
      int from = global(k, z * d + x);
      int to =
          lines.plus(
              lines.times(global(local.target, local.z), z),
              lines.times(global(local.target, local.x), x));
      // Y = -i Z X changes sign unless the images of Z and X follow the cycle Z, X, Y.
      int flip = d == 2 && i == 3 && (local.z + 1) % 3 + 1 != local.x ? 1 : 0;
      int phase = z * local.zValue + x * local.xValue + flip;
      for (int j = 0; j < earlier; j++) {
        int a = source[j] + from;
        int b = image[j] + to;
        int v = (value[j] + phase) % d;
        source[i * earlier + j] = a;
        image[i * earlier + j] = b;
        value[i * earlier + j] = v;
        trials++;
        if (!matches(a, b, v)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns whether the coefficient of b is omega^v times that of a. */
  private boolean matches(int a, int b, int v) {
    for (PauliCoefficients c : operators) {
      double re = c.re(a) * cos[v] - c.im(a) * sin[v] - c.re(b);
      double im = c.re(a) * sin[v] + c.im(a) * cos[v] - c.im(b);
      if (Math.abs(re) + Math.abs(im) > EQUAL) {
        doubtful |= Math.abs(re) + Math.abs(im) < DIFFERENT;
        return false;
      }
    }
    return true;
  }

  private int global(int qudit, int local) {
    return (local / d * lines.qudits().dimension() + local % d) * IntMath.pow(d, n - 1 - qudit);
  }

  private Clifford clifford() {
    return new Clifford(
        Arrays.stream(placed).map(local -> statement(local, local.z, local.zValue)).toList(),
        Arrays.stream(placed).map(local -> statement(local, local.x, local.xValue)).toList());
  }

  private PauliValue statement(Local local, int label, int outcome) {
    return new PauliValue(PauliLabel.ofIndex(lines.qudits(), global(local.target, label)), outcome);
  }
}
