package org.cncphase.solver;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.cncphase.base.Bracket;
import org.cncphase.phasespace.Points;
import org.cncphase.search.PointSearch;
import org.cncphase.symmetry.Orbits;

/**
 * What one run works with.
 *
 * @param model the points
 * @param gap how closely the bounds should agree
 * @param threads the most threads to use
 * @param stop says when to end early, with the bounds so far
 * @param progress hears the bounds on the robustness, and the number of the round
 * @param notes hears of every fallback
 * @param store the solutions so far
 * @param patient whether the user has chosen how long to wait, so that a program of many minutes
 *     may start
 */
public record Settings(
    Points model,
    double gap,
    int threads,
    BooleanSupplier stop,
    ObjIntConsumer<Bracket> progress,
    Consumer<String> notes,
    SolutionStore store,
    boolean patient) {
  /** The least gap that double precision can close. */
  public static final double MIN_GAP = 1e-10;

  /** Returns the settings of a run that reports nothing. */
  public static Settings quiet(Points model, double gap, int threads, BooleanSupplier stop) {
    return new Settings(
        model, gap, threads, stop, (bounds, round) -> {}, note -> {}, new SolutionStore(), false);
  }

  /** Returns the same settings for a run that may or may not take minutes. */
  public Settings withPatience(boolean value) {
    return new Settings(model, gap, threads, stop, progress, notes, store, value);
  }

  /** Returns the same settings with another gap. */
  public Settings withGap(double value) {
    return new Settings(model, value, threads, stop, progress, notes, store, patient);
  }

  /** Returns the settings of a part of the work, whose bounds are not reported. */
  public Settings forPart(Points other, double most) {
    return new Settings(
        other, Math.min(gap, most), threads, stop, (bounds, round) -> {}, notes, store, false);
  }

  /** Returns the search for scores that are constant on these orbits. */
  public PointSearch search(Orbits orbits) {
    return new PointSearch(orbits, model == Points.STABILIZER, threads, stop);
  }

  /** Returns the same settings for a run that is never stopped. */
  public Settings unstopped() {
    return new Settings(model, gap, threads, () -> false, progress, notes, store, patient);
  }

  /** Returns settings that report no worse bounds than some that are known. */
  public Settings within(Bracket known) {
    return new Settings(
        model,
        gap,
        threads,
        stop,
        (bounds, round) -> progress.accept(bounds.within(known), round),
        notes,
        store,
        patient);
  }
}
