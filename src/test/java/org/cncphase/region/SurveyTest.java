package org.cncphase.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.base.Version;
import org.cncphase.state.Ensemble;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyTest {
  private static final List<Object> SURVEY =
      List.of(
          "survey",
          "-d",
          2,
          "-n",
          2,
          "--ensemble",
          "rank:2",
          "--noise",
          0.2,
          "--samples",
          200,
          "--json");

  @TempDir Path folder;

  private Cli survey(String file, Object... more) {
    return Cli.run(
        Stream.of(SURVEY.stream(), Stream.of("--out", folder.resolve(file)), Stream.of(more))
            .flatMap(s -> s)
            .toArray());
  }

  private Cli merge(String... files) {
    return Cli.run(
        Stream.concat(
                Stream.of("merge", "--json", "--out", folder.resolve("merged.csv")),
                Stream.of(files).map(folder::resolve))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "3,1,hs,WIGNER,20000,0.11032",
    "3,1,hs,CNC,100,1",
    "3,2,hs,CNC,200,1",
    "3,2,hs,WIGNER,2000,0",
    "3,2,haar,CNC,50,0",
    "2,2,haar,CNC,2000,0.984",
    "2,2,hs,CNC,300,1",
    "2,3,hs,CNC,100,1",
    "2,3,haar,CNC,50,0"
  })
  void sharesMatchTheReference(
      int d, int n, String ensemble, Model model, int samples, double share) {
    Tally tally =
        new Survey(new Qudits(d, n), Ensemble.parse(ensemble), 0, 0, 1, samples, List.of(model))
            .run();
    assertThat(tally.fraction(model))
        .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / samples) + 1e-12));
    assertThat(tally.count(model, Membership.UNDECIDED)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"2,2,0.45", "3,1,0.4", "3,2,0.3"})
  void shortcutsAgreeWithAnalysingEachStateAfresh(int d, int n, double noise) {
    Qudits qudits = new Qudits(d, n);
    Survey survey =
        new Survey(
            qudits,
            Ensemble.HAAR,
            noise,
            0,
            2,
            n == 2 && d == 3 ? 20 : 150,
            Model.applicableTo(qudits));
    survey.run(
        Shard.WHOLE,
        0,
        2,
        () -> false,
        samples ->
            samples.forEach(
                sample ->
                    sample
                        .verdicts()
                        .forEach(
                            (model, verdict) ->
                                assertThat(verdict.key())
                                    .isEqualTo(
                                        Analyser.of(model)
                                            .decide(survey.state(sample.index()))
                                            .key()))));
  }

  @Test
  void intervalIsClopperPearsonAndWidensForUndecidedStates() {
    Tally tally = new Tally();
    for (int i = 0; i < 20; i++) {
      Membership verdict = i < 5 ? Membership.INSIDE : Membership.OUTSIDE;
      tally.add(
          new Survey.Sample(
              i,
              1,
              OptionalDouble.empty(),
              Map.of(
                  Model.CNC,
                  verdict,
                  Model.WIGNER,
                  Membership.OUTSIDE,
                  Model.STABILIZER,
                  Membership.UNDECIDED)));
    }
    assertThat(tally.interval(Model.CNC).lower()).isCloseTo(0.0865715, within(1e-6));
    assertThat(tally.interval(Model.CNC).upper()).isCloseTo(0.4910459, within(1e-6));
    assertThat(tally.interval(Model.WIGNER).upper())
        .isCloseTo(1 - Math.pow(0.025, 1 / 20.0), within(1e-9));
    assertThat(tally.interval(Model.STABILIZER)).isEqualTo(new Bounds(0, 1));
  }

  @Test
  void mergedShardsEqualTheWholeRun() {
    JsonNode whole = survey("whole.csv", "--threads", 1).json();
    IntStream.range(0, 3).forEach(i -> survey(i + ".csv", "--shard", i + "/3").json());
    assertThat(merge("2.csv", "0.csv", "1.csv").json()).isEqualTo(whole);
    assertThat(folder.resolve("merged.csv")).hasSameBinaryContentAs(folder.resolve("whole.csv"));

    merge("0.csv", "2.csv").assertRefused("sample 1 is missing");
    merge("0.csv", "1.csv", "1.csv", "2.csv").assertRefused("repeated");
    merge("whole.csv", "0.csv").assertRefused("repeated");
    survey("other.csv", "--shard", "1/3", "--seed", 5).json();
    merge("0.csv", "other.csv", "2.csv").assertRefused("mismatched", "seed");
    assertThat(folder.resolve("merged.csv")).hasSameBinaryContentAs(folder.resolve("whole.csv"));
  }

  @Test
  void runCutAtAnyByteResumesToTheSameFile() throws IOException {
    JsonNode whole = survey("whole.csv").json();
    byte[] bytes = Files.readAllBytes(folder.resolve("whole.csv"));
    for (int length :
        new int[] {
          0, 7, 75, 84, 100, bytes.length / 2, bytes.length - 3, bytes.length - 1, bytes.length
        }) {
      Files.write(folder.resolve("cut.csv"), Arrays.copyOf(bytes, length));
      assertThat(merge("cut.csv").status()).isEqualTo(length >= bytes.length - 3 ? 0 : 2);
      assertThat(survey("cut.csv").json()).isEqualTo(whole);
      assertThat(folder.resolve("cut.csv")).hasBinaryContent(bytes);
    }
  }

  @Test
  void foreignFilesAreLeftAlone() {
    survey("whole.csv").json();
    survey("whole.csv", "--seed", 9).assertRefused("another survey", "seed");
    survey("whole.csv", "--shard", "1/2").assertRefused("not shard 1/2");
    Path notes = Resources.write(folder, "notes.csv", "precious");
    survey("notes.csv").assertRefused("not a survey");
    assertThat(notes).hasContent("precious");
    survey("x.csv", "--shard", "3/3").assertRefused("count from 0");
  }

  @Test
  void sampleOfTheFormatIsReproducedAndOpens() throws IOException {
    Path sample = Resources.path("saved/survey-1.csv");
    Path file = folder.resolve("s.csv");
    Object[] command = ("survey -d 3 -n 1 --samples 20 --seed 1 --json --out " + file).split(" ");
    JsonNode fresh = Cli.run(command).json();
    assertThat(Cli.run("merge", sample, "--json").json()).isEqualTo(fresh);
    assertThat(Cli.run("merge", Resources.path("saved/survey-1-version.csv"), "--json").json())
        .isEqualTo(fresh);
    List<String> old = Files.readAllLines(sample);
    assertThat(Files.readAllLines(file))
        .isEqualTo(
            Lists.transform(
                old, row -> row + "," + (row.startsWith("index") ? "version" : Version.current())));

    // A file that was begun without the version goes on as it began.
    Files.write(file, old.subList(0, 8));
    assertThat(Cli.run(command).json()).isEqualTo(fresh);
    assertThat(file).hasSameBinaryContentAs(sample);
  }

  @Test
  void mergingKeepsTheVersionOfEachRow() throws IOException {
    survey("0.csv", "--shard", "0/2").json();
    survey("1.csv", "--shard", "1/2").json();
    Path old = folder.resolve("1.csv");
    Files.writeString(old, Files.readString(old).replaceAll(",[^,]*\n", "\n"));
    merge("0.csv", "1.csv").json();
    List<String> rows = Files.readAllLines(folder.resolve("merged.csv"));
    assertThat(rows.get(1)).endsWith("side," + Version.current());
    assertThat(rows.get(2)).endsWith("side,");
    assertThat(Cli.run("merge", folder.resolve("merged.csv"), "--json").json())
        .isEqualTo(survey("merged.csv").json());
  }
}
