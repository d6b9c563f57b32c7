package org.cncphase.analysis;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import org.cncphase.base.Internal;

/**
 * A verification, with what it proved and how.
 *
 * @param verification whether the claims hold
 * @param radius the uncertainty of the state, as the file states it
 * @param independent whether the checker in integers did the work, and not the solver's own search
 * @param proven the result in each model
 * @param assumptions what the proofs rest on that was not checked, in words
 */
public record Audit(
    Verification verification,
    double radius,
    boolean independent,
    Map<Model, Proven> proven,
    List<String> assumptions) {
  /** Copies the collections. */
  public Audit {
    proven = Maps.immutableEnumMap(proven);
    assumptions = ImmutableList.copyOf(assumptions);
  }

  /** Returns this audit with more problems, which come first. */
  @Internal
  public Audit after(List<String> problems) {
    List<String> all = ImmutableList.copyOf(Iterables.concat(problems, verification.problems()));
    Verification both = new Verification(all, verification.finished(), verification.tolerance());
    return new Audit(both, radius, independent, proven, assumptions);
  }
}
