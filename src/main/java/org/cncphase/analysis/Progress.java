package org.cncphase.analysis;

/** Hears how the bounds close during a long analysis. */
@FunctionalInterface
public interface Progress {
  /** Reports the proven bounds on the robustness after a round of column generation. */
  void report(int round, Bounds robustness);
}
