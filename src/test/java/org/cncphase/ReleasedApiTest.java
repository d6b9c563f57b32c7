package org.cncphase;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.TypeToken;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cncphase.base.Internal;
import org.cncphase.testing.Released;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the public signatures to those that were released. */
class ReleasedApiTest {
  private static final String PREFIX = "org.cncphase.";
  private static final Set<String> PACKAGES =
      Set.of(
          "base algebra state phasespace circuit analysis measured simulation region io"
              .split(" "));

  private static final List<Class<?>> TYPES =
      ArchitectureTest.CLASSES.stream()
          .<Class<?>>map(JavaClass::reflect)
          .filter(ReleasedApiTest::isApi)
          .toList();

  private static boolean isApi(Class<?> type) {
    return PACKAGES.contains(type.getPackageName().substring(PREFIX.length()))
        && Modifier.isPublic(type.getModifiers())
        && type != Internal.class
        && !type.isAnnotationPresent(Internal.class)
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Arrays::stream)
            .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
            .filter(member -> !((AnnotatedElement) member).isAnnotationPresent(Internal.class))
            .map(
                m ->
                    m instanceof Field f
                        ? f.toGenericString()
                        : ((Executable) m).toGenericString());
    Stream<String> supertypes =
        TypeToken.of(type).getTypes().rawTypes().stream()
            .filter(parent -> parent == type || isSupertypeToKeep(parent))
            .map(parent -> type.getName() + " is a " + parent.getName());
    return Stream.of(members, supertypes, duties(type)).flatMap(lines -> lines);
  }

  private static boolean isSupertypeToKeep(Class<?> parent) {
    return parent.getName().startsWith(PREFIX) || Throwable.class.isAssignableFrom(parent);
  }

  /** One more abstract method would break every class that implements the interface. */
  private static Stream<String> duties(Class<?> type) {
    if (!type.isInterface() || type.isSealed()) {
      return Stream.empty();
    }
    return Stream.of(
        Arrays.stream(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .map(Method::getName)
            .sorted()
            .collect(Collectors.joining(" ", type.getName() + " asks only for ", "")));
  }

  @Test
  void everyReleasedSignatureIsStillThere() throws IOException {
    Released.assertKept(
        "api.txt",
        TYPES.stream()
            .flatMap(ReleasedApiTest::signatures)
            .map(line -> line.replaceAll("org\\.cncphase\\.|java\\.lang\\.|public |final ", ""))
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  @Test
  void noSignatureExposesAnInternalType() {
    Set<String> names = TYPES.stream().map(Class::getName).collect(Collectors.toSet());
    Pattern type = Pattern.compile("org\\.cncphase(\\.[a-z]+)+\\.[A-Z][\\w$]*");
    assertThat(TYPES.stream().flatMap(ReleasedApiTest::signatures))
        .isNotEmpty()
        .allSatisfy(
            line ->
                assertThat(type.matcher(line).results().map(MatchResult::group))
                    .allMatch(names::contains));
  }

  /** A line cannot be taken out of a listing to let a break pass. */
  @ParameterizedTest
  @ValueSource(strings = {"api.txt", "options.txt", "keys.txt", "python.txt"})
  void listingsOnlyGrow(String name) throws IOException, InterruptedException {
    Assumptions.assumeTrue(Files.exists(Path.of(".git")), "the history is needed");
    Process git =
        new ProcessBuilder(
                "git",
                "log",
                "-p",
                "--no-color",
                "--format=",
                "--",
                Resources.path("released/" + name).toString())
            .start();
    String history = new String(git.getInputStream().readAllBytes(), UTF_8);
    assertThat(git.waitFor()).isZero();
    assertThat(Set.copyOf(Released.listed(name)))
        .containsAll(
            history
                .lines()
                .filter(line -> line.matches("\\+[^+].*"))
                .map(line -> line.substring(1))
                .toList());
  }
}
