package org.cncphase.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cncphase.analysis.Model;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class FiguresTest {
  @TempDir Path folder;

  /** Draws in every format, and returns the text of the SVG. */
  private String draw(String header, Object... command) throws Exception {
    Stream<Object> outputs =
        Stream.of("svg", "png", "csv", "pdf", "tex")
            .flatMap(type -> Stream.of("--out", folder.resolve("f." + type)));
    Cli result = Cli.run(Stream.concat(Stream.of(command), outputs).toArray());
    assertThat(result.status()).as(result.err()).isZero();
    BufferedImage image = ImageIO.read(folder.resolve("f.png").toFile());
    assertThat(
            IntStream.range(0, image.getWidth())
                .map(x -> image.getRGB(x, image.getHeight() / 2))
                .distinct()
                .count())
        .isGreaterThan(2);
    assertThat(Files.readAllLines(folder.resolve("f.csv")))
        .hasSizeGreaterThan(3)
        .startsWith(header);
    assertThat(Files.readString(folder.resolve("f.pdf"), StandardCharsets.ISO_8859_1))
        .startsWith("%PDF")
        .contains("/FontFile2")
        .doesNotContain("Helvetica");
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("f.svg").toFile());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    return svg.getDocumentElement().getTextContent();
  }

  @Test
  void eachFigureIsDrawnAndFileNamesStayText() throws Exception {
    Path odd = Resources.write(folder, "<script>&\"\u0001.txt", "0 1 -1");
    assertThat(draw("region,x,y,weight_1,weight_2,weight_3", "slice", odd, "t3"))
        .contains("<script>&", "physical", "Wigner");
    assertThat(draw("model,noise,lower,upper", "plot-noise", odd, "--steps", 3))
        .contains("stabilizer");
    assertThat(draw("x,z,value", "plot-wigner", odd)).contains("position");
    assertThat(draw("region,from,to,count", "plot-survey", Resources.path("saved/survey-1.csv")))
        .contains("20 random states");
  }

  @Test
  void badDestinationsAreRefusedBeforeTheWork() {
    Cli.run("slice", "h", "f", "--out", folder.resolve("f.jpg")).assertRefused(".svg");
    Cli.run("slice", "h", "f").assertRefused("--out");
    Cli.run("plot-wigner", "h", "--out", folder.resolve("f.png")).assertRefused("odd d");
  }

  @Test
  void titleLabelsAndSizeAreTheUsers() throws Exception {
    assertThat(
            draw(
                "model,p,lower,upper",
                "sweep",
                "strange",
                "--noise",
                "p",
                "--param",
                "p=0:1:3",
                "--title",
                "A & B",
                "--xlabel",
                "strength",
                "--size",
                "4x3in"))
        .contains("A & B", "strength");
    assertThat(Files.readString(folder.resolve("f.pdf"), StandardCharsets.ISO_8859_1))
        .contains("/MediaBox[0 0 288 216]");
    assertThat(
            draw(
                "region,x,y,weight_1,weight_2,weight_3",
                "slice",
                "strange",
                "t3",
                "--label",
                "mine"))
        .contains("mine", "|T", "I/3")
        .doesNotContain("t3");
    Cli.run("slice", "h", "f", "--json", "--size", "3").assertRefused("8.6cm");
    Cli.run("slice", "h", "f", "--json", "--size", "1cm").assertRefused("from 3.6");
  }

  @Test
  void aLargeHeatMapIsSmall() throws IOException {
    assertThat(Cli.run("plot-wigner", "t3^5", "--out", folder.resolve("f.svg")).status()).isZero();
    assertThat(Files.size(folder.resolve("f.svg"))).isLessThan(1_000_000);
  }

  @Test
  void regionsDifferInGrey() {
    List<Double> greys =
        Stream.of(Model.values())
            .map(Style::fill)
            .map(c -> 0.299 * c.getRed() + 0.587 * c.getGreen() + 0.114 * c.getBlue())
            .toList();
    assertThat(greys.get(0) - greys.get(1)).isGreaterThan(30);
    assertThat(greys.get(1) - greys.get(2)).isGreaterThan(30);
  }

  @Test
  void tablesNameStatesAsAPaperWouldAndKeepTextAsText() throws IOException {
    Path odd = Resources.write(folder, "a_$b%|<i>\\x.txt", "0 1 -1");
    Path tex = folder.resolve("t.tex");
    Path md = folder.resolve("t.md");
    assertThat(
            Cli.run(
                    "threshold",
                    "h",
                    "strange^2",
                    odd,
                    "--label",
                    "$$ & \\input{x}|<b>",
                    "--out",
                    tex,
                    "--out",
                    md)
                .out())
        .contains("0.482143");
    assertThat(Files.readString(tex))
        .contains(
            "\\${}\\${} \\& \\textbackslash{}input\\{x\\}",
            "$|$S$\\rangle^{\\otimes 2}$ & 0.482143");
    assertThat(Files.readString(md))
        .contains("\\|&lt;b&gt;", "<sup>")
        .doesNotContain("<i>", folder.toString());
  }
}
