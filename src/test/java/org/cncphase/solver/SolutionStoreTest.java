package org.cncphase.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.Points;
import org.cncphase.search.Scores;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.States;
import org.junit.jupiter.api.Test;

class SolutionStoreTest {
  private static final PauliCoefficients H = States.h().tensorPower(5).coefficients();
  private static final PauliCoefficients F = States.f().tensorPower(5).coefficients();

  private static Solution costing(double cost) {
    return new Solution(
        new Expansion(List.of(new PackedTerm(PackedPoint.MIXED, cost)), List.of(), Expansion.NONE),
        Scores.of(H),
        true);
  }

  @Test
  void programGetsItsOwnLatestSolution() {
    SolutionStore store = new SolutionStore();
    Solution saved = costing(3);
    Solution latest = costing(2);
    store.putIfAbsent(H, Points.CNC, () -> saved);
    assertThat(store.get(H, Points.CNC)).containsSame(saved);
    store.put(H, Points.CNC, () -> latest);
    store.putIfAbsent(H, Points.CNC, () -> saved);
    assertThat(store.get(H, Points.CNC)).containsSame(latest);
    assertThat(store.get(F, Points.CNC)).isEmpty();
    assertThat(store.get(H, Points.STABILIZER)).isEmpty();
    assertThat(store.hint(H, Points.CNC)).isEmpty();
  }

  @Test
  void neighbourThatIsOutsideGivesOnlyAHint() {
    SolutionStore store = SolutionStore.ofNeighbours();
    Solution outside = costing(2);
    store.put(H, Points.CNC, () -> outside);
    assertThat(store.hint(F, Points.CNC)).containsSame(outside);
    assertThat(store.get(H, Points.CNC)).isEmpty();
    store.put(F, Points.CNC, () -> costing(1));
    assertThat(store.hint(H, Points.CNC)).isEmpty();
  }
}
