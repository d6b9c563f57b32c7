package org.cncphase.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cncphase.base.Internal;

/**
 * What is known of a state besides its matrix.
 *
 * @param radius how far the state that was meant may be, in the Frobenius norm
 * @param doubt the radius if values that were taken as exact were rounded after all
 * @param assumptions what was taken for granted in reading it, in sentences
 * @param source its rounded numbers, for as long as nothing has acted on it
 * @param subject the gate or the circuit that it is of
 */
@Internal
public record Origin(
    double radius,
    double doubt,
    List<String> assumptions,
    Optional<Source> source,
    Subject subject) {
  /** The origin of a state that is exactly its matrix. */
  public static final Origin EXACT = new Origin(0, 0, List.of(), Optional.empty());

  /** The assumption under which rounded numbers are replaced by a state that agrees with them. */
  public static final String STABILIZER =
      "the numbers stand for a stabilizer state, or a mixture of them, that agrees with each to its precision";

  /** Checks the radius, and drops repeated assumptions. */
  public Origin {
    checkArgument(radius >= 0 && Double.isFinite(radius), "the uncertainty is %s", radius);
    assumptions = assumptions.stream().distinct().toList();
  }

  /** Creates the origin of a state that is of no gate or circuit. */
  public Origin(double radius, double doubt, List<String> assumptions, Optional<Source> source) {
    this(radius, doubt, assumptions, source, Subject.NONE);
  }

  /** Returns this origin with another subject. */
  public Origin of(Subject other) {
    return new Origin(radius, doubt, assumptions, source, other);
  }

  /** Returns the origin after a map that stretches distances by at most a factor. */
  Origin stretched(double factor) {
    return new Origin(factor * radius, factor * doubt, assumptions, Optional.empty(), subject);
  }

  /** Returns the origin of a tensor product. */
  public Origin and(Origin other) {
    return new Origin(
        radius + other.radius,
        doubt + other.doubt,
        Stream.concat(assumptions.stream(), other.assumptions.stream()).toList(),
        Optional.empty(),
        subject);
  }

  /** Returns this origin with more assumptions. */
  public Origin assuming(List<String> more) {
    return new Origin(
        radius,
        doubt,
        Stream.concat(assumptions.stream(), more.stream()).toList(),
        source,
        subject);
  }

  /** Returns this origin without its numbers. */
  public Origin withoutSource() {
    return stretched(1);
  }
}
