package org.cncphase.report;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Attribution;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Verdict;
import org.cncphase.state.Origin;
import org.cncphase.structure.Certificate;

/** The report of one result for people. */
public final class AnalysisReport {
  private AnalysisReport() {}

  public static List<String> lines(String heading, Result result) {
    List<String> lines = new ArrayList<>(List.of(heading, ""));
    for (Model model : result.findings().keySet()) {
      Finding found = result.finding(model);
      lines.add(
          Text.finding(
              model, found.verdict().key(), detail(model, result) + proviso(found, result)));
      Attribution from = found.attribution();
      if (!found.agreeTo(Analyser.DEFAULT_TOLERANCE) && !from.lowerFrom().isEmpty()) {
        lines.add(
            " ".repeat(22)
                + Text.printable("from " + from.lowerFrom() + ", and from " + from.upperFrom()));
      }
    }
    List<String> assumed = result.state().origin().assumptions();
    List<String> remarks =
        new ArrayList<>(Lists.transform(notes(result), note -> "Note: " + note + "."));
    remarks.addAll(Text.assumed(assumed));
    conclusion(result).ifPresent(text -> remarks.add(assumed.isEmpty() ? text : "If so: " + text));
    if (!remarks.isEmpty()) {
      lines.add("");
    }
    lines.addAll(remarks);
    return lines;
  }

  /** Returns a finding as the cell of a table. */
  public static String cell(Finding found, Result result) {
    return found.verdict().key()
        + (found.verdict() == Verdict.Kind.INSIDE
            ? ""
            : " " + Text.bounds(found, result.tolerance()))
        + proviso(found, result);
  }

  /** Returns what a verdict's own line must add. */
  static String proviso(Finding found, Result result) {
    boolean rounded = found.restsOnRounding() && found.verdict() == Verdict.Kind.INSIDE;
    return (rounded ? ", to the file's precision" : "")
        + (result.state().origin().assumptions().stream()
                .allMatch(sentence -> rounded && sentence.equals(Origin.STABILIZER))
            ? ""
            : ", as assumed");
  }

  /** Says what the rounding of the state means for its verdicts, and what more time would do. */
  public static List<String> notes(Result result) {
    double radius = result.state().origin().radius();
    Collection<Finding> all = result.findings().values();
    List<String> notes = new ArrayList<>();
    if (radius > Analyser.DEFAULT_TOLERANCE) {
      notes.add(
          Text.format(
              "the numbers are rounded, so the verdicts allow for a radius of %.2g about the state%s",
              radius,
              result.tolerance() == radius ? ", and the tolerance was widened to match" : ""));
    }
    Predicate<Finding> stuck =
        found ->
            found.verdict() == Verdict.Kind.UNDECIDED && found.agreeTo(Analyser.DEFAULT_TOLERANCE);
    if (radius > 0 && all.stream().anyMatch(stuck)) {
      notes.add(
          "the file has too few digits to decide; save more of them, or use withPrecision(0) if its numbers are exact");
    }
    if (all.stream()
        .anyMatch(found -> found.verdict() == Verdict.Kind.OUTSIDE && found.restsOnRounding())) {
      notes.add(
          "the values are short, and were taken as exact; if they were rounded, that could explain 'outside', so use withPrecision");
    }
    switch (result.remedy()) {
      case MORE_TIME ->
          notes.add(
              "the bounds are open; give withTimeLimit more time, or save the result and go on by Study.resuming");
      case TIME_LIMIT ->
          notes.add(
              "the bounds are open; unless the state is a product, withModels(STABILIZER) withTimeLimit(3600) starts a program on all seven qubits");
      case NOTHING ->
          notes.add(
              "the factors that hold magic are too many for one linear program, so more time will not narrow these bounds");
      case NONE_NEEDED -> {}
    }
    return notes;
  }

  private static String detail(Model model, Result result) {
    Finding found = result.finding(model);
    if (found.verdict() != Verdict.Kind.INSIDE) {
      return (model == Model.WIGNER ? "norm " : "robustness ")
          + Text.bounds(found, result.tolerance())
          + found.closedForm().map(text -> " = " + text).orElse("");
    }
    List<Certificate.Block> blocks = result.certificate(model).blocks();
    return (result.compact().isPresent()
            ? Text.terms(blocks.get(0).upper().sum().get())
            : Text.count(blocks.stream().mapToLong(block -> block.places().size()).sum(), "block"))
        + found.closedForm().map(text -> ", exactly").orElse("");
  }

  private static Optional<String> conclusion(Result result) {
    BiPredicate<Model, Verdict.Kind> is =
        (model, verdict) ->
            result.findings().containsKey(model) && result.finding(model).verdict() == verdict;
    if (is.test(Model.STABILIZER, Verdict.Kind.INSIDE)) {
      return Optional.of("A mixture of stabilizer states, so simulable by every method.");
    }
    if (is.test(Model.WIGNER, Verdict.Kind.INSIDE)) {
      return Optional.of("Simulable by the Wigner method, and so by CNC sampling.");
    }
    if (is.test(Model.CNC, Verdict.Kind.INSIDE)) {
      return Optional.of(
          "Simulable by CNC sampling"
              + (is.test(Model.WIGNER, Verdict.Kind.OUTSIDE)
                  ? ", and not by the Wigner method."
                  : is.test(Model.STABILIZER, Verdict.Kind.OUTSIDE)
                      ? ", and not as a mixture of stabilizer states."
                      : "."));
    }
    return is.test(Model.CNC, Verdict.Kind.OUTSIDE)
        ? Optional.of(
            "Not simulable by CNC sampling; an Evaluator can still estimate probabilities.")
        : Optional.empty();
  }
}
