package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Released;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the commands, their options and their JSON keys to those that were released. */
class ReleasedInterfaceTest {
  /** Between them these print every documented key. A word with @ is a file in a scratch folder. */
  private static final List<String> RUNS =
      List.of(
          "analyze strange^2 --out @a.json",
          "analyze strange --noise 0.9",
          "analyze strange missing.npy",
          "verify @a.json",
          "operators @a.json --out @a.npy",
          "explain @a.json",
          "analyze h --exact --out @e.json",
          "explain @e.json",
          "analyze @rounded.txt",
          "analyze h^40 --noise 0.1 --models stabilizer --out @p.json",
          "analyze strange^9 --noise 0.1 --models wigner",
          "verify @p.json",
          "certify data/measured/qutrit-counts.json --target t3^2 --models cnc --out @c.json",
          "explain @c.json",
          "certify data/measured/qutrit-counts.json --models wigner",
          "certify @means.txt",
          "certify @misfit.txt",
          "certify @few.txt",
          "plan h --noise 0.1",
          "analyze strange,t3 h --keep 0",
          "analyze @rounded.txt^30 --models stabilizer",
          "analyze h^8 --noise 0.1 --models stabilizer",
          "simulate @detector.stim --detectors",
          "simulate @detector.stim --postselect",
          "estimate @detector.stim --outcome 0 --postselect",
          "threshold strange",
          "threshold strange --exact --out @t.json",
          "threshold @rounded.txt",
          "threshold strange t3 missing.npy",
          "verify @t.json",
          "sweep strange --noise p --param p=0:1:3",
          "copies strange --up-to 2",
          "simulate data/circuits/t-injection.stim --input h --given 0,?",
          "estimate data/circuits/t-injection.stim --input h --observable Z0",
          "simulate data/circuits/t-injection.stim --input h",
          "estimate data/circuits/t-injection.stim --input h --outcome 0,? --epsilon 0.5",
          "analyze @short.npy --out @short.json",
          "analyze @short.npy,zero^11 --out @shorts.json",
          "threshold @short.npy --out @short-t.json",
          "simulate @noisy.stim",
          "estimate @noisy.stim --outcome 0,0 --dry-run --method signed",
          "estimate @noisy.stim --outcome 0,0 --method signed",
          "analyze choi(T) --out @choi.json",
          "threshold choi(T) --out @choi-t.json",
          "analyze @detector.stim --given 0 --out @left.json",
          "threshold @detector.stim --given 0 --out @left-t.json",
          "sweep @detector.stim --input h --local-noise p --param p=0:1:2",
          "threshold strange --depth --out @depth.json",
          "extreme -d 3 -n 1 --starts 8",
          "extreme -d 3 -n 1 --starts 2 --ball",
          "analyze h f --shard 0/1 --out @rows.csv",
          "threshold h f --shard 0/1 --out @rows-t.csv",
          "merge @rows.csv",
          "gates",
          "survey -d 3 -n 1 --samples 4 --out @s.csv",
          "merge @s.csv",
          "slice strange t3",
          "plot-noise strange --steps 1",
          "plot-survey @s.csv --out @h.csv",
          "plot-wigner strange --out @w.csv",
          "enumerate -d 2 -n 1 --points all",
          "classify -d 3 -n 2 X0 Z0 Z1",
          "classify -d 3 -n 2 X0 Z0 X1 Z1",
          "classify -d 2 -n 2 X0 Z0 X1 Z1",
          "noncommuting -d 2 -n 1",
          "lambda data/states/seven-lines.json",
          "lambda @outside.txt",
          "completion");

  @Test
  void everyReleasedOptionIsStillThere() throws IOException {
    Set<String> lines = new TreeSet<>();
    Main.parser("")
        .getSubcommands()
        .forEach(
            (name, command) -> {
              if (!command.getCommandSpec().usageMessage().hidden()) {
                lines.add(name);
                command.getCommandSpec().options().forEach(o -> lines.addAll(forms(name, o)));
              }
            });
    Released.assertKept("options.txt", lines);
  }

  private static List<String> forms(String command, OptionSpec option) {
    List<String> forms = new ArrayList<>();
    for (String name : option.names()) {
      forms.add(command + " " + name + (option.arity().min() > 0 ? " VALUE" : ""));
      Class<?> type = option.auxiliaryTypes()[0];
      for (Object value : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
        forms.add(command + " " + name + " " + value);
      }
    }
    return forms;
  }

  @Test
  void everyReleasedKeyIsStillPrinted(@TempDir Path folder) throws IOException {
    Resources.write(folder, "outside.txt", "1.5 0; 0 -0.5");
    Files.copy(Resources.path("formats/short.npy"), folder.resolve("short.npy"));
    Resources.write(folder, "rounded.txt", "0.9239 0.3827");
    Resources.write(folder, "means.txt", "X 0.60(1); Y 0.50(1); Z 0.40(1)");
    Resources.write(folder, "misfit.txt", "X 0.80(1); Y 0.60(1); Z 0.40(1)");
    Resources.write(folder, "few.txt", "X,0,81; X,1,19; Y,0,80; Y,1,20");
    Resources.write(folder, "detector.stim", "X_ERROR(0.25) 0; M 0; DETECTOR rec[-1]");
    Resources.write(folder, "noisy.stim", "DIM 3; H 0; T 0; Z_ERROR(0.5) 0; H 0; M 0 1");
    Set<String> lines = new TreeSet<>();
    for (String run : RUNS) {
      Object[] words =
          Arrays.stream((run + " --json").split(" "))
              .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
              .toArray();
      Cli result = Cli.run(words);
      assertThat(result.out()).as("%s: %s", run, result.err()).isNotEmpty();
      addKeys(words[0] + " ", result.document(), lines);
    }

    try (Stream<Path> files =
        Stream.concat(Files.list(folder), Files.list(Resources.path("saved")))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".json")).toList()) {
        JsonNode saved = new ObjectMapper().readTree(file.toFile());
        addKeys(saved.get("format").asText() + " ", saved, lines);
      }
    }
    Released.assertKept("keys.txt", lines);
  }

  /** A key that none of the runs prints would escape the listing. */
  @Test
  void everyKeyInTheSourceIsListed() throws IOException {
    Set<String> listed = new TreeSet<>(Set.of("status", "out", "err"));
    Released.listed("keys.txt").forEach(line -> listed.addAll(List.of(line.split("\\W+"))));
    Pattern key =
        Pattern.compile("(?:Json\\.of\\(|\\.put\\(|\\.putIf\\([^\"]*?)\\s*\"([a-z_]+)\",");
    assertThat(
            Resources.sources().values().stream()
                .filter(text -> text.matches("(?s).*\\bJson\\b.*"))
                .flatMap(text -> key.matcher(text).results().map(match -> match.group(1))))
        .isNotEmpty()
        .filteredOn(name -> !listed.contains(name))
        .as("add a run that prints these")
        .isEmpty();
  }

  /**
   * Lists the path of each value, except in counts and plans, whose keys are outcomes and settings.
   */
  private static void addKeys(String path, JsonNode node, Set<String> lines) {
    if (node.isObject() && !path.matches(".*\\.counts|plan .*\\.settings")) {
      node.properties().forEach(e -> addKeys(path + "." + e.getKey(), e.getValue(), lines));
    } else {
      lines.add(path);
      for (int i = 0; node.isArray() && i < node.size() && node.get(i).isObject(); i++) {
        addKeys(path + "[]", node.get(i), lines);
      }
    }
  }
}
