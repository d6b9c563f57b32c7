package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.Csv;
import org.cncphase.io.Field;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void reportLeadsWithTheAnswer() {
    Cli result = Cli.run("analyze", "strange^2", "--noise", 0.5);
    assertThat(result.out())
        .startsWith("strange^2 with noise 0.5: 2 qutrits")
        .containsPattern("CNC +inside")
        .containsPattern("Wigner +outside +norm 1.691358");
  }

  @Test
  void printedAndSavedDocumentsAreTheSame() {
    Path file = folder.resolve("a.json");
    Cli result = Cli.run("analyze", "h,cs", "--json", "--out", file);
    assertThat(file).hasContent(result.out());
    assertThat(result.json().fieldNames())
        .toIterable()
        .containsExactly(
            "format", "version", "d", "n", "tolerance", "assumed", "state", "cnc", "stabilizer");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          analyze t                           | say h
          analyze stange                      | did you mean 'strange'
          analyze t4                          | prime
          analyze h,strange                   | share one d
          analyze h^0                         | power
          analyze h,                          | empty factor
          threshold h^7                       | beyond reach
          threshold h^99999                   | beyond reach
          analyze cs -d 4                     | must be prime
          analyze h -d 3                      | d = 3
          analyze h --noise 1.5               | between 0 and 1
          analyze h --noise NaN               | between 0 and 1
          analyze h --models wigner           | odd d
          analyze h --models magic            | magic
          analyze h --tolerance 0             | tolerance
          analyze h --time-limit -1           | time-limit
          analyze h --threads 0               | threads
          analyze h^4 --method full           | too many vertices
          analyze h --out no/such/a.json      | folder does not exist
          analyze missing.npy                 | no such file
          analyze                             | needs a STATE
          analyse h                           | analyze
          enumerate -d 7 -n 2                 | beyond reach
          enumerate -d 2 -n 6 --out x.jsonl   | too many
          survey -d 2 -n 1 --samples 0        | samples
          survey -d 2 -n 1 --samples 1 --ensemble flat | ensemble
          classify -d 3 -n 2 X2               | only 2 qutrits
          classify -d 3 -n 2 Y0               | qubits only
          lambda h^6                          | beyond reach
          simulate data/circuits/t-chain.stim --method cnc | estimate
          simulate data/circuits/qutrit-parity.stim --format 01 | qubits
          simulate data/circuits/qutrit-parity.stim --input strange^50 --noise 0.5 | --local-noise
          estimate data/circuits/t-chain.stim --outcome 0 | records 2
          estimate data/circuits/t-chain.stim --outcome 0,2 | no outcome is 2
          estimate data/circuits/t-chain.stim --outcome 0,0 --input h^60 --method signed | --max-samples
          """)
  void badInputIsRefusedWithTheCause(String line, String cause) {
    Cli.run((Object[]) line.split(" ")).assertRefused(cause);
  }

  @Test
  void timeLimitSavesBoundsThatResumeCloses() {
    Path file = folder.resolve("a.json");
    Cli stopped = Cli.run("analyze", "t3^2", "--time-limit", 0, "--json", "--out", file);
    assertThat(stopped.status()).isEqualTo(3);
    assertThat(stopped.document().at("/cnc/verdict").asText()).isEqualTo("undecided");
    assertThat(Cli.run("verify", file).status()).isZero();
    Cli.run("analyze", "strange^2", "--resume", file).assertRefused("another state");
    assertThat(
            Cli.run("analyze", "--resume", file, "--json")
                .json()
                .at("/cnc/robustness/lower")
                .asDouble())
        .isCloseTo(1.2541358, within(1e-6));
  }

  @Test
  void folderGivesATableInWhichNamesStayText() throws IOException {
    Path states = Files.createDirectory(folder.resolve("states"));
    Resources.write(states, "a \"b\", c.txt", "0 1 -1");
    Resources.write(states, "broken.txt", "0 0");
    Files.copy(Resources.path("formats/stack.npy"), states.resolve("stack.npy"));
    Cli result = Cli.run("analyze", states, "--json", "--out", folder.resolve("t.csv"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.document().get("states"))
        .extracting(row -> row.at("/wigner/verdict").asText())
        .containsExactly("outside", "", "outside", "inside");
    assertThat(Files.readAllLines(folder.resolve("t.csv")))
        .hasSize(5)
        .element(1)
        .asString()
        .contains("a \"\"b\"\", c.txt\",3,1,inside");
    assertThat(Csv.row(List.of("=cmd()", " +1", -1.5, "@x\ny")))
        .isEqualTo("'=cmd(),' +1,-1.5,\"'@x\ny\"\n");
  }

  @Test
  void exportsAgreeWithEachOtherAndWithTheRowsMeaning() throws IOException {
    Qudits qutrit = new Qudits(3, 1);
    assertThat(
            Cli.run("enumerate", "-d", 3, "-n", 1, "--out", folder.resolve("p.jsonl"), "--json")
                .json()
                .get("points")
                .asInt())
        .isEqualTo(81);
    assertThat(Cli.run("enumerate", "-d", 3, "-n", 1, "--out", folder.resolve("p.mtx")).status())
        .isZero();
    List<String> lines =
        Files.readAllLines(folder.resolve("p.mtx")).stream()
            .filter(line -> !line.startsWith("%"))
            .toList();
    Set<String> expected = new HashSet<>();
    int column = 0;
    for (String line : Files.readAllLines(folder.resolve("p.jsonl"))) {
      ComplexMatrix point = Dense.operator(Field.parse(line).point(qutrit));
      expected.add("1 " + ++column + " 1");
      for (int row = 0; row < 8; row++) {
        PauliLabel a = PauliLabel.ofIndex(qutrit, new int[] {1, 3, 4, 5}[row / 2]);
        long entry =
            Math.round(
                point.traceOfProduct(Dense.projector(a, row % 2))
                    - point.traceOfProduct(Dense.projector(a, 2)));
        if (entry != 0) {
          expected.add((row + 2) + " " + column + " " + entry);
        }
      }
    }
    assertThat(lines.get(0)).isEqualTo("9 81 " + expected.size());
    assertThat(lines.subList(1, lines.size())).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void savedAnalysisFeedsTheSimulatorUnlessItIsBroken() throws IOException {
    Path saved = Resources.path("saved/analysis-1-inside.json");
    assertThat(
            Cli.run("simulate", "data/circuits/qutrit-parity.stim", "--input", saved, "--shots", 5)
                .out())
        .hasLineCount(5);
    Path broken =
        Files.writeString(
            folder.resolve("b.json"),
            Files.readString(saved).replaceFirst("\"weight\":0", "\"weight\":1"));
    Cli.run("simulate", "data/circuits/qutrit-parity.stim", "--input", broken)
        .assertRefused("not valid");
  }

  @Test
  void structureCommandsGiveTheirKeys() {
    JsonNode mermin =
        Cli.run("classify", "-d", 2, "-n", 2, "X0", "X1", "Z0", "Z1", "--json").json();
    assertThat(
            Stream.of("kind", "size", "noncontextual", "assignments")
                .map(key -> mermin.get(key).asText()))
        .containsExactly("contextual", "10", "false", "0");
    JsonNode vertex = Cli.run("lambda", "data/states/seven-lines.json", "--json").json();
    assertThat(Stream.of("inside", "vertex", "rank", "cnc").map(key -> vertex.get(key).asText()))
        .containsExactly("true", "true", "80", "true");
    JsonNode outside =
        Cli.run("lambda", Resources.write(folder, "x.txt", "1.5 0; 0 -0.5"), "--json").json();
    assertThat(outside.get("inside").asBoolean()).isFalse();
    assertThat(outside.at("/violated/isotropic/0").toString())
        .isEqualTo("{\"z\":[1],\"x\":[0],\"value\":1}");
  }

  @Test
  void everyCommandHasHelpWithAnExampleAndCompletion() {
    String script = Cli.run("completion").out();
    for (String name : Commands.all().keySet()) {
      if (!name.equals("serve")) {
        assertThat(Cli.run(name, "--help").out()).contains("For example", "cnc " + name);
        assertThat(script).contains(name);
      }
    }
    assertThat(script).contains("--local-noise", "norrell");
  }

  @Test
  void failedWriteLeavesTheOldFile() throws IOException {
    Path file = Resources.write(folder, "kept.txt", "old");
    assertThatThrownBy(
            () ->
                AtomicFile.writeText(
                    file,
                    writer -> {
                      writer.write("new".repeat(100_000));
                      throw new IOException("disk full");
                    }))
        .hasMessageContaining("disk full");
    assertThat(file).hasContent("old");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).hasSize(1);
    }
  }

  @Test
  void inputsAreNotOverwrittenAndAnAnalysisIsAState() {
    Path ket = Resources.write(folder, "ket.csv", "0,1,-1");
    Cli.run("analyze", ket + "^2", "--out", ket).assertRefused("also an input");
    Cli.run("plot-wigner", ket, "--out", ket).assertRefused("also an input");
    assertThat(ket).hasContent("0,1,-1");
    JsonNode again =
        Cli.run("analyze", Resources.path("saved/analysis-1-outside.json"), "--json").json();
    assertThat(again.at("/cnc/robustness/lower").asDouble()).isCloseTo(1.75, within(1e-6));
    assertThat(again.get("tolerance").asDouble()).isEqualTo(1e-7);
  }

  @Test
  void largeWignerAnalysisVerifies() {
    Path file = folder.resolve("large.json");
    assertThat(Cli.run("analyze", "t3^5", "--models", "wigner", "--out", file).out())
        .contains("norm 10.04");
    assertThat(Cli.run("verify", file).status()).isZero();
  }

  @Test
  void refusedEntryOfAStackKeepsItsRowAndTheOthers() {
    Path stack =
        Resources.write(folder, "stack.csv", "x,y,z\n0.1,0.2,0.3\n0.9,0.9,0.9\n0.6,0.6,0.1\n");
    for (String command : List.of("analyze", "threshold")) {
      JsonNode rows = Cli.run(command, stack, "--json").document().get("states");
      assertThat(rows).extracting(row -> row.has("error")).containsExactly(false, true, false);
    }
  }
}
