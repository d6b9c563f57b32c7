package org.cncphase;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verifier;
import org.cncphase.io.AnalysisFile;
import org.cncphase.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the documentation true. */
class DocumentationTest {
  private static final Pattern BLOCK =
      Pattern.compile("```sh\\n(.*?)```(?:\\s*```text\\n(.*?)```)?", Pattern.DOTALL);
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  @TempDir Path folder;

  /** Runs each block of commands, and compares with the output that is shown after it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/tutorial.md",
        "docs/measured.md",
        "docs/circuits.md",
        "docs/gates.md",
        "docs/regions.md",
        "docs/proofs.md",
        "docs/publishing.md",
        "docs/states.md",
        "docs/copies.md"
      })
  void commandsRunAndPrintWhatIsShown(String page) throws IOException {
    Files.copy(Path.of("data/states/rho.npy"), folder.resolve("rho.npy"));
    int commands = 0;
    for (Matcher block = BLOCK.matcher(Files.readString(Path.of(page))); block.find(); ) {
      StringBuilder printed = new StringBuilder();
      for (String line :
          block.group(1).lines().filter(l -> l.startsWith("scripts/cnc ")).toList()) {
        Cli result =
            Cli.run(
                WORD.matcher(line.replaceFirst(" +#.*", ""))
                    .results()
                    .skip(1)
                    .map(w -> located(w.group(w.group(1) == null ? 2 : 1)))
                    .toArray());
        assertThat(result.status()).as("%s: %s", line, result.err()).isZero();
        printed.append(result.out().replace(folder + "/", ""));
        commands++;
      }
      if (block.group(2) != null) {
        assertThat(printed.toString()).isEqualTo(block.group(2));
      }
    }
    assertThat(commands).isPositive();
  }

  private String located(String word) {
    return word.matches("[\\w-]+\\.(npy|json|csv|svg|png|pdf|tex)")
        ? folder.resolve(word).toString()
        : word;
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    List<Path> pages;
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      pages = Stream.concat(Stream.of(Path.of("README.md")), docs).toList();
    }
    for (Path page : pages) {
      for (Matcher link =
              Pattern.compile("]\\(([\\w./-]*+)(?:#([\\w-]++))?\\)")
                  .matcher(Files.readString(page));
          link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.toLowerCase(Locale.ROOT)
                                  .replaceAll("[^\\w -]", "")
                                  .strip()
                                  .replace(' ', '-')))
              .as("%s in %s", link.group(), page)
              .contains(link.group(2));
        }
      }
    }
  }

  @Test
  void apiExamplesAreTheOnesThatRun() throws IOException {
    String run =
        Files.readString(Path.of("src/test/consumer/src/main/java/Example.java"))
            + Files.readString(Path.of("src/test/java/org/cncphase/ApiExamplesTest.java"));
    assertThat(
            Pattern.compile("```java\\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs/api.md")))
                .results())
        .hasSizeGreaterThan(1)
        .allSatisfy(example -> assertThat(run).containsIgnoringWhitespaces(example.group(1)));
  }

  @Test
  void routeNamesClassesThatExist() throws IOException {
    String route = Files.readString(Path.of("docs/code.md")).split("## ", 3)[1];
    assertThat(Pattern.compile("`(\\w+)`").matcher(route).results().map(name -> name.group(1)))
        .isNotEmpty()
        .isSubsetOf(ArchitectureTest.CLASSES.stream().map(JavaClass::getSimpleName).toList());
  }

  @Test
  void mapOfThePaperNamesCodeThatExists() throws IOException {
    Map<String, Path> sources;
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      sources =
          files.collect(
              Collectors.toMap(file -> file.getFileName().toString(), file -> file, (a, b) -> a));
    }
    Matcher name =
        Pattern.compile("`([A-Z][a-z]\\w+)(?:\\.(\\w+))?`")
            .matcher(Files.readString(Path.of("docs/paper.md")));
    while (name.find()) {
      assertThat(sources).containsKey(name.group(1) + ".java");
      assertThat(Files.readString(sources.get(name.group(1) + ".java")))
          .contains(Objects.toString(name.group(2), ""));
    }
  }

  @Test
  void atlasDecompositionsAreValidAndInside() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("data/atlas/decompositions"))) {
      assertThat(files.map(AnalysisFile::read))
          .isNotEmpty()
          .allMatch(
              analysis ->
                  Verifier.create().verify(analysis).isValid()
                      && analysis.verdicts().get(Model.CNC) instanceof Verdict.Inside);
    }
  }
}
