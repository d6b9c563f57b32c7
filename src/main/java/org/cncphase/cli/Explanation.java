package org.cncphase.cli;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Inequality;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Rounded;
import org.cncphase.analysis.Term;
import org.cncphase.analysis.Verdict;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.PhasePoint;

/** A saved analysis in words and formulas, as plain text or as a LaTeX document. */
final class Explanation {
  private static final int MAX_LINES = 2000;

  private final PrintWriter out;
  private final Notation notation;
  private final boolean latex;
  private final int listed;

  /** Takes the number of points to list for each model. */
  Explanation(PrintWriter out, Notation notation, int listed) {
    this.out = out;
    this.notation = notation;
    this.listed = listed;
    latex = notation == Notation.LATEX;
  }

  void print(Analysis analysis, Map<Model, Inequality> inequalities) {
    if (latex) {
      out.println(
          "\\documentclass{article}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\\begin{document}");
    }
    Qudits qudits = analysis.state().qudits();
    out.println("A state of " + qudits + ". " + notation.legend(qudits.d()));
    analysis
        .state()
        .assumptions()
        .forEach(sentence -> paragraph("Assumed: " + notation.text(sentence) + "."));
    analysis
        .verdicts()
        .forEach(
            (model, verdict) -> {
              out.println();
              String heading = model.title() + ": " + verdict.key() + proviso(analysis, verdict);
              out.println(latex ? "\\section*{" + heading + "}" : heading);
              if (!(verdict instanceof Verdict.Inside)) {
                paragraph(
                    "The robustness is "
                        + Text.bounds(verdict.robustness(), analysis.tolerance())
                        + verdict
                            .decomposition()
                            .closedForm()
                            .map(form -> ", exactly " + notation.math(notation.formula(form)))
                            .orElse("")
                        + ".");
              }
              Optional.ofNullable(inequalities.get(model))
                  .ifPresent(inequality -> inequality(model, inequality));
              points(verdict.decomposition());
            });
    if (latex) {
      out.println("\\end{document}");
    }
  }

  private static String proviso(Analysis analysis, Verdict verdict) {
    if (Rounded.of(analysis.state(), verdict) == Rounded.NEEDED) {
      return ", to the file's precision";
    }
    return verdict instanceof Verdict.Inside
            && analysis.tolerance()
                > Math.max(Analyser.DEFAULT_TOLERANCE, analysis.state().uncertainty())
        ? String.format(Locale.ROOT, ", to the tolerance %.2g", analysis.tolerance())
        : "";
  }

  private void paragraph(String text) {
    out.println();
    out.println(text);
  }

  private void inequality(Model model, Inequality inequality) {
    InequalityText sum = new InequalityText(inequality);
    List<String> lines = sum.lines(notation, latex ? 60 : 90);
    paragraph(
        "Every "
            + model.title()
            + " point has "
            + notation.math(
                "|F| " + (latex ? "\\le " : "<= ") + Notation.number(inequality.bound()))
            + ", and the state has "
            + notation.math(String.format(Locale.ROOT, "F = %.6f", inequality.value()))
            + ", where");
    if (lines.size() > MAX_LINES) {
      paragraph("F has too many terms to print; the JSON output holds them.");
      return;
    }
    block(
        IntStream.range(0, lines.size())
            .mapToObj(i -> (i == 0 ? "F = " : "    ") + (latex ? "{} & " : "") + lines.get(i))
            .toList());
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

  private void points(Decomposition decomposition) {
    List<Term> terms = decomposition.terms();
    ImmutableDoubleArray weights = decomposition.weights();
    String noun = decomposition.symmetry().isEmpty() ? "point" : "orbit";
    paragraph(
        "The state is "
            + (decomposition.isNonnegative() ? "a mixture of " : "a signed sum of ")
            + Text.count(terms.size(), noun)
            + ":");
    Map<String, Long> kinds = kinds(decomposition);
    block(
        kinds.entrySet().stream()
            .map(
                kind ->
                    String.format(
                        Locale.ROOT,
                        latex ? "%d \\quad & \\text{%s}" : "%6d  %s",
                        kind.getValue(),
                        kind.getKey()))
            .toList());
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
      String weight = String.format(Locale.ROOT, "%+.6f", weights.get(i));
      for (List<String> part : Lists.partition(generators(terms.get(i).point()), latex ? 4 : 8)) {
        rows.add(
            latex
                ? weight
                    + " \\quad & "
                    + part.stream().map(g -> "{" + g + "}").collect(Collectors.joining("\\quad "))
                : String.format(Locale.ROOT, "%9s  %s", weight, String.join("  ", part)));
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

  /** Counts the points of each kind. */
  static Map<String, Long> kinds(Decomposition decomposition) {
    return decomposition.terms().stream()
        .collect(
            Collectors.groupingBy(term -> kind(term.point()), TreeMap::new, Collectors.counting()));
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
    return "cone with "
        + cone.isotropic().size()
        + " commuting and "
        + cone.noncommuting().size()
        + " non-commuting generators";
  }
}
