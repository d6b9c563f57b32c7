package org.cncphase.state;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.base.Remedy;

/**
 * A state as it was given, before any qudit is traced out.
 *
 * @param factors the factors in order, which share one d
 * @param noise the weight of the maximally mixed state
 */
@Internal
public record WholeState(List<Factor> factors, double noise) {
  public static WholeState of(ProductState state) {
    return new WholeState(Lists.transform(state.factors(), Factor::of), state.noise());
  }

  /** Returns the state if it is one ket that is too large for a matrix. */
  public Optional<Ket> largeKet() {
    return factors.size() == 1 && factors.get(0) instanceof Factor.LargeKet large
        ? Optional.of(large.ket())
        : Optional.empty();
  }

  /** Returns the state of some qudits, or of all if none is listed. */
  public ProductState keep(int... kept) {
    if (kept.length == 0) {
      return new ProductState(Lists.transform(factors, Factor::matrix), noise);
    }
    refuseIf(
        factors.stream().anyMatch(factor -> factor.origin().subject().isGate()),
        "%s takes no Choi state, whose parts are no gates",
        Remedy.KEEP);
    int[] starts = new int[factors.size() + 1];
    Arrays.setAll(starts, f -> f == 0 ? 0 : starts[f - 1] + factors.get(f - 1).qudits().n());
    PartialTrace.check(new Qudits(factors.get(0).qudits().d(), starts[factors.size()]), kept);
    int[] owners =
        Arrays.stream(kept)
            .map(q -> Arrays.binarySearch(starts, q))
            .map(f -> f < 0 ? -f - 2 : f)
            .toArray();
    int[] last = new int[factors.size()];
    IntStream.range(0, kept.length).forEach(i -> last[owners[i]] = i);
    // Factors whose qudits are listed in among each other's must become one matrix.
    List<DensityMatrix> parts = new ArrayList<>();
    for (int from = 0, to = 0, i = 0; i < kept.length; i++) {
      to = Math.max(to, last[owners[i]]);
      if (i == to) {
        parts.add(
            part(
                Arrays.copyOfRange(kept, from, to + 1),
                Arrays.copyOfRange(owners, from, to + 1),
                starts));
        from = to + 1;
      }
    }
    return new ProductState(parts, noise);
  }

  private DensityMatrix part(int[] kept, int[] owners, int[] starts) {
    List<DensityMatrix> pieces = new ArrayList<>();
    List<Integer> order = new ArrayList<>();
    for (int owner : Arrays.stream(owners).distinct().toArray()) {
      int[] own =
          IntStream.range(0, kept.length)
              .filter(i -> owners[i] == owner)
              .map(i -> kept[i])
              .toArray();
      order.addAll(Ints.asList(own));
      pieces.add(factors.get(owner).keep(Arrays.stream(own).map(q -> q - starts[owner]).toArray()));
    }
    return new ProductState(pieces, 0)
        .toMatrix()
        .keep(Arrays.stream(kept).map(order::indexOf).toArray());
  }
}
