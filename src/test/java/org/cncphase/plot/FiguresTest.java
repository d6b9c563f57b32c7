package org.cncphase.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class FiguresTest {
  @TempDir Path folder;

  /** Draws in all three formats, and returns the text of the SVG. */
  private String draw(String header, Object... command) throws Exception {
    Stream<Object> outputs =
        Stream.of("svg", "png", "csv")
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
}
