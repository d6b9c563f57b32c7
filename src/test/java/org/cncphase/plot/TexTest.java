package org.cncphase.plot;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ascii;
import com.google.common.collect.ObjectArrays;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.testing.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes into a paper. */
class TexTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      textBlock =
          """
      \u03b8\u2081 \u2264 \u221a2      ! $\\theta{}_{1}$ $\\le$ $\\sqrt{2}$
      \u03a9\u00b2\u00b3\u0391\u03c6   ! $\\Omega{}^{23}$A$\\varphi$
      caf\u00e9 \u4e2d                 ! caf\\'{e} {[U+4E2D]}
      $x_1$ & 5% a--b                  ! \\${}x\\_1\\${} \\& 5\\% a-{}-b
      1\u00bd \u221a2.5 a---b            ! 1$\\frac{1}{2}$ $\\sqrt{2.5}$ a-{}-{}-b
      \\input{x}                       ! \\textbackslash{}input\\{x\\}
      """)
  void textStaysText(String text, String latex) {
    assertThat(Tex.text(text)).isEqualTo(latex);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      27/56                                    ! \\frac{27}{56}
      18*sqrt(2)                               ! 18\\sqrt{2}
      (5 + sqrt(2))/5                          ! \\frac{5 + \\sqrt{2}}{5}
      2 - 2*cos(2*pi/9)                        ! 2 - 2\\cos(2\\pi/9)
      2*cos(2*pi/9)/3                          ! \\frac{2\\cos(2\\pi/9)}{3}
      (9 - 6*cos(2*pi/7) - 10*cos(4*pi/7))/13  ! [9 - 6\\cos(2\\pi/7) - 10\\cos(4\\pi/7)]/13
      """)
  void closedFormsAreMathematics(String form, String latex) {
    assertThat(String.join(" ", Tex.formula(form, 12))).isEqualTo(latex);
  }

  @Test
  void mathematicsInALabelNeedsItsOption() throws IOException {
    Path table = folder.resolve("t.tex");
    Cli.run("threshold", "h", "--label=$\\rho_1$", "--out", table);
    assertThat(Files.readString(table)).contains("\\textbackslash{}rho");
    Cli.run("threshold", "h", "--label=$\\rho_1$ at 5%", "--math", "--out", table);
    assertThat(Files.readString(table)).contains("${\\rho_1}$ at 5\\%");
    assertThat(MathLabel.of("$\\frac{1+x}{\\sqrt2}\\ket{\\psi_{\\mathrm{in}}}$"))
        .hasToString("((1+x)/\u221a2)|\u03c8in\u27e9");
    Cli.run("threshold", "h", "--label=$\\rho", "--math").assertRefused("pairs");
    Cli.run("threshold", "h", "--label=$\\rho_{1$", "--math").assertRefused("brace");
    Cli.run(
            "plot-wigner",
            "t3",
            "--title=$\\widetilde W$",
            "--math",
            "--out",
            folder.resolve("w.svg"))
        .assertRefused("cannot set \\widetilde");
  }

  @Test
  void picturesExplainThemselves() throws IOException {
    Path picture = folder.resolve("p.svg");
    Cli.run("sweep", "cos(theta)|0>+sin(theta)|1>", "--param=theta=-1:1:5", "--out", picture);
    assertThat(Files.readString(picture))
        .contains(">\u03b8<", "\u22121", "bars: inside")
        .doesNotContain("theta", ">-");
    Path survey = folder.resolve("s.csv");
    Cli.run("survey", "-d=3", "-n=2", "--samples=3", "--out", survey);
    Cli.run("plot-survey", survey, "--out", picture);
    assertThat(Files.readString(picture))
        .contains("CNC, not Wigner")
        .doesNotContain("stabilizer", "not CNC");
    Path partial = folder.resolve("partial.csv");
    Cli.run("survey", "-d=3", "-n=1", "--samples=9", "--models=stabilizer", "--out", partial);
    Cli.run("plot-survey", partial, "--out", picture);
    assertThat(Files.readString(picture)).contains(">not stabilizer<");
  }

  /** Needs pdflatex. A table must compile in a document with no package, and fit its page. */
  @Test
  @Tag("long")
  void everyKindOfOutputCompilesAndFits() throws IOException, InterruptedException {
    String signs =
        IntStream.concat(
                IntStream.concat(IntStream.range(' ', 0x180), IntStream.range(0x370, 0x400)),
                IntStream.range(0x2010, 0x2300))
            .mapToObj(c -> Character.toString(c) + (c % 2 == 0 ? " " : ""))
            .collect(Collectors.joining());
    Path survey = folder.resolve("s.csv");
    List<String> commands =
        List.of(
            "survey -d=3 -n=2 --ensemble=rank:3 --samples=300 --out=" + survey + " --table",
            "plot-survey " + survey + " --out",
            "analyze h^3 strange^100 |0>+0.50|1> |0>+\u03c9|1>+|2> missing.npy --out",
            "threshold h^4 t7(3) t3^2 hplus^2 norrell --exact --out",
            "threshold h f --math --label=$\\ket{\\psi_1}$ --label=$\\frac12\u03b8^2$&\u03b8\u2081\u2264\u221a2 --out",
            "threshold h --math --label=$\\lvert\\text{a}\\rvert\\operatorname{Tr}\\ket{\\psi_{a_{1}}}\\ket0$ --out",
            "analyze" + (" t3 --label=" + "GroundStateOfTheChain".repeat(3)).repeat(30) + " --out",
            "analyze h^3 strange^2 t3 --exact --out",
            "sweep cos(theta)|0>+sin(theta)|1> --param=theta=-1:1:101 --out",
            "copies strange --up-to=45 --models=wigner --out",
            "slice strange^2 norrell^2 --out",
            "plot-noise strange --out",
            "plot-wigner strange,t3 --out",
            "plot-wigner t3^4 --out");
    StringBuilder tables =
        new StringBuilder(
            "\\documentclass{article}\\begin{document}\\sloppy\n" + Tex.text(signs) + "\n");
    for (String command : commands) {
      Path table = folder.resolve("table.tex");
      Cli.run(ObjectArrays.concat(command.split(" "), new Object[] {table}, Object.class));
      tables.append("\\par\\noindent\n").append(Files.readString(table));
      Files.delete(table);
    }
    compile(tables + "\\end{document}");
    Path narrow = folder.resolve("narrow.tex");
    Cli.run("threshold", "strange^2", "t3^2", "--exact", "--size=8.6cm", "--out", narrow);
    compile(
        "\\documentclass{article}\\textwidth8.6cm\\begin{document}\\noindent\\input{narrow}\\end{document}");
    Path saved = folder.resolve("saved.json");
    for (String command :
        List.of(
            "analyze h^3 --exact",
            "analyze t7(3) --exact",
            "analyze t3^2",
            "analyze h^12,zero",
            "analyze strange^40",
            "analyze data/states/h-squared-rounded.csv",
            "certify data/measured/qutrit-counts.json",
            "certify src/test/resources/notations/pauli-stderr.csv")) {
      Cli.run((Object[]) (command + " --out " + saved).split(" "));
      compile(Cli.run("explain", saved, "--format=latex").out());
    }
  }

  private void compile(String document) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("page.tex"), document);
    Process latex =
        new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "page.tex")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String log = new String(latex.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    assertThat(log.lines().filter(line -> line.startsWith("!") || line.startsWith("Overfull")))
        .as(Ascii.truncate(document, 300, "..."))
        .isEmpty();
    assertThat(latex.waitFor()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      |0>+sqrt(2)3|1>     ! |0>+sqrt(2)3|1>
      |0>+sqrt(2)*|1>     ! |0>+\u221a2 |1>
      |0>+2**2|1>         ! |0>+2^2|1>
      |0>+2*3|1>          ! |0>+2\u00b73|1>
      |0>+0.3|1>,|1>      ! (|0>+0.3|1>) \u2297 |1>
      """)
  void labelOfAFormulaIsTheSameState(String state, String label) {
    assertThat(Label.ofState(state)).hasToString(label.replace(">", Label.KET));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      2\\frac12          ! 2(1/2)
      \\frac{1}{2}t      ! (1/2)t
      \\frac{a}{b}^2     ! (a/b)2
      1-\\frac{a}{b}+c   ! 1\u2212a/b+c
      \\sqrt{2}3         ! \u221a(2)3
      \\sqrt{3} 2        ! \u221a(3)2
      {\\sqrt2}3         ! \u221a(2)3
      {\\frac12}x        ! (1/2)x
      \\sin\\frac{x}{2}   ! sin(x/2)
      \\frac{\\sqrt2}{3}  ! \u221a2/3
      e^{x^2}           ! ex^2
      \\sqrt[3]{x}       ! \\sqrt[][3]x
      """)
  void mathematicsOnOneLineKeepsItsValue(String written, String shown) {
    assertThat(MathLabel.of("$" + written + "$")).hasToString(shown);
  }

  @Test
  void tableSaysWhatItsFiguresAre() throws IOException {
    Path table = folder.resolve("t.md");
    assertThat(Cli.run("analyze", "h", "f", "--noise=0.1", "--out", table).out())
        .startsWith("state with noise 0.1 ");
    assertThat(Files.readString(table)).startsWith("| state with noise 0.1 |");
    Cli.run("threshold", "h", "--local", "--out", table);
    assertThat(Files.readString(table)).startsWith("| local threshold of state |");
  }

  @Test
  void filesOfOneNameAreToldApart() throws IOException {
    Path first = Files.writeString(folder.resolve("rho.txt"), "1 0");
    Path second = Files.writeString(folder.resolve("rho.csv"), "0,1");
    Path table = folder.resolve("t.md");
    Cli.run("analyze", first, second, "--out", table);
    assertThat(Files.readString(table)).contains("rho.txt |", "rho.csv |");
    Cli.run("analyze", "h", "f", "--math", "--label=$x_1$", "--label=$x^1$", "--out", table);
    assertThat(Files.readString(table)).contains("${x_1}$", "${x^1}$");
  }

  @Test
  void closedRobustnessGoesIntoATable() throws IOException {
    Path table = folder.resolve("t.tex");
    Cli.run("analyze", "h", "strange", "--exact", "--out", table);
    assertThat(Files.readString(table)).contains("= \\sqrt{2}", "outside 3 \\\\");
  }
}
