package org.cncphase.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Attribution;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Rounded;
import org.cncphase.io.AnalysisSummary;
import org.cncphase.io.AnalysisSummary.Figures;
import org.cncphase.io.AnalysisWriter;
import org.cncphase.state.Origin;

/** The report of one analysis for people. */
final class AnalysisReport {
  private AnalysisReport() {}

  static void print(Subcommand command, String heading, AnalysisRun.Result result) {
    AnalysisSummary summary = result.summary();
    command.print("%s", heading);
    command.out().println();
    summary
        .figures()
        .forEach(
            (model, figures) -> {
              command.print(
                  "%-11s %-9s %s",
                  model.title(),
                  figures.verdict(),
                  detail(model, figures, summary.tolerance()) + proviso(figures, summary.origin()));
              Attribution origin = figures.attribution();
              if (!figures.agreeTo(Analyser.DEFAULT_TOLERANCE) && !origin.lowerFrom().isEmpty()) {
                command.print(
                    "%-21s from %s, and from %s",
                    "", Text.printable(origin.lowerFrom()), Text.printable(origin.upperFrom()));
              }
            });
    List<String> lines =
        new ArrayList<>(Lists.transform(notes(result), note -> "Note: " + note + "."));
    summary
        .origin()
        .assumptions()
        .forEach(sentence -> lines.add("Assumed: " + Text.printable(sentence) + "."));
    conclusion(summary)
        .ifPresent(
            text -> lines.add(summary.origin().assumptions().isEmpty() ? text : "If so: " + text));
    if (!lines.isEmpty()) {
      command.out().println();
    }
    lines.forEach(command.out()::println);
  }

  /** Returns what a verdict's own line must add. */
  private static String proviso(Figures figures, Origin origin) {
    boolean rounded = figures.rounding() == Rounded.NEEDED;
    return (rounded ? ", to the file's precision" : "")
        + (origin.assumptions().stream()
                .allMatch(sentence -> rounded && sentence.equals(Origin.STABILIZER))
            ? ""
            : ", as assumed");
  }

  /** Says what the rounding of the state means for its verdicts, and what more time would do. */
  static List<String> notes(AnalysisRun.Result result) {
    AnalysisSummary summary = result.summary();
    List<String> notes = new ArrayList<>();
    if (summary.origin().radius() > Analyser.DEFAULT_TOLERANCE) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the numbers are rounded, so the verdicts allow for a radius of %.2g about the state%s",
              summary.origin().radius(),
              summary.tolerance() == Math.min(summary.origin().radius(), 0.1)
                  ? ", and the tolerance was widened to match"
                  : ""));
    }
    if (summary.origin().radius() > 0
        && summary.figures().values().stream()
            .anyMatch(
                f -> f.verdict().equals("undecided") && f.agreeTo(Analyser.DEFAULT_TOLERANCE))) {
      notes.add(
          "the file has too few digits to decide; save more of them, or give --precision 0 if its numbers are exact");
    }
    if (summary.figures().values().stream().anyMatch(f -> f.rounding() == Rounded.FEARED)) {
      notes.add(
          "the values are short, and were taken as exact; if they were rounded, that could explain 'outside', so give their --precision");
    }
    result.advice().ifPresent(notes::add);
    return notes;
  }

  private static String detail(Model model, Figures figures, double tolerance) {
    String exact = figures.attribution().closedForm();
    if (figures.verdict().equals("inside")) {
      return figures.size() + (exact.isEmpty() ? "" : ", exactly");
    }
    return (model == Model.WIGNER ? "norm " : "robustness ")
        + Text.bounds(figures, tolerance)
        + (exact.isEmpty() ? "" : " = " + exact);
  }

  private static Optional<String> conclusion(AnalysisSummary summary) {
    BiPredicate<Model, String> is =
        (model, verdict) ->
            Optional.ofNullable(summary.figures().get(model))
                .filter(figures -> figures.verdict().equals(verdict))
                .isPresent();
    if (is.test(Model.STABILIZER, "inside")) {
      return Optional.of("A mixture of stabilizer states, so simulable by every method.");
    }
    if (is.test(Model.WIGNER, "inside")) {
      return Optional.of("Simulable by the Wigner method, and so by CNC sampling.");
    }
    if (is.test(Model.CNC, "inside")) {
      return Optional.of(
          "Simulable by CNC sampling"
              + (is.test(Model.WIGNER, "outside")
                  ? ", and not by the Wigner method."
                  : is.test(Model.STABILIZER, "outside")
                      ? ", and not as a mixture of stabilizer states."
                      : "."));
    }
    return is.test(Model.CNC, "outside")
        ? Optional.of(
            "Not simulable by CNC sampling; 'cnc estimate' can still estimate probabilities.")
        : Optional.empty();
  }

  /** Returns the result as a row of a table. */
  static StateTable.Result row(AnalysisRun.Result result) {
    AnalysisSummary summary = result.summary();
    return new StateTable.Result(
        summary.qudits(),
        notes(result),
        summary.origin().assumptions(),
        Maps.transformValues(summary.figures(), figures -> cell(figures, summary)),
        json -> AnalysisWriter.writeSummary(json, summary),
        result.status());
  }

  private static StateTable.Cell cell(Figures figures, AnalysisSummary summary) {
    return new StateTable.Cell(
        (figures.verdict().equals("inside")
                ? "inside"
                : figures.verdict() + " " + Text.bounds(figures, summary.tolerance()))
            + proviso(figures, summary.origin()),
        ImmutableMap.of(
            "", figures.verdict(),
            "_lower", AnalysisSummary.number(figures.robustness().lower(), figures.logs().lower()),
            "_upper",
                AnalysisSummary.number(figures.robustness().upper(), figures.logs().upper())));
  }
}
