package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cncphase.analysis.Model;
import org.cncphase.base.Version;
import org.cncphase.region.Plane;
import org.cncphase.region.Slice;
import org.cncphase.state.States;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NothingLostTest {
  private static final Path SURVEY = Resources.path("misread/survey-no-newline.csv");

  @TempDir Path folder;

  @Test
  void tableIsNotWrittenAmongItsStates() throws IOException {
    Path states = Files.createDirectory(folder.resolve("states"));
    Path state = Resources.write(states, "a.csv", "0,1,-1");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), state);
    for (Path out : List.of(state, states.resolve("table.csv"), link)) {
      Cli.run("analyze", states, "--out", out).assertRefused("also an input");
    }
    Path comma = Resources.write(folder, "a,b.json", "[0, 1]");
    Cli.run("analyze", comma + ",h", "--out", comma).assertRefused("also an input");
    Path shard = Files.copy(SURVEY, folder.resolve("shard.csv"));
    Cli.run("merge", shard, "--out", shard).assertRefused("also an input");
    assertThat(state).hasContent("0,1,-1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"analyze h", "threshold h", "survey -d 2 -n 1 --samples 1", "enumerate -d 2 -n 1"})
  void nameOfAnotherFormatIsRefused(String command) {
    Cli.run((Object[]) (command + " --out " + folder.resolve("x.png")).split(" "))
        .assertRefused("cannot write that format");
  }

  @Test
  void countsMayHaveAnExponent() {
    assertThat(Cli.run("simulate", "data/circuits/teleport.chp", "--shots", "1e3").out())
        .hasLineCount(1000);
    Cli.run("simulate", "data/circuits/teleport.chp", "--shots", "1.5")
        .assertRefused("whole number");
  }

  @Test
  void sliceNamesItsNoise() {
    assertThat(
            Cli.run("slice", "strange", "t3", "--noise", 0.1, "--out", folder.resolve("s.csv"))
                .out())
        .startsWith("strange with noise 0.1, t3 with noise 0.1, mixed");
  }

  @Test
  void stoppedSliceLeavesOutUnfinishedRegions() {
    Plane plane = Plane.through(States.strange(), States.t(3), States.mixed(3));
    assertThat(Slice.of(plane, List.of(Model.STABILIZER), 1, model -> {}, () -> true).regions())
        .isEmpty();
  }

  @Test
  void surveyIsPlottedWholeHoweverItWasSavedAgain() throws IOException {
    String text = Files.readString(SURVEY);
    String indexed = "," + text.replace("\n", "\n7,").replace(",1,inside", ",1.0,inside");
    String european =
        text.replace(",0.0,", ",0,").replace(',', ';').replace('.', ',').replace("\n", "\r\n");
    for (String form :
        List.of(text, indexed, european, text + "\n" + text, text + "\n6,3,1,hs,0.")) {
      for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
        Path out = folder.resolve("histogram.csv");
        Cli result =
            Cli.run(
                "plot-survey",
                Files.writeString(folder.resolve("s.csv"), form, charset),
                "--out",
                out);
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.err().isEmpty()).isEqualTo(!form.startsWith(text + "\n"));
        assertThat(
                Files.readAllLines(out).stream()
                    .skip(1)
                    .mapToInt(row -> Integer.parseInt(row.replaceFirst(".*,", "")))
                    .sum())
            .isEqualTo(6);
      }
    }
    Path resaved = Files.writeString(folder.resolve("s.csv"), indexed);
    Cli.run("survey", "-d", 3, "-n", 1, "--samples", 6, "--seed", 1, "--out", resaved)
        .assertRefused("saved again");
    assertThat(resaved).hasContent(indexed);
  }

  @ParameterizedTest
  @CsvSource({"analyze", "threshold"})
  void aTableBesideTheJsonLeavesItItsProofs(String command, @TempDir Path here) throws IOException {
    Cli.run(command, "h", "--out", here.resolve("a.json"), "--out", here.resolve("a.csv"));
    assertThat(Cli.run("verify", here.resolve("a.json")).status()).isZero();
    assertThat(Files.readAllLines(here.resolve("a.csv"))).hasSize(2);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacedFileKeepsItsModeAndAReadOnlyOneStays() throws IOException {
    Path file = Files.writeString(folder.resolve("private.json"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
    Cli.run("analyze", "h", "--out", file).assertRefused("read-only");
    assertThat(file).hasContent("old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Cli.run("analyze", "h", "--out", file);
    assertThat(file).content().contains("cnc-analysis");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void labelThatTheLocaleHasGarbledIsRefused() {
    Cli.run("analyze", "h", "f", "--label", "\ufffd\ufffd").assertRefused("LC_ALL=C.UTF-8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analyze h",
        "analyze h,zero^20",
        "threshold h",
        "certify data/measured/qutrit-counts.json --models wigner"
      })
  void everySavedResultNamesTheVersionAndSoDoesTheCitation(String command) {
    Path file = folder.resolve("saved");
    Cli.run(Stream.concat(Arrays.stream(command.split(" ")), Stream.of("--out", file)).toArray());
    assertThat(Version.current()).matches("\\d+\\.\\d+\\.\\d+");
    assertThat(file).content().contains("\"version\":\"" + Version.current() + "\"");
    assertThat(Path.of("CITATION.cff"))
        .content()
        .contains("\nversion: " + Version.current() + "\n");
  }
}
