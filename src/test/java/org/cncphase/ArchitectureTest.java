package org.cncphase;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      Stream.of(
              "base algebra state phasespace search lp analysis circuit simulation region io plot cli"
                  .split(" "))
          .map(name -> "org.cncphase." + name + "..")
          .toList();

  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.cncphase");

  @Test
  void packagesUseOnlyThoseAboveThem() {
    for (int i = 0; i + 1 < LAYERS.size(); i++) {
      assertIndependent(LAYERS.get(i), LAYERS.subList(i + 1, LAYERS.size()));
    }
  }

  @Test
  void linearProgramsKnowNoPhysics() {
    assertIndependent("org.cncphase.lp..", LAYERS.subList(1, 5));
  }

  private static void assertIndependent(String layer, List<String> forbidden) {
    noClasses()
        .that()
        .resideInAPackage(layer)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden.toArray(String[]::new))
        .allowEmptyShould(true)
        .check(CLASSES);
  }
}
