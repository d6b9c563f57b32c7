package org.cncphase.simulation.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.MutablePoint;

/** Draws a member of a point's orbit under permutations and a group of Cliffords on each qudit. */
final class Twirl {
  private final int n;
  // Each element of the group, as its images of all labels of one qudit.
  private final List<List<PauliValue>> group = new ArrayList<>();

  Twirl(Qudits qudits, List<Clifford> local) {
    n = qudits.n();
    int d = qudits.d();
    group.add(
        IntStream.range(0, d * d)
            .mapToObj(a -> new PauliValue(PauliLabel.single(new Qudits(d, 1), 0, a / d, a % d), 0))
            .toList());
    Set<List<PauliValue>> seen = new HashSet<>(group);
    for (int i = 0; i < group.size(); i++) {
      for (Clifford generator : local) {
        List<PauliValue> next = group.get(i).stream().map(generator::apply).toList();
        if (seen.add(next)) {
          group.add(next);
        }
      }
    }
  }

  MutablePoint draw(MutablePoint point, RandomGenerator random) {
    int[] places = new int[n];
    List<List<PauliValue>> images = new ArrayList<>(n);
    for (int q = 0; q < n; q++) {
      int other = random.nextInt(q + 1);
      places[q] = places[other];
      places[other] = q;
      images.add(group.get(random.nextInt(group.size())));
    }
    return point.rearranged(images, places);
  }
}
