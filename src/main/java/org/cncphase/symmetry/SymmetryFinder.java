package org.cncphase.symmetry;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Fourier;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Zd;
import org.cncphase.state.PauliCoefficients;

/**
 * Finds Cliffords that fix an operator, from its coefficients: the qudit permutations and local
 * Cliffords, and beyond 1,024 labels all others too.
 *
 * <p>It backtracks over the images of each qudit's Z and X, comparing the labels on the qudits
 * placed so far. If that takes too long it settles for the levels of the chain that it has
 * finished, which form a subgroup.
 */
public final class SymmetryFinder {
  // Coefficients are equal up to rounding, or clearly different. Between the two, equality would
  // not be transitive, so the state is taken to have no symmetry.
  private static final double EQUAL = 1e-12;
  private static final double DIFFERENT = 1e-9;
  private static final long MAX_TRIALS = 30_000_000;

  // Up to here orbits are split into points, which is quick only for small cosets.
  private static final int MAX_LOCAL_LABELS = 1024;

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
  private final Images[] placed;
  // The labels that may be images. The images of a qudit come from one list.
  private final List<int[]> candidates;
  // A number for each label that every symmetry keeps; it tells apart labels of coefficient 0.
  private final double[] colours;
  private long trials;
  private boolean doubtful;

  /** The images of one qudit's Z and X. */
  private record Images(int z, int zValue, int x, int xValue) {}

  private SymmetryFinder(List<PauliCoefficients> operators, boolean local) {
    this.operators = operators;
    lines = Lines.of(operators.get(0).qudits());
    d = lines.d();
    n = lines.qudits().n();
    cos = Zd.cosines(d);
    sin = Zd.sines(d);
    source = new int[lines.qudits().labelCount()];
    image = new int[source.length];
    value = new int[source.length];
    placed = new Images[n];
    candidates =
        local
            ? IntStream.range(0, n)
                .mapToObj(q -> IntStream.range(1, d * d).map(a -> global(q, a)).toArray())
                .toList()
            : List.of(IntStream.range(1, source.length).toArray());
    colours = local ? new double[source.length] : autocorrelation(operators.get(0));
  }

  /** Returns, for each a, the sum over b of |c(b)|^4 |c(a + b)|^4. */
  private static double[] autocorrelation(PauliCoefficients c) {
    double[] re = new double[c.qudits().labelCount()];
    double[] im = new double[re.length];
    Arrays.setAll(re, a -> Math.pow(c.re(a) * c.re(a) + c.im(a) * c.im(a), 2));
    Fourier fourier = new Fourier(c.qudits().d(), 1);
    fourier.transformInPlace(re, im);
    Arrays.setAll(re, a -> (re[a] * re[a] + im[a] * im[a]) / re.length);
    fourier.transformInPlace(re, new double[re.length]);
    return re;
  }

  public static Symmetry of(PauliCoefficients coefficients) {
    return of(List.of(coefficients));
  }

  /** Returns the group that fixes each of the operators. */
  public static Symmetry of(List<PauliCoefficients> operators) {
    Symmetry local = new SymmetryFinder(operators, true).find();
    Qudits qudits = operators.get(0).qudits();
    if (qudits.labelCount() <= MAX_LOCAL_LABELS || qudits.n() == 1) {
      return local;
    }
    Symmetry all = new SymmetryFinder(operators, false).find();
    return all.orbits(0).count() < local.orbits(0).count() ? all : local;
  }

  private Symmetry find() {
    List<Symmetry.Generator> generators = new ArrayList<>();
    for (int level = n - 1; level >= 0; level--) {
      for (int k = 0; k < level; k++) {
        place(k, new Images(global(k, d), 0, global(k, 1), 0), d * d);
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
        images -> {
          List<Integer> key = Symmetry.key(lines, images.z, images.zValue, images.x, images.xValue);
          if (!reached.contains(key) && extend(level + 1) && trials <= MAX_TRIALS) {
            generators.add(new Symmetry.Generator(lines, level, clifford()));
            reached.addAll(new Symmetry(lines, generators).cosets(level).keySet());
          }
          return trials > MAX_TRIALS || reached.size() > Symmetry.MAX_COSETS;
        });
  }

  private boolean extend(int k) {
    return k == n || anyPlacement(k, images -> extend(k + 1));
  }

  /** Tries each consistent placement of qudit k; true if one passes, or if the trials run out. */
  private boolean anyPlacement(int k, Predicate<Images> test) {
    for (int[] labels : candidates) {
      if (trials > MAX_TRIALS) {
        return true;
      }
      int[] zs = fitting(k, labels, global(k, d));
      int[] xs = zs.length == 0 ? zs : fitting(k, labels, global(k, 1));
      for (int z = 0; z < d * zs.length; z++) {
        if (!place(k, new Images(zs[z / d], z % d, 0, 0), d)) {
          continue;
        }
        trials += xs.length;
        for (int x = 0; x < d * xs.length; x++) {
          if (lines.symplectic(zs[z / d], xs[x / d]) == 1) {
            Images images = new Images(zs[z / d], z % d, xs[x / d], x % d);
            if (trials > MAX_TRIALS || (place(k, images, d * d) && test.test(images))) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  /** Returns the labels that look like one of qudit k, and commute with the images before it. */
  private int[] fitting(int k, int[] labels, int like) {
    trials += labels.length;
    int[] fit = new int[labels.length];
    int count = 0;
    for (int a : labels) {
      boolean fits = Math.abs(colours[a] - colours[like]) < DIFFERENT;
      for (int j = 0; fits && j < k; j++) {
        fits = lines.symplectic(placed[j].z, a) == 0 && lines.symplectic(placed[j].x, a) == 0;
      }
      fit[count] = a;
      count += fits ? 1 : 0;
    }
    return Arrays.copyOf(fit, count);
  }

  /** Places qudit k and compares the first {@code count} of its labels, the powers of Z first. */
  private boolean place(int k, Images images, int count) {
    placed[k] = images;
    int earlier = IntMath.pow(d, 2 * k);
    for (int i = 1; i < count; i++) {
      int z = i % d;
      int x = i / d;
      int from = global(k, z * d + x);
      int to = lines.plus(lines.times(images.z, z), lines.times(images.x, x));
      // Y = -i Z X, and the product of the images may be either sign of their Y.
      int flip =
          d == 2 && i == 3
              ? (lines.turns(images.z, images.x) ^ lines.turns(global(k, d), global(k, 1))) >> 1
              : 0;
      int phase = z * images.zValue + x * images.xValue + flip;
      for (int j = 0; j < earlier; j++) {
        int a = source[j] + from;
        int b = lines.plus(image[j], to);
        int v = (value[j] + phase + lines.beta(image[j], to)) % d;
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
        Arrays.stream(placed).map(p -> statement(p.z, p.zValue)).toList(),
        Arrays.stream(placed).map(p -> statement(p.x, p.xValue)).toList());
  }

  private PauliValue statement(int label, int outcome) {
    return new PauliValue(PauliLabel.ofIndex(lines.qudits(), label), outcome);
  }
}
