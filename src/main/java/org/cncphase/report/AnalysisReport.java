package org.cncphase.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Attribution;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.state.Origin;
import org.cncphase.structure.Certificate;

/**
 * The report of one result for people.
 *
 * @param estimate whether the state may be an estimate from counts
 * @param evidence what shows that the state is inside a model
 */
public record AnalysisReport(
    Map<Model, Finding> findings,
    Origin origin,
    double tolerance,
    Optional<Message> advice,
    boolean estimate,
    Function<Model, String> evidence) {

  public static AnalysisReport of(Result result) {
    return new AnalysisReport(
        result.findings(),
        result.state().origin(),
        result.tolerance(),
        advice(result),
        false,
        model -> terms(model, result));
  }

  /** Returns the report on a ket that is too large for a matrix. */
  public static AnalysisReport ofKet(
      Map<Model, Finding> findings, Origin origin, double tolerance, boolean finished) {
    Message advice =
        finished
            ? Message.of(
                "only the Wigner norm is found of so large a ket; %s gives the robustness of a few of its qudits",
                Remedy.KEEP)
            : Message.of(
                "the sum for the Wigner norm was stopped early; give %s more time",
                Remedy.TIME_LIMIT);
    return new AnalysisReport(
        findings,
        origin,
        tolerance,
        Optional.of(advice),
        false,
        model -> "no negative Wigner value");
  }

  public AnalysisReport ofEstimate(boolean may) {
    return new AnalysisReport(findings, origin, tolerance, advice, may, evidence);
  }

  public List<Object> lines(String heading) {
    List<Object> lines = new ArrayList<>(List.of(heading, ""));
    for (Model model : findings.keySet()) {
      Finding found = requireNonNull(findings.get(model));
      lines.add(Text.finding(model, found.verdict().key(), detail(model, found) + proviso(found)));
      Attribution from = found.attribution();
      if (!found.agreeTo(Analyser.DEFAULT_TOLERANCE)) {
        lines.add(" ".repeat(22) + "from " + from.lowerFrom() + ", and from " + from.upperFrom());
      }
    }
    List<String> assumed = origin.assumptions();
    List<Object> remarks =
        new ArrayList<>(Lists.transform(notes(), note -> Message.of("Note: %s.", note)));
    remarks.addAll(Text.assumed(assumed));
    conclusion()
        .ifPresent(text -> remarks.add(assumed.isEmpty() ? text : Message.of("If so: %s", text)));
    if (!remarks.isEmpty()) {
      lines.add("");
    }
    lines.addAll(remarks);
    return lines;
  }

  /** Returns a finding as the cell of a table. */
  public String cell(Finding found) {
    return found.verdict().key()
        + (found.verdict() == Verdict.Kind.INSIDE
            ? ""
            : " "
                + Text.bounds(found, tolerance)
                + found.closedForm().map(form -> " = " + form).orElse(""))
        + proviso(found);
  }

  /** Returns what a verdict's own line must add. */
  String proviso(Finding found) {
    boolean rounded = found.restsOnRounding() && found.verdict() == Verdict.Kind.INSIDE;
    return (rounded ? ", to the file's precision" : "")
        + (origin.assumptions().stream()
                .allMatch(sentence -> rounded && sentence.equals(Origin.STABILIZER))
            ? ""
            : ", as assumed");
  }

  /** Says what the rounding of the state means for its verdicts, and what more time would do. */
  public List<Message> notes() {
    double radius = origin.radius();
    Collection<Finding> all = findings.values();
    List<Message> notes = new ArrayList<>();
    if (radius > Analyser.DEFAULT_TOLERANCE) {
      notes.add(
          Message.of(
              "the numbers are rounded, so the verdicts allow for a radius of %.2g about the state%s",
              radius, tolerance == radius ? ", and the tolerance was widened to match" : ""));
    }
    Predicate<Finding> stuck =
        found ->
            found.verdict() == Verdict.Kind.UNDECIDED && found.agreeTo(Analyser.DEFAULT_TOLERANCE);
    if (radius > 0 && advice.isEmpty() && all.stream().anyMatch(stuck)) {
      notes.add(
          Message.of(
              "the file has too few digits to decide; save more of them, or use %s if its numbers are exact",
              Remedy.PRECISION.with(0)));
    }
    if (all.stream()
        .anyMatch(found -> found.verdict() == Verdict.Kind.OUTSIDE && found.restsOnRounding())) {
      notes.add(
          Message.of(
              "the values are short, and were taken as exact; if they were rounded, that could explain 'outside', so use %s",
              Remedy.PRECISION));
    }
    if (estimate && all.stream().anyMatch(found -> found.verdict() == Verdict.Kind.OUTSIDE)) {
      notes.add(
          Message.of(
              "if the matrix is an estimate from counts, shot noise alone can put it outside; %s on the counts allows for that",
              Remedy.CERTIFY));
    }
    Text.about(origin.subject()).forEach(line -> notes.add(Message.of("%s", line)));
    advice.ifPresent(notes::add);
    return notes;
  }

  private static Optional<Message> advice(Result result) {
    boolean closed =
        result.findings().values().stream()
            .allMatch(found -> found.agreeTo(Analyser.DEFAULT_TOLERANCE));
    return Optional.ofNullable(
        switch (result.remedy()) {
          case MORE_TIME ->
              Message.of(
                  "%s; give %s more time, or save the result and go on by %s",
                  closed ? "the run was cut short" : "the bounds are still apart",
                  Remedy.TIME_LIMIT,
                  Remedy.RESUME);
          case TIME_LIMIT ->
              result.state().qudits().d() == 2
                  ? Message.of(
                      "the bounds are still apart; unless the state is a product, %s %s starts the linear program of all seven qubits",
                      Remedy.MODELS.with(Model.STABILIZER), Remedy.TIME_LIMIT.with(3600))
                  : Message.of(
                      "the bounds are still apart; %s starts the linear programs of three ququints, which may narrow them",
                      Remedy.TIME_LIMIT.with(600));
          case NOTHING ->
              Message.of(
                  "too many qudits hold magic for one linear program (the most is six qubits or four qutrits), so more time will not narrow the bounds");
          case NONE_NEEDED -> null;
        });
  }

  private String detail(Model model, Finding found) {
    if (found.verdict() == Verdict.Kind.INSIDE) {
      return evidence.apply(model) + found.closedForm().map(text -> ", exactly").orElse("");
    }
    String figure =
        Text.bounds(found, tolerance) + found.closedForm().map(text -> " = " + text).orElse("");
    return model == Model.WIGNER
        ? "norm " + figure + ", mana " + Text.bounds(found.logRobustness(), tolerance)
        : "robustness " + figure;
  }

  private static String terms(Model model, Result result) {
    List<Certificate.Block> blocks = result.certificate(model).blocks();
    return result.compact().isPresent()
        ? Text.terms(blocks.get(0).upper().sum().get())
        : Text.count(blocks.stream().mapToLong(block -> block.places().size()).sum(), "block");
  }

  private Optional<Object> conclusion() {
    BiPredicate<Model, Verdict.Kind> is =
        (model, verdict) -> findings.containsKey(model) && findings.get(model).verdict() == verdict;
    if (origin.subject().isGate()) {
      return Stream.of(Model.STABILIZER, Model.WIGNER)
          .filter(model -> is.test(model, Verdict.Kind.INSIDE))
          .findFirst()
          .map(model -> "The gate is free in any circuit of " + model.title() + " operations.");
    }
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
            Message.of(
                "Not simulable by CNC sampling; %s can still estimate probabilities.",
                Remedy.ESTIMATE))
        : Optional.empty();
  }
}
