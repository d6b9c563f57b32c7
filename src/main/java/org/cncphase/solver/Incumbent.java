package org.cncphase.solver;

import java.util.List;
import org.cncphase.base.Bracket;
import org.cncphase.search.Scores;

/** The best decomposition and the best proven witness so far. Another thread may read them. */
final class Incumbent {
  private final double[] probabilities;
  private List<PackedTerm> decomposition;
  private double upper;
  private Scores witness;
  private boolean complete = true;
  private double lower;

  /** Starts from the seeds alone, and from the identity or, for the gauge, from zero. */
  Incumbent(Program program, double[] probabilities) {
    this.probabilities = probabilities;
    decomposition = program.repair(program.target());
    upper = PackedTerm.oneNorm(decomposition);
    lower = program.isSigned() ? 1 : 0;
    witness = new Scores(program.orbits().lines(), lower, new double[probabilities.length]);
  }

  synchronized Bracket bounds() {
    return new Bracket(lower, upper);
  }

  /** Returns the terms whose 1-norm is the upper bound. */
  synchronized List<PackedTerm> decomposition() {
    return decomposition;
  }

  /** Returns the scores whose value on the state is the lower bound. */
  synchronized Scores witness() {
    return witness;
  }

  /** Returns whether the witness came from a complete search, and not from a looser bound. */
  synchronized boolean isComplete() {
    return complete;
  }

  /** Keeps an exact decomposition if it is the best so far. */
  synchronized void offerDecomposition(List<PackedTerm> terms) {
    double norm = PackedTerm.oneNorm(terms);
    if (norm < upper) {
      upper = norm;
      decomposition = terms;
    }
  }

  /** Keeps scores that are proven to be feasible if they are the best so far. */
  synchronized void offerWitness(Scores feasible, boolean fromCompleteSearch) {
    double value = feasible.ofProbabilities(probabilities);
    if (value > lower) {
      lower = value;
      witness = feasible;
      complete = fromCompleteSearch;
    }
  }
}
