package org.cncphase.symmetry;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.Qudits;
import org.jspecify.annotations.Nullable;

/**
 * A group of Cliffords, as a stabiliser chain: level i is the subgroup that acts as the identity on
 * the qudits before i.
 */
public final class Symmetry {
  /** The finder gives up on a level with more cosets, so no more are listed. */
  static final int MAX_COSETS = 40_000;

  private final Lines lines;
  private final List<Generator> generators;

  /** An element that fixes the qudits before its level, with its permutation of events. */
  static final class Generator {
    final int level;
    final Clifford clifford;
    final int[] forward;
    final int[] backward;

    Generator(Lines lines, int level, Clifford clifford) {
      this.level = level;
      this.clifford = clifford;
      forward = Orbits.permutation(lines, clifford);
      backward = new int[forward.length];
      for (int e = 0; e < forward.length; e++) {
        backward[forward[e]] = e;
      }
    }
  }

  /** A coset of the next level, whose representative is a generator after the parent's. */
  public record Coset(@Nullable Coset parent, @Nullable Generator step) {

    /** Applies the inverse of the representative to an event. */
    public int pullBack(int event) {
      int image = event;
      for (Coset coset = this; coset != null && coset.step != null; coset = coset.parent) {
        image = coset.step.backward[image];
      }
      return image;
    }
  }

  Symmetry(Lines lines, List<Generator> generators) {
    this.lines = lines;
    this.generators = List.copyOf(generators);
  }

  /** Returns the group that holds only the identity. */
  public static Symmetry trivial(Qudits qudits) {
    return new Symmetry(Lines.of(qudits), List.of());
  }

  /** Returns generators of the group. */
  public List<Clifford> cliffords() {
    return generators.stream().map(generator -> generator.clifford).toList();
  }

  /** Returns the orbits of a level; level 0 is the whole group. */
  public Orbits orbits(int level) {
    return new Orbits(lines, from(level).stream().map(generator -> generator.forward).toList());
  }

  private List<Generator> from(int level) {
    return generators.stream().filter(generator -> generator.level >= level).toList();
  }

  /** Returns the cosets of the next level in this one, by their {@link #key}. */
  public Map<List<Integer>, Coset> cosets(int level) {
    List<Generator> steps = from(level);
    int x = IntMath.pow(lines.d(), lines.qudits().n() - 1 - level);
    List<List<Integer>> queue = new ArrayList<>();
    queue.add(key(lines, x * lines.qudits().dimension(), 0, x, 0));
    Map<List<Integer>, Coset> cosets = new LinkedHashMap<>();
    cosets.put(queue.get(0), new Coset(null, null));
    for (int i = 0; i < queue.size() && queue.size() <= MAX_COSETS; i++) {
      for (Generator step : steps) {
        List<Integer> image = queue.get(i).stream().map(e -> step.forward[e]).toList();
        if (cosets.putIfAbsent(image, new Coset(cosets.get(queue.get(i)), step)) == null) {
          queue.add(image);
        }
      }
    }
    return cosets;
  }

  /** Names the images of one qudit's Z and X. Two events of a line fix the scale of its label. */
  static List<Integer> key(Lines lines, int z, int zValue, int x, int xValue) {
    return List.of(
        lines.event(z, zValue),
        lines.event(z, zValue + 1),
        lines.event(x, xValue),
        lines.event(x, xValue + 1));
  }
}
