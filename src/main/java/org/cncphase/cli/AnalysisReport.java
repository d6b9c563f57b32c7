package org.cncphase.cli;

import java.util.Locale;
import java.util.Map;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;

/** The report of one analysis for people. */
final class AnalysisReport {
  private AnalysisReport() {}

  static void print(Subcommand command, String title, Analysis analysis, boolean widened) {
    command.print("%s: %s", title, analysis.state().qudits());
    command.out().println();
    analysis
        .verdicts()
        .forEach(
            (model, verdict) ->
                command.print(
                    "%-11s %-9s %s",
                    model.title(), verdict.key(), detail(model, verdict, analysis.tolerance())));
    String conclusion = conclusion(analysis.verdicts());
    if (widened || !conclusion.isEmpty()) {
      command.out().println();
    }
    if (widened) {
      command.print("Note: %s.", widening(analysis));
    }
    if (!conclusion.isEmpty()) {
      command.out().println(conclusion);
    }
  }

  static String widening(Analysis analysis) {
    return String.format(
        Locale.ROOT,
        "the tolerance was widened to %.2g, the precision of the file",
        analysis.tolerance());
  }

  private static String detail(Model model, Verdict verdict, double tolerance) {
    if (verdict instanceof Verdict.Inside inside) {
      Decomposition distribution = inside.distribution();
      return Text.count(
          distribution.terms().size(), distribution.symmetry().isEmpty() ? "point" : "orbit");
    }
    return (model == Model.WIGNER ? "norm " : "robustness ")
        + Text.bounds(verdict.robustness(), tolerance);
  }

  private static String conclusion(Map<Model, Verdict> verdicts) {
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
          + (wigner != null
              ? ", and not by the Wigner method."
              : stabilizer instanceof Verdict.Outside
                  ? ", and not as a mixture of stabilizer states."
                  : ".");
    }
    if (cnc instanceof Verdict.Outside) {
      return "Not simulable by CNC sampling; 'cnc estimate' can still estimate probabilities.";
    }
    return cnc == null ? "" : "Undecided. Save with --out, and continue with --resume.";
  }
}
