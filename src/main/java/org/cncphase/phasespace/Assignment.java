package org.cncphase.phasespace;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.jspecify.annotations.Nullable;

/** Values given to some labels, and what they amount to on the closure of those labels. */
public final class Assignment {
  private final List<PauliValue> values;
  private final @Nullable PhasePoint point;

  private Assignment(Qudits qudits, List<PauliValue> values) {
    this.values = ImmutableList.copyOf(values);
    point =
        new Closure(qudits, values)
            .point()
            .filter(
                p -> values.stream().allMatch(v -> p.valueOf(v.label()).orElse(-1) == v.value()))
            .orElse(null);
  }

  /** Returns the assignment with these values. */
  public static Assignment of(Qudits qudits, List<PauliValue> values) {
    return new Assignment(qudits, values);
  }

  /** Returns the CNC point on the closure that takes these values, if there is one. */
  public Optional<PhasePoint> point() {
    return Optional.ofNullable(point);
  }

  /**
   * Returns whether the values extend to a noncontextual assignment (Definition 2) on the closure.
   */
  public boolean isNoncontextual() {
    return point != null;
  }

  /** Returns whether one linear function takes all the values. */
  public boolean isLinear() {
    return Spans.isLinear(values);
  }

  /** Returns whether the values give a vertex of the CNC polytope. */
  public boolean isVertex() {
    return point != null && point.isVertex();
  }
}
