package org.cncphase.report;

import com.google.common.base.Joiner;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Inequality;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Verdict;
import org.cncphase.measured.Certification;
import org.cncphase.measured.Evidence;
import org.cncphase.measured.MeasuredData;
import org.cncphase.measured.MeasuredInequality;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.state.Subject;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.Upper;

/** A saved analysis in words and formulas, as plain text or as a LaTeX document. */
public final class Explanation {
  private static final int MAX_LINES = 2000;

  /** The letters of operators that fit a line of LaTeX. */
  private static final int LATEX_LETTERS = 26;

  private final StringWriter page = new StringWriter();
  private final PrintWriter out = new PrintWriter(page);
  private final Notation notation;
  private final boolean latex;
  private final int listed;

  /** Takes the number of points to list for each model. */
  public Explanation(Notation notation, int listed) {
    this.notation = notation;
    this.listed = listed;
    latex = notation == Notation.LATEX;
  }

  /** Returns the page for some of a result's models, each with its inequality if it has one. */
  public String of(Result result, Map<Model, Optional<Inequality>> inequalities) {
    Qudits qudits = result.state().qudits();
    return page(
        "A state of "
            + qudits
            + about(result.state().origin().subject())
            + ". "
            + notation.legend(qudits.d()),
        result.state().origin().assumptions(),
        () -> inequalities.forEach((model, inequality) -> section(result, model, inequality)));
  }

  /** Returns the page for some models of a certification. */
  public String of(Certification result, List<Model> models) {
    MeasuredData data = result.data();
    String legend =
        data.means().keySet().stream()
            .findFirst()
            .map(notation::legend)
            .orElseGet(() -> notation.legend(data.qudits().d()));
    return page(
        "Data on " + CertificationReport.data(data) + ". " + legend,
        result.assumptions(),
        () -> models.forEach(model -> section(result, model)));
  }

  private String page(String opening, List<String> assumptions, Runnable sections) {
    if (latex) {
      out.println(
          "\\documentclass{article}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\\sloppy\n\\begin{document}");
    }
    out.println(opening);
    Text.assumed(assumptions).forEach(line -> paragraph(notation.text(line)));
    sections.run();
    if (latex) {
      out.println("\\end{document}");
    }
    return page.toString();
  }

  private void heading(String text) {
    paragraph(latex ? "\\section*{" + text + "}" : text);
  }

  private void section(Certification result, Model model) {
    Evidence found = result.evidence(model);
    MeasuredInequality witness = found.inequality();
    heading(model.title() + ": " + found.verdict().key());
    if (witness.terms().isEmpty() || result.misfit().isPresent()) {
      paragraph(
          result.misfit().isPresent()
              ? "No state fits the data within their errors."
              : "No inequality was found that the data violate.");
      return;
    }
    String value = CertificationReport.figure(witness.bound() * found.value(), found);
    String error = CertificationReport.figure(witness.bound() * found.standardError(), found);
    sum(
        model,
        witness.bound(),
        "the data have",
        value + (result.data().isExact() ? "" : (latex ? " \\pm " : " +/- ") + error),
        InequalityText.lines(witness, notation, width()));
    if (found.verdict() == Verdict.Kind.OUTSIDE) {
      paragraph(
          notation.text(
              "So the robustness is at least "
                  + CertificationReport.lower(found, result)
                  + CertificationReport.confidence(result)
                  + "."));
    }
  }

  private int width() {
    return latex ? 60 : 90;
  }

  private void sum(Model model, double bound, String whose, String value, List<String> lines) {
    String all = notation.math("|F| " + (latex ? "\\le " : "<= ") + Notation.number(bound));
    paragraph(
        "Every "
            + model.title()
            + " point has "
            + all
            + ", and "
            + whose
            + " "
            + notation.math("F = " + value)
            + ", where");
    if (lines.size() > MAX_LINES) {
      paragraph("F has too many terms to print; the JSON output holds them.");
      return;
    }
    block(
        IntStream.range(0, lines.size())
            .mapToObj(i -> (i == 0 ? "F = " : "    ") + (latex ? "{} & " : "") + lines.get(i))
            .toList());
  }

  private void section(Result result, Model model, Optional<Inequality> inequality) {
    Finding found = result.finding(model);
    boolean inside = found.verdict() == Verdict.Kind.INSIDE;
    boolean wide =
        inside
            && result.tolerance()
                > Math.max(Analyser.DEFAULT_TOLERANCE, result.state().origin().radius());
    String heading =
        model.title() + ": " + found.verdict().key() + AnalysisReport.of(result).proviso(found);
    heading += wide ? Text.format(", to the tolerance %.2g", result.tolerance()) : "";
    heading(heading);
    if (!inside) {
      String exact =
          found
              .closedForm()
              .map(form -> ", exactly " + notation.math(notation.formula(form)))
              .orElse("");
      paragraph(
          "The robustness is "
              + notation.figures(Text.bounds(found, result.tolerance()))
              + exact
              + ".");
    }
    int n = result.state().qudits().n();
    if (inequality.isPresent()) {
      if (!inequality.get().qudits().equals(IntStream.range(0, n).boxed().toList())) {
        String part = qudits(inequality.get().qudits());
        paragraph("The inequality is about " + part + " alone, renumbered from 0 in that order.");
      }
      inequality(model, inequality.get());
    } else if (found.verdict() == Verdict.Kind.OUTSIDE) {
      String from = found.attribution().lowerFrom();
      paragraph("The lower bound is from " + from + ", which multiplies over the factors.");
    }
    Certificate certificate = result.certificate(model);
    if (result.compact().isPresent()) {
      points("The state", certificate.blocks().get(0).upper());
      return;
    }
    paragraph(
        "The expansion is the tensor product of those below, whose qudits are renumbered from 0."
            + (certificate.noise() > 0
                ? " They leave out the global noise "
                    + Notation.number(certificate.noise())
                    + ", which is added as the maximally mixed state."
                : ""));
    for (Certificate.Block block : certificate.blocks()) {
      int more = block.places().size() - 1;
      points(
          "The state of "
              + qudits(block.places().get(0).asList())
              + (more > 0 ? ", and likewise of " + more + " more," : ""),
          block.upper());
    }
  }

  private static String qudits(List<Integer> places) {
    return (places.size() == 1 ? "qudit " : "qudits ") + Joiner.on(", ").join(places);
  }

  private void paragraph(String text) {
    out.println();
    out.println(text);
  }

  private void inequality(Model model, Inequality inequality) {
    InequalityText sum = new InequalityText(inequality);
    sum(
        model,
        inequality.bound(),
        "the state has",
        Text.format("%.6f", inequality.value()),
        sum.lines(notation, width()));
    if (sum.isPermuted()) {
      paragraph(
          "Square brackets sum the expectations of the different orders of their letters, each once.");
    }
    paragraph(
        inequality.proven()
            ? "The independent checker found this bound by searching every point."
            : "This bound rests on the solver's own search of every point.");
  }

  private void block(List<String> lines) {
    out.println(
        latex
            ? "\\begin{align*}\n" + String.join(" \\\\\n", lines) + "\n\\end{align*}"
            : "\n  " + String.join("\n  ", lines));
  }

  private void points(String subject, Upper upper) {
    PointSum sum = terms(upper);
    List<PhasePoint> terms = sum.points();
    ImmutableDoubleArray weights = ImmutableDoubleArray.copyOf(sum.weights());
    String kind = sum.isNonnegative() ? "a mixture" : "a signed sum";
    paragraph(subject + " is " + kind + " of " + Text.terms(sum) + ":");
    List<String> counts = new ArrayList<>();
    kinds(terms.stream())
        .forEach(
            (name, count) ->
                counts.add(
                    latex
                        ? count + " \\quad & \\text{" + name + "}"
                        : Text.format("%6d  %s", count, name)));
    block(counts);
    if (listed == 0) {
      return;
    }
    paragraph(
        (terms.size() > listed ? "The " + listed + " heaviest" : "All of them")
            + ", each with its weight and its generators. Those before a bar commute with all the others.");
    List<String> rows = new ArrayList<>();
    for (int i :
        IntStream.range(0, terms.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Math.abs(weights.get(i))))
            .limit(listed)
            .toList()) {
      String weight = Text.format("%+.6f", weights.get(i));
      for (List<String> part :
          Lists.partition(
              generators(terms.get(i)),
              latex
                  ? Math.max(1, Math.min(4, LATEX_LETTERS / sum.points().get(i).qudits().n()))
                  : 8)) {
        rows.add(
            latex
                ? weight
                    + " \\quad & "
                    + part.stream().map(g -> "{" + g + "}").collect(Collectors.joining("\\quad "))
                : Text.format("%9s  %s", weight, String.join("  ", part)));
        weight = "";
      }
    }
    block(rows);
  }

  private List<String> generators(PhasePoint point) {
    List<String> words = new ArrayList<>(Lists.transform(point.generators(), notation::statement));
    if (point instanceof Cone cone
        && !cone.isotropic().isEmpty()
        && !cone.noncommuting().isEmpty()) {
      words.add(cone.isotropic().size(), "|");
    }
    return words.isEmpty() ? List.of("I") : words;
  }

  private static PointSum terms(Upper upper) {
    return upper.copies().map(PointSum::of).orElseGet(upper.sum());
  }

  /** Counts the points of each kind. */
  public static Map<String, Long> kinds(List<Certificate.Block> blocks) {
    return kinds(blocks.stream().flatMap(block -> terms(block.upper()).points().stream()));
  }

  private static Map<String, Long> kinds(Stream<PhasePoint> points) {
    return points.collect(
        Collectors.groupingBy(Explanation::kind, TreeMap::new, Collectors.counting()));
  }

  private static String kind(PhasePoint point) {
    if (!(point instanceof Cone cone)) {
      return point.generators().size() == 2 * point.qudits().n()
          ? "Wigner point"
          : "subspace with linear values";
    }
    if (cone.noncommuting().size() < 2) {
      return cone.generators().size() == point.qudits().n()
          ? "pure stabilizer state"
          : "mixed stabilizer state";
    }
    return Text.format(
        "cone with %d commuting and %d non-commuting generators",
        cone.isotropic().size(), cone.noncommuting().size());
  }

  private String about(Subject subject) {
    return subject.name().isEmpty()
        ? ""
        : notation.text(
            ": "
                + Joiner.on(". Note: ")
                    .join(FluentIterable.of(subject.name()).append(Text.about(subject))));
  }

  /** Returns the lines that state a face. */
  public static List<String> face(Inequality face) {
    InequalityText sum = new InequalityText(face);
    return Lists.transform(
        Text.lines(
            "Every point has F <= " + Notation.number(face.bound()) + ", where F =",
            sum.lines(Notation.TEXT, 96),
            sum.isPermuted()
                ? List.of(
                    "Square brackets sum the expectations of the different orders of their letters, each once.")
                : List.of()),
        line -> "  " + line);
  }
}
