package org.cncphase;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cncphase.io.array.Caption;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the packages to the table in the docs. */
class ArchitectureTest {
  private static final String ROOT = "org.cncphase.";

  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.cncphase");

  private static final Map<String, String> CODE =
      ImmutableMap.copyOf(
          Maps.transformValues(
              Resources.sources(),
              text -> text.replaceAll("(?s)/\\*\\*.*?\\*/|(?m:^ *//[^\\n]*)", "")));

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
  void everyArrowOfThePicturePointsDown() throws IOException {
    String picture = Files.readString(Path.of("docs/code.md")).split("```(text)?")[1];
    List<String> lower = new ArrayList<>();
    for (String line : Lists.reverse(picture.lines().toList())) {
      List<String> row =
          Pattern.compile("[a-z.]+")
              .matcher(line)
              .results()
              .map(name -> ROOT + name.group())
              .toList();
      row.forEach(
          name ->
              assertThat(usedBy(name))
                  .as(name)
                  .allMatch(used -> used.equals(name) || lower.contains(used)));
      lower.addAll(row);
    }
    assertThat(lower).containsExactlyInAnyOrderElementsOf(layers());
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
            "Points",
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

  @Test
  void filesAreReadWithNoSolverAndNoSimulator() throws IOException {
    for (String layer : layers().stream().filter(name -> name.startsWith(ROOT + "io")).toList()) {
      assertThat(usedBy(layer))
          .noneMatch(name -> name.matches(".*\\.(lp|search|solver|exact|simulation.*)"));
    }
  }

  private static Set<String> usedBy(String layer) {
    return CLASSES.getPackage(layer).getClasses().stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .map(use -> use.getTargetClass().getBaseComponentType())
        .map(JavaClass::getPackageName)
        .filter(name -> name.startsWith(ROOT))
        .collect(Collectors.toSet());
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

  /** Returns the files of the source in whose code, outside comments, a pattern is found. */
  private static Set<String> filesWith(String pattern) {
    return Maps.filterValues(CODE, Pattern.compile(pattern).asPredicate()::test).keySet();
  }

  @Test
  void onlyTheVisitorTellsOperationsApart() {
    assertThat(filesWith("instanceof (?:Operation\\.\\w+|Noise|Repeat|If)\\b"))
        .containsExactly("circuit/steps/Operation");
  }

  /** AtomicFile opens and looks at only what is being written. */
  @Test
  void onlyTheSourcesOpenAFileOrAskWhetherItIsAPipe() throws IOException {
    assertThat(
            filesWith(
                "Files\\.(?:new|read|lines|list|walk|size|copy|as)|File(?:InputStream|Reader|Channel\\.open)|RandomAccessFile|new ZipFile|toFile\\("))
        .containsExactly("base/AtomicFile", "io/source/Sources");
    assertThat(filesWith("isRegularFile|isOther"))
        .containsExactly("base/AtomicFile", "io/source/Sources");
    assertThat(filesWith("System\\.in\\b"))
        .containsExactly("cli/ServeCommand", "io/source/Sources");
  }

  /** The others split a name, a header of NumPy, one cell or a STATE, and none of them a row. */
  @Test
  void onlyTheTableSplitsRowsIntoCells() throws IOException {
    assertThat(filesWith("new Table\\.(?:Row|Head)\\(")).isEmpty();
    assertThat(filesWith("Splitter\\.|(?<!Table)\\.split\\(\"|StringTokenizer"))
        .filteredOn(name -> name.startsWith("io/"))
        .containsExactly(
            "io/ChoiNames",
            "io/CountsReader",
            "io/StateExpression",
            "io/array/Hdf5Format",
            "io/array/NpyFormat",
            "io/array/NumberGrammar",
            "io/array/Sign");
  }

  /** The other two have gates called X, Y and Z. */
  @Test
  void onlyThreeFilesKnowThePauliLetters() throws IOException {
    assertThat(filesWith("(?i:xyz|xzy)|\\[I?[XYZ]{2}L?]|['\"][XYZ]['\"]"))
        .containsExactly("algebra/PauliText", "circuit/ChpParser", "circuit/steps/Gate");
    assertThat(python()).doesNotContainIgnoringCase("xyz");
  }

  private static String python() throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.list(Path.of("scripts/cncphase"))) {
      for (Path file : files.filter(name -> name.toString().endsWith(".py")).toList()) {
        all.append(Files.readString(file));
      }
    }
    return all.toString();
  }

  @Test
  void onlyQuditOrderReversesQudits() throws IOException {
    assertThat(
            filesWith(
                "\\.reverseQudits\\(|::reverseQudits|(?:littleEndian|lastFirst(?:\\(\\))?)\\s*\\?|StringBuilder\\(.*\\.reverse\\("))
        .containsExactly("algebra/QuditOrder");
    assertThat(python()).doesNotContain("::-1", "transpose(", "reversed(");
  }

  /**
   * The lines that are no data are parsed once, by Sign and StatedSize, and nothing else gets them.
   */
  @Test
  void noReaderSearchesTheTextAroundTheNumbers() throws IOException {
    assertThat(filesWith("\\bSign\\.in\\(|new StatedSize\\(")).containsExactly("io/array/Caption");
    assertThat(filesWith("(?:content|file)(?:\\.|::)text(?:WithLetters)?\\b"))
        .containsExactly("io/CircuitFile", "io/Field", "io/array/ArrayFile", "io/source/Format");
    assertThat(
            Arrays.stream(Caption.class.getDeclaredMethods())
                .filter(method -> method.getReturnType() == String.class && !method.isSynthetic()))
        .extracting(Method::getName)
        .containsExactly("quote");
  }
}
