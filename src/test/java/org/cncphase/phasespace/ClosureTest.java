package org.cncphase.phasespace;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.testing.Definitions;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosureTest {
  private static final Map<Qudits, Definitions> DEFINITIONS = new HashMap<>();

  private static Definitions definitions(Qudits qudits) {
    return DEFINITIONS.computeIfAbsent(qudits, Definitions::new);
  }

  private static List<PauliLabel> labels(Qudits qudits, String text) {
    return Arrays.stream(text.split(" ")).map(word -> PauliText.parse(word).label(qudits)).toList();
  }

  @Property(tries = 600, seed = "1")
  void theoremOneMatchesBruteForce(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = random.nextInt(5) == 0 ? new Qudits(3, 3) : Samples.system(random);
    List<PauliValue> members = Samples.point(qudits, random).members();
    List<PauliLabel> labels =
        Stream.generate(
                () ->
                    random.nextBoolean()
                        ? Samples.label(qudits, random)
                        : members.get(random.nextInt(members.size())).label())
            .limit(random.nextInt(7))
            .toList();
    BitSet expected = definitions(qudits).close(labels);
    Closure closure = Closure.of(qudits, labels);
    assertThat(closure.size()).hasValue(BigInteger.valueOf(expected.cardinality()));
    closure.point().ifPresent(point -> assertThat(Definitions.setOf(point)).isEqualTo(expected));
    if (expected.cardinality() <= 130) {
      assertThat(closure.assignments()).isEqualTo(definitions(qudits).assignments(expected));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,CONTEXTUAL,10,0", "3,SUBSPACE,81,81", "5,SUBSPACE,625,625"})
  void fourCycleGivesTheMerminSquareOrTheSpan(int d, Closure.Kind kind, int size, int assignments) {
    Qudits qudits = new Qudits(d, 2);
    List<PauliLabel> cycle = labels(qudits, "X0 X1 Z0 Z1");
    Closure closure = Closure.of(qudits, cycle);
    assertThat(closure.kind()).isEqualTo(kind);
    assertThat(closure.size()).hasValue(BigInteger.valueOf(size));
    assertThat(definitions(qudits).close(cycle).cardinality()).isEqualTo(size);
    assertThat(closure.assignments()).isEqualTo(assignments);
  }

  @Property(tries = 40, seed = "2")
  void twoCommutingPairsGiveAConeOrHoldAFourCycle(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = new Qudits(3, 3);
    List<PauliLabel> four =
        Stream.generate(
                () -> Stream.generate(() -> Samples.label(qudits, random)).limit(4).toList())
            .filter(
                l ->
                    IntStream.range(0, 16)
                        .allMatch(
                            i -> l.get(i / 4).commutesWith(l.get(i % 4)) == (i / 8 == i % 4 / 2)))
            .filter(
                l ->
                    Subspace.span(qudits, l.subList(0, 2)).dimension()
                            + Subspace.span(qudits, l.subList(2, 4)).dimension()
                        == 4)
            .findFirst()
            .orElseThrow();
    Closure closure = Closure.of(qudits, four);
    assertThat(Definitions.setOf(closure.point().orElseThrow()))
        .isEqualTo(definitions(qudits).close(four));
    // Four dimensions with no radical hold two commuting symplectic pairs, which are a 4-cycle.
    assertThat(closure.kind() == Closure.Kind.SUBSPACE)
        .isEqualTo(closure.span().radical().dimension() == 0);
  }

  @Property(tries = 30, seed = "3")
  void subspaceWithAFourCycleAbsorbsAnyLabel(@ForAll long seed) {
    Qudits qudits = new Qudits(3, 3);
    List<PauliLabel> labels = new ArrayList<>(labels(qudits, "X0 X1 Z0 Z1"));
    labels.add(Samples.label(qudits, new SplittableRandom(seed)));
    assertThat(definitions(qudits).close(labels).cardinality())
        .isEqualTo(IntMath.pow(3, Subspace.span(qudits, labels).dimension()));
  }

  @ParameterizedTest
  @CsvSource({"2,100", "3,100", "5,7", "7,1"})
  void constructionHasDnPlusOneLines(int d, int n) {
    Qudits qudits = new Qudits(d, n);
    Closure closure = Closure.of(qudits, NoncommutingSets.construct(qudits));
    assertThat(((Cone) closure.point().orElseThrow()).noncommuting()).hasSize(d * n + 1);
    assertThat(closure.assignments()).isEqualTo(BigInteger.valueOf(d).pow(d * n + 1));
    assertThat(NoncommutingSets.upperBound(qudits))
        .isGreaterThanOrEqualTo(BigInteger.valueOf(d * n + 1L));
  }

  @ParameterizedTest
  @CsvSource({"3,2,7", "5,2,18", "3,3,13", "2,4,9", "7,1,8"})
  void largestSetsAreThePublishedOnes(int d, int n, int size) {
    Qudits qudits = new Qudits(d, n);
    Cone cone =
        new Cone(
            qudits,
            List.of(),
            Lists.transform(NoncommutingSets.largest(qudits), a -> new PauliValue(a, 0)));
    assertThat(cone.noncommuting()).hasSize(size);
    assertThat(NoncommutingSets.knownBound(qudits)).isEqualTo(size);
    assertThat(cone.isVertex()).isEqualTo(n > 1 || !cone.isLinear() || d > 2);
  }

  @Test
  void theBoundOnFourQutritsIsAttained() throws IOException {
    assertThat(Resources.largestCone().noncommuting()).hasSize(28);
    assertThat(NoncommutingSets.knownBound(new Qudits(3, 4))).isEqualTo(28);
    assertThat(NoncommutingSets.knownBound(new Qudits(5, 3))).isEqualTo(74);
  }

  @Test
  void largeContextualClosureHasNoSize() {
    Qudits qudits = new Qudits(2, 100);
    SplittableRandom random = new SplittableRandom(4);
    Closure closure =
        Closure.of(qudits, Stream.generate(() -> Samples.label(qudits, random)).limit(40).toList());
    assertThat(closure.kind()).isEqualTo(Closure.Kind.CONTEXTUAL);
    assertThat(closure.size()).isEmpty();
  }

  @Test
  void assignmentsAreClassified() {
    Qudits qudits = new Qudits(3, 2);
    Assignment plane = assign(qudits, "X0 Z0 X0*Z0 X0*Z0^2 Z1", 0, 0, 1, 0, 2);
    assertThat(List.of(plane.isNoncontextual(), plane.isLinear(), plane.isVertex()))
        .containsExactly(true, false, true);
    Assignment linear = assign(qudits, "X0 Z0 X0*Z0 X0*Z0^2 Z1", 0, 1, 1, 2, 2);
    assertThat(List.of(linear.isNoncontextual(), linear.isLinear(), linear.isVertex()))
        .containsExactly(true, true, false);
    assertThat(assign(qudits, "X0 Z0 X0*Z0 X1 Z1", 0, 0, 1, 0, 0).isNoncontextual()).isFalse();
    Qudits qubits = new Qudits(2, 2);
    Assignment bell = assign(qubits, "X0*X1 Z0*Z1 Y0*Y1", 0, 0, 1);
    assertThat(List.of(bell.isNoncontextual(), bell.isLinear())).containsExactly(true, false);
    assertThat(assign(qubits, "X0*X1 Z0*Z1 Y0*Y1", 0, 0, 0).isNoncontextual()).isFalse();
  }

  @Property(tries = 200, seed = "5")
  void pointsAreRecognisedFromTheirMembersAndTheirMatrices(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    PhasePoint point = Samples.point(Samples.system(random), random);
    assertThat(point.isLinear())
        .isEqualTo(Assignment.of(point.qudits(), point.members()).isLinear());
    PhasePoint found =
        PointRecognizer.recognize(PauliCoefficients.of(Dense.operator(point)), 1e-9).orElseThrow();
    assertThat(new HashSet<>(found.members())).isEqualTo(new HashSet<>(point.members()));
    assertThat(found.isVertex()).isEqualTo(point.isVertex());
  }

  private static Assignment assign(Qudits qudits, String text, int... values) {
    List<PauliLabel> labels = labels(qudits, text);
    return Assignment.of(
        qudits,
        IntStream.range(0, values.length)
            .mapToObj(i -> new PauliValue(labels.get(i), values[i]))
            .toList());
  }
}
