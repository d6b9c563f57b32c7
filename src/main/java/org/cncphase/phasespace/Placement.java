package org.cncphase.phasespace;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;

/** Puts the qudits of a small system at given places in a larger one, and forms products there. */
@Internal
public final class Placement {
  private final Qudits whole;
  private final int[] places;

  /** Qudit k of the small system becomes qudit {@code places[k]} of the whole. */
  public Placement(Qudits whole, int[] places) {
    this.whole = whole;
    this.places = places.clone();
  }

  /** Returns the placement on consecutive qudits. */
  public static Placement from(int first, int count, Qudits whole) {
    return new Placement(whole, IntStream.range(first, first + count).toArray());
  }

  /** Returns a statement about the small system as one about the whole. */
  public PauliValue of(PauliValue statement) {
    int[] z = new int[whole.n()];
    int[] x = new int[whole.n()];
    for (int k = 0; k < places.length; k++) {
      z[places[k]] = statement.label().z(k);
      x[places[k]] = statement.label().x(k);
    }
    return new PauliValue(PauliLabel.of(whole.d(), z, x), statement.value());
  }

  /** Returns a Clifford of the small system as one that leaves the other qudits alone. */
  public Clifford of(Clifford gate) {
    IntFunction<List<PauliValue>> images =
        x ->
            IntStream.range(0, whole.n())
                .mapToObj(
                    q -> {
                      int k = Ints.indexOf(places, q);
                      return k < 0
                          ? new PauliValue(PauliLabel.single(whole, q, 1 - x, x), 0)
                          : of((x == 0 ? gate.zImages() : gate.xImages()).get(k));
                    })
                .toList();
    return new Clifford(images.apply(0), images.apply(1));
  }

  /**
   * Returns the Clifford that moves each qudit to its place; the two systems must be of one size.
   */
  public Clifford asPermutation() {
    IntFunction<List<PauliValue>> images =
        x ->
            Arrays.stream(places)
                .mapToObj(q -> new PauliValue(PauliLabel.single(whole, q, 1 - x, x), 0))
                .toList();
    return new Clifford(images.apply(0), images.apply(1));
  }

  /**
   * Returns the tensor product of points at their places, maximally mixed on any qudits that are
   * left. All but one must be stabilizer states, or else all must be subspaces with linear values.
   */
  public static PhasePoint product(List<Placement> placements, List<PhasePoint> points) {
    List<PauliValue> basis = new ArrayList<>();
    List<PauliValue> noncommuting = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      List<PauliValue> generators =
          Lists.transform(points.get(i).generators(), placements.get(i)::of);
      int core = points.get(i) instanceof Cone cone ? cone.isotropic().size() : generators.size();
      basis.addAll(generators.subList(0, core));
      noncommuting.addAll(generators.subList(core, generators.size()));
    }
    Qudits whole = placements.get(0).whole;
    if (points.stream().allMatch(Cone.class::isInstance)) {
      return new Cone(whole, basis, noncommuting);
    }
    checkArgument(noncommuting.isEmpty(), "a cone times a Wigner point is not CNC");
    return new LinearPoint(whole, basis);
  }
}
