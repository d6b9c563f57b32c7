package org.cncphase.symmetry;

import java.util.Arrays;
import java.util.List;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Lines;

/** The orbits of events under a group of Cliffords. */
public final class Orbits {
  private final Lines lines;
  private final int[] least;
  private final int count;

  /** Finds the orbits of the group that these permutations of events generate. */
  public Orbits(Lines lines, List<int[]> generators) {
    this.lines = lines;
    least = new int[lines.eventCount()];
    Arrays.fill(least, -1);
    int[] queue = new int[least.length];
    int orbits = 0;
    for (int start = 0; start < least.length; start++) {
      if (least[start] >= 0) {
        continue;
      }
      orbits++;
      least[start] = start;
      queue[0] = start;
      int end = 1;
      for (int i = 0; i < end; i++) {
        for (int[] generator : generators) {
          int image = generator[queue[i]];
          if (least[image] < 0) {
            least[image] = start;
            queue[end++] = image;
          }
        }
      }
    }
    count = orbits;
  }

  /** Returns the orbits of the trivial group. */
  public static Orbits trivial(Lines lines) {
    return new Orbits(lines, List.of());
  }

  /** Returns the orbits of the group that these Cliffords generate. */
  public static Orbits of(Lines lines, List<Clifford> generators) {
    return new Orbits(lines, generators.stream().map(g -> permutation(lines, g)).toList());
  }

  /** Returns how a Clifford permutes the events. */
  public static int[] permutation(Lines lines, Clifford clifford) {
    int d = lines.d();
    int[] images = lines.images(clifford);
    int[] permutation = new int[lines.eventCount()];
    for (int line = 0; line < lines.count(); line++) {
      int image = images[lines.label(line)];
      for (int s = 0; s < d; s++) {
        permutation[line * d + s] = lines.event(image / d, image % d + s);
      }
    }
    return permutation;
  }

  /** Returns the lines of the system. */
  public Lines lines() {
    return lines;
  }

  /** Returns the number of orbits. */
  public int count() {
    return count;
  }

  /** Returns whether every event is fixed. */
  public boolean isTrivial() {
    return count == least.length;
  }

  /** Returns the least event in the orbit of an event. */
  public int least(int event) {
    return least[event];
  }

  /** Returns the least line in the orbit of a line. */
  public int leastLine(int line) {
    return least[line * lines.d()] / lines.d();
  }

  /** Returns an array over events with each entry replaced by the mean over its orbit. */
  public double[] average(double[] byEvent) {
    double[] sums = new double[least.length];
    int[] sizes = new int[least.length];
    for (int e = 0; e < least.length; e++) {
      sums[least[e]] += byEvent[e];
      sizes[least[e]]++;
    }
    double[] means = new double[least.length];
    Arrays.setAll(means, e -> sums[least[e]] / sizes[least[e]]);
    return means;
  }
}
