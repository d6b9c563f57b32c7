package org.cncphase;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the packages to the table in the docs. */
class ArchitectureTest {
  private static final String ROOT = "org.cncphase.";

  private static final Set<String> VALUES =
      Set.of(ROOT + "analysis.Model", ROOT + "analysis.Bounds");

  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.cncphase");

  /** Returns the packages in the order of the table. */
  private static List<String> layers() throws IOException {
    String page = Files.readString(Path.of("docs/code.md"));
    return Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
        .matcher(page)
        .results()
        .map(row -> ROOT + row.group(1))
        .toList();
  }

  @Test
  void tableListsEveryPackage() throws IOException {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(layers());
  }

  @Test
  void packagesUseOnlyThoseAboveThem() throws IOException {
    List<String> layers = layers();
    for (int i = 0; i < layers.size(); i++) {
      assertThat(usedBy(layers.get(i))).as(layers.get(i)).isSubsetOf(layers.subList(0, i + 1));
    }
  }

  @Test
  void checkerDoesItsOwnArithmetic() {
    assertThat(
            CLASSES.getPackage(ROOT + "check").getClasses().stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(Dependency::getTargetClass)
                .filter(type -> type.getPackageName().matches("org.cncphase.(?!check).*"))
                .map(JavaClass::getSimpleName)
                .distinct())
        .isSubsetOf(
            "Parallel",
            "Qudits",
            "ComplexMatrix",
            "PauliLabel",
            "PauliValue",
            "PhasePoint",
            "Cone",
            "LinearPoint");
  }

  @ParameterizedTest
  @CsvSource({"lp, base", "io.array, base algebra io.source"})
  void somePackagesKnowNoPhysics(String name, String allowed) {
    assertThat(usedBy(ROOT + name))
        .isSubsetOf(
            Arrays.stream((name + " " + allowed).split(" ")).map(other -> ROOT + other).toList());
  }

  private static Set<String> usedBy(String layer) {
    return CLASSES.getPackage(layer).getClasses().stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> !isThroughEntryClass(use))
        .map(use -> use.getTargetClass().getBaseComponentType())
        .filter(
            type ->
                !VALUES.contains(type.getName())
                    || List.of("lp", "io.array", "check").contains(layer.substring(ROOT.length())))
        .map(JavaClass::getPackageName)
        .filter(name -> name.startsWith(ROOT))
        .collect(Collectors.toSet());
  }

  /** These released classes cannot leave their packages. */
  private static boolean isThroughEntryClass(Dependency use) {
    String from = use.getOriginClass().getName();
    String to = use.getTargetClass().getName();
    return (from.equals(ROOT + "circuit.Circuit") && to.equals(ROOT + "circuit.qasm.QasmParser"))
        || (from.startsWith(ROOT + "simulation.") && to.equals(ROOT + "simulation.Input"));
  }

  @Test
  void onlyTheCommandLineNamesItsOptions() throws IOException {
    Pattern option = Pattern.compile("\"[^\"\\n]*(?<![\\w-])(--[a-z]{2}|-d\\b|'cnc )");
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file :
          files.filter(f -> Files.isRegularFile(f) && !f.getParent().endsWith("cli")).toList()) {
        assertThat(option.matcher(Files.readString(file)).results().map(MatchResult::group))
            .as("%s", file)
            .isEmpty();
      }
    }
  }
}
