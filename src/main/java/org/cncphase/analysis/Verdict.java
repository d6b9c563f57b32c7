package org.cncphase.analysis;

import java.util.Locale;

/**
 * Whether a state is a nonnegative mixture of a model's points, with the proof. {@link Verifier}
 * checks one.
 */
public sealed interface Verdict {
  /** Returns bounds on the least 1-norm of an expansion of the state. */
  Bounds robustness();

  /** Returns the expansion whose 1-norm is the upper bound. */
  Decomposition decomposition();

  /** Returns the witness whose value on the state is the lower bound. */
  Witness witness();

  /** Returns which of the three this is. */
  default Kind kind() {
    return this instanceof Inside
        ? Kind.INSIDE
        : this instanceof Outside ? Kind.OUTSIDE : Kind.UNDECIDED;
  }

  /** Returns "inside", "outside" or "undecided". */
  default String key() {
    return kind().key();
  }

  /** A verdict without its proof. */
  enum Kind {
    INSIDE,
    OUTSIDE,
    UNDECIDED;

    /** Returns the name used in files. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The state is a nonnegative mixture, to the tolerance.
   *
   * @param distribution nonnegative weights that sum to 1 and rebuild the state
   */
  record Inside(Decomposition distribution) implements Verdict {
    @Override
    public Bounds robustness() {
      return new Bounds(1, 1);
    }

    @Override
    public Decomposition decomposition() {
      return distribution;
    }

    @Override
    public Witness witness() {
      return Witness.identity(distribution.qudits());
    }
  }

  /**
   * No nonnegative mixture exists: the lower bound exceeds 1 by more than the tolerance.
   *
   * @param robustness the bounds
   * @param decomposition the best signed expansion found
   * @param witness the proof
   */
  record Outside(Bounds robustness, Decomposition decomposition, Witness witness)
      implements Verdict {}

  /**
   * Neither was shown in time. The bounds still hold.
   *
   * @param robustness the bounds
   * @param decomposition the best signed expansion found
   * @param witness the best witness found
   */
  record Undecided(Bounds robustness, Decomposition decomposition, Witness witness)
      implements Verdict {}
}
