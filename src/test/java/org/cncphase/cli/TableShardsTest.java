package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cncphase.io.source.Sources;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of states in shards. */
class TableShardsTest {
  @TempDir Path folder;

  private Cli run(String command) {
    return Cli.run(Splitter.on(' ').splitToList(command.replace("@", folder + "/")).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analyze h f,h strange missing,\"x\".npy cs -0.92|0>+0.38|1>",
        "threshold --depth h f cs zero t3"
      })
  void shardsMergeToOneRunAfterAKill(String words) throws IOException {
    Function<String, Cli> with =
        options -> run(words.replaceFirst(" (?=h )", " " + options + " -- "));
    with.apply("--out @whole.csv");
    IntStream.range(0, 2).forEach(i -> with.apply("--shard " + i + "/2 --out @" + i + ".csv"));
    Path first = folder.resolve("0.csv");
    String text = Files.readString(first);
    Files.writeString(first, text.substring(0, text.length() - 30));
    run("merge @0.csv @1.csv").assertRefused("cut short");
    assertThat(with.apply("--shard 0/2 --threads 1 --out @0.csv").err())
        .contains("continuing after the 2 rows");
    assertThat(run("merge @1.csv @0.csv --out @merged.csv").status()).isZero();
    assertThat(folder.resolve("merged.csv")).hasSameBinaryContentAs(folder.resolve("whole.csv"));
  }

  @Test
  void foreignMissingAndRepeatedShardsAreRefused() {
    Resources.write(folder, "a.txt", "0.6 0.8");
    run("analyze @a.txt h f --shard 0/2 --out @0.csv");
    run("analyze @a.txt h f --shard 1/2 --noise 0.1 --out @1.csv");
    run("merge @0.csv @1.csv").assertRefused("mismatched");
    run("merge @0.csv").assertRefused("missing");
    run("merge @0.csv @0.csv").assertRefused("repeated");
    run("analyze @a.txt h f --shard 1/2 --out @0.csv").assertRefused("not shard 1/2");
    Resources.write(folder, "a.txt", "0.8 0.6");
    run("analyze @a.txt h f --shard 0/2 --out @0.csv").assertRefused("other states");
    Resources.write(folder, "notes.csv", "my notes");
    run("analyze h f --shard 0/2 --out @notes.csv").assertRefused("left as it is");
  }

  @Test
  void rowThatRunsOutOfTimeIsMarkedAndAStopWritesNoRow() throws IOException {
    assertThat(
            run("analyze h^4 zero --row-limit 0 --json").document().at("/states/0/error").asText())
        .isEqualTo("it ran out of time");
    assertThat(run("analyze h^4 zero --time-limit 0 --shard 0/1 --out @0.csv").status())
        .isEqualTo(3);
    assertThat(Files.readAllLines(folder.resolve("0.csv"))).hasSize(1);
  }

  @Test
  void rowsMarkedByAnEarlierRunAreNotCalledASuccess() {
    run("analyze h^4 zero --row-limit 0 --shard 0/1 --out @0.csv");
    assertThat(run("analyze h^4 zero --shard 0/1 --out @0.csv").status()).isEqualTo(3);
  }

  @Test
  void fileThatChangesDuringACommandIsRefused() {
    Sources files = new Sources();
    files.refuseChanges();
    Path file = Resources.write(folder, "a.txt", "1 0");
    assertThat(files.open(file).text()).isEqualTo(files.open(file).text());
    Resources.write(folder, "a.txt", "0 1");
    assertThatThrownBy(() -> files.open(file))
        .hasMessageContaining("changed while the command ran");
    assertThat(new Sources().open(file).text()).startsWith("0 1");
  }

  @Test
  void reuseChangesNoFigure() {
    Function<String, List<Double>> uppers =
        option ->
            run("analyze h^3 h,f,h f^3 --json " + option).json().findValues("upper").stream()
                .filter(JsonNode::isNumber)
                .map(JsonNode::asDouble)
                .toList();
    assertThat(Doubles.toArray(uppers.apply("--reuse")))
        .containsExactly(Doubles.toArray(uppers.apply("--threads=1")), within(1e-6));
  }

  @Test
  void savedShardStillMerges() throws IOException {
    Cli.run(
        "merge", Resources.path("reference/table-shard.csv"), "--out", folder.resolve("all.csv"));
    assertThat(Files.readAllLines(folder.resolve("all.csv")))
        .hasSize(3)
        .last()
        .asString()
        .startsWith("strange,3,1,inside,");
  }
}
