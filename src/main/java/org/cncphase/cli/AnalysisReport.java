package org.cncphase.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.state.DensityMatrix;

/** The report of one analysis for people. */
final class AnalysisReport {
  private AnalysisReport() {}

  static void print(Subcommand command, String heading, Analysis analysis) {
    command.print("%s", heading);
    command.out().println();
    analysis
        .verdicts()
        .forEach(
            (model, verdict) ->
                command.print(
                    "%-11s %-9s %s",
                    model.title(), verdict.key(), detail(model, verdict, analysis.tolerance())));
    String conclusion = conclusion(analysis);
    List<String> notes = rounding(analysis);
    if (!notes.isEmpty() || !conclusion.isEmpty()) {
      command.out().println();
    }
    notes.forEach(note -> command.print("Note: %s.", note));
    if (!conclusion.isEmpty()) {
      command.out().println(conclusion);
    }
  }

  /** Says what the rounding of the state means for its verdicts. */
  static List<String> rounding(Analysis analysis) {
    DensityMatrix state = analysis.state();
    List<String> notes = new ArrayList<>();
    if (state.uncertainty() > Analyser.DEFAULT_TOLERANCE) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the numbers %s rounded, so the verdicts allow for a radius of %.2g about the state%s",
              state.mayBeExact() ? "may be" : "are",
              state.uncertainty(),
              analysis.tolerance() == Analyser.of(Model.CNC).toleranceFor(state)
                  ? ", and the tolerance was widened to match"
                  : ""));
    }
    if (analysis.verdicts().values().stream().anyMatch(verdict -> lacksDigits(verdict, analysis))) {
      notes.add(
          "the file has too few digits to decide; save more of them, or give --precision 0 if its numbers are exact");
    }
    return notes;
  }

  /** Returns whether a verdict is open although more time would not help. */
  static boolean lacksDigits(Verdict verdict, Analysis analysis) {
    return verdict instanceof Verdict.Undecided
        && analysis.state().uncertainty() > 0
        && verdict.robustness().agreeTo(Analyser.DEFAULT_TOLERANCE);
  }

  private static String detail(Model model, Verdict verdict, double tolerance) {
    if (verdict instanceof Verdict.Inside inside) {
      Decomposition distribution = inside.distribution();
      return Text.count(
              distribution.terms().size(), distribution.symmetry().isEmpty() ? "point" : "orbit")
          + (distribution.closedForm().isPresent() ? ", exactly" : "");
    }
    return (model == Model.WIGNER ? "norm " : "robustness ")
        + Text.bounds(verdict.robustness(), tolerance)
        + Text.closedForm(verdict.decomposition());
  }

  private static String conclusion(Analysis analysis) {
    Map<Model, Verdict> verdicts = analysis.verdicts();
    Verdict cnc = verdicts.get(Model.CNC);
    Verdict wigner = verdicts.get(Model.WIGNER);
    Verdict stabilizer = verdicts.get(Model.STABILIZER);
    if (stabilizer instanceof Verdict.Inside) {
      return "A mixture of stabilizer states, so simulable by every method.";
    }
    if (wigner instanceof Verdict.Inside) {
      return "Simulable by the Wigner method, and so by CNC sampling.";
    }
    if (cnc instanceof Verdict.Inside) {
      return "Simulable by CNC sampling"
          + (wigner instanceof Verdict.Outside
              ? ", and not by the Wigner method."
              : stabilizer instanceof Verdict.Outside
                  ? ", and not as a mixture of stabilizer states."
                  : ".");
    }
    if (cnc instanceof Verdict.Outside) {
      return "Not simulable by CNC sampling; 'cnc estimate' can still estimate probabilities.";
    }
    return cnc == null || lacksDigits(cnc, analysis)
        ? ""
        : "Undecided. Save with --out, and continue with --resume.";
  }
}
