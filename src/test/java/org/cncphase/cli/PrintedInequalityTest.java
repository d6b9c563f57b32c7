package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Joiner;
import com.google.common.collect.Collections2;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.check.Checker;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.Family;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.Points;
import org.cncphase.state.DensityMatrix;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads what explain prints as a person would, with plain matrices and only the printed legend. */
class PrintedInequalityTest {
  private static final Pattern TOKEN =
      Pattern.compile("P\\(([^=]+)=(\\d+)\\)|<([IXYZ]+)>|\\[([IXYZ]+)]|[\\d.]+|[-+()]");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "h^3;CNC",
        "h,f;STABILIZER",
        "t3^2;CNC",
        "strange^2;CNC",
        "t3^2;STABILIZER",
        "strange,norrell;WIGNER",
        "t5;STABILIZER",
        "t5;WIGNER"
      })
  void textAndLatexGiveThePrintedValueAndBound(String name, Model model) {
    DensityMatrix state = Resources.state(name);
    Qudits qudits = state.qudits();
    Path file = folder.resolve("saved.json");
    Cli.run("analyze", name, "--exact", "--models", model, "--out", file, "--json").json();
    String text = Cli.run("explain", file, "--points=0").out();
    String latex =
        Cli.run("explain", file, "--points=0", "--format=latex")
            .out()
            .replaceAll("\\\\(begin|end)\\{align\\*}", "\n")
            .replace("\\le ", "<= ")
            .replace("\\langle ", "<")
            .replace(" \\rangle", ">")
            .replace("\\omega ", "w")
            .replaceAll("\\\\\\\\|[${}&_]", "");
    ComplexMatrix f = operator(text, qudits);
    Dense.assertClose(operator(latex, qudits), f);
    assertThat(figure(latex, "<= ")).isEqualTo(figure(text, "<= "));
    assertThat(f.traceOfProduct(state.matrix()))
        .isCloseTo(figure(text, "has F = "), within(1e-6))
        .isCloseTo(figure(latex, "has F = "), within(1e-6));
    assertThat(highest(f, qudits, model)).isCloseTo(figure(text, "<= "), within(1e-7));
  }

  private static double highest(ComplexMatrix f, Qudits qudits, Model model) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    if (model == Model.WIGNER) {
      IntStream.range(0, qudits.labelCount())
          .mapToObj(u -> LinearPoint.wigner(PauliLabel.ofIndex(qudits, u)))
          .forEach(point -> values.accept(Math.abs(f.traceOfProduct(point.operator()))));
    } else if (model == Model.CNC && qudits.d() > 2) {
      // There are millions of these points, so the checker searches them.
      return 1e-3
          * new Checker(qudits, Points.CNC, 1, () -> false)
              .ceiling(f.times(1e3), true)
              .orElseThrow()
              .highest();
    } else {
      Enumerator.of(qudits, model == Model.CNC ? Family.VERTICES : Family.STABILIZER)
          .forEach(point -> values.accept(Math.abs(f.traceOfProduct(point.operator()))));
    }
    return values.getMax();
  }

  private static double figure(String text, String before) {
    return Double.parseDouble(text.split(before, 2)[1].split(",", 2)[0]);
  }

  private static ComplexMatrix operator(String text, Qudits qudits) {
    String formula = text.split("where\\s+F = ", 2)[1].split("\n\n", 2)[0];
    List<MatchResult> tokens = TOKEN.matcher(formula).results().toList();
    assertThat(TOKEN.matcher(formula).replaceAll("")).isBlank();
    ComplexMatrix one = ComplexMatrix.identity(qudits.dimension());
    int start = tokens.get(0).group().equals("-") ? 2 : 1;
    ComplexMatrix sum =
        one.times((3 - 2 * start) * Double.parseDouble(tokens.get(start - 1).group()));
    double outer = 1;
    double factor = 1;
    for (MatchResult token : tokens.subList(start, tokens.size())) {
      switch (token.group().charAt(0)) {
        case '+', '-' -> factor = token.group().equals("+") ? 1 : -1;
        case '(' -> {
          outer = factor;
          factor = 1;
        }
        case ')' -> outer = 1;
        case 'P' ->
            sum =
                sum.plus(
                    projector(token.group(1), Integer.parseInt(token.group(2)), qudits)
                        .times(outer * factor));
        case '<' -> sum = sum.plus(string(token.group(3)).times(outer * factor));
        case '[' -> {
          for (List<Character> order :
              Collections2.orderedPermutations(Lists.charactersOf(token.group(4)))) {
            sum = sum.plus(string(Joiner.on("").join(order)).times(outer * factor));
          }
        }
        default -> factor *= Double.parseDouble(token.group());
      }
    }
    return sum;
  }

  private static ComplexMatrix string(String letters) {
    return letters
        .chars()
        .mapToObj(
            letter ->
                letter == 'Y'
                    ? ComplexMatrix.of(2, (r, c) -> 0, (r, c) -> r - c)
                    : single((char) letter, 2))
        .reduce(ComplexMatrix::tensor)
        .orElseThrow();
  }

  private static ComplexMatrix single(char letter, int d) {
    double turn = letter == 'Z' ? 2 * Math.PI / d : 0;
    int shift = letter == 'X' ? 1 : 0;
    return ComplexMatrix.of(
        d,
        (r, c) -> r == (c + shift) % d ? Math.cos(turn * c) : 0,
        (r, c) -> r == c ? Math.sin(turn * c) : 0);
  }

  /** The projector on the eigenvalue w^s is the mean of the powers of A / w^s. */
  private static ComplexMatrix projector(String product, int s, Qudits qudits) {
    int d = qudits.d();
    ComplexMatrix one = ComplexMatrix.identity(qudits.dimension());
    ComplexMatrix a = Dense.phased(one, (double) -s / d);
    for (MatchResult factor :
        Pattern.compile("([wXZ])(\\d?)(?:\\^(\\d+))?").matcher(product).results().toList()) {
      char letter = factor.group(1).charAt(0);
      ComplexMatrix matrix =
          letter == 'w'
              ? Dense.phased(one, 1.0 / d)
              : IntStream.range(0, qudits.n())
                  .mapToObj(k -> single(factor.group(2).equals("" + k) ? letter : 'I', d))
                  .reduce(ComplexMatrix::tensor)
                  .orElseThrow();
      for (int k = Integer.parseInt(Objects.toString(factor.group(3), "1")); k > 0; k--) {
        a = a.multiply(matrix);
      }
    }
    return Stream.iterate(one, a::multiply)
        .limit(d)
        .reduce(ComplexMatrix::plus)
        .orElseThrow()
        .times(1.0 / d);
  }
}
