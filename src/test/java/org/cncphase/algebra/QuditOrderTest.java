package org.cncphase.algebra;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;
import org.cncphase.state.ProductState;
import org.cncphase.testing.Dense;

class QuditOrderTest {
  /** A product that is written with its factors in some order is the product in ours. */
  @Property(tries = 60, seed = "1")
  void convertedProductHasItsFactorsInOrder(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits one = new Qudits(random.nextInt(2, 4), 1);
    List<Integer> listed = new ArrayList<>(List.of(0, 3, 7));
    Map<Integer, DensityMatrix> factors =
        Maps.toMap(listed, q -> Ensemble.HAAR.sample(one, random));
    Collections.shuffle(listed, new Random(seed));
    boolean lastFirst = random.nextBoolean();
    List<DensityMatrix> written =
        Lists.transform(lastFirst ? Lists.reverse(listed) : listed, factors::get);
    Dense.assertClose(
        new QuditOrder(lastFirst, listed).convert(new ProductState(written, 0).toMatrix().matrix()),
        new ProductState(List.copyOf(factors.values()), 0).toMatrix().matrix());
  }
}
