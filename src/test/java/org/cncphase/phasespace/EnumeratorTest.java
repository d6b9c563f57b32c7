package org.cncphase.phasespace;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.testing.Definitions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnumeratorTest {
  @Test
  @Tag("long")
  void allTwoQutritPointsAreThoseOfTheDefinitions() {
    allPointsAreThoseOfTheDefinitions(3, 2, 40_536, 17_893_624);
  }

  @ParameterizedTest
  @CsvSource({"2,1,8,27", "2,2,267,2243", "3,1,16,256", "5,1,64,46656"})
  void allPointsAreThoseOfTheDefinitions(int d, int n, int sets, long points) {
    Qudits qudits = new Qudits(d, n);
    Definitions definitions = new Definitions(qudits);
    Map<BitSet, Long> expected =
        definitions.closedSets().parallelStream()
            .collect(Collectors.toMap(set -> set, definitions::assignments));
    expected.values().removeIf(count -> count == 0);

    Enumerator enumerator = Enumerator.of(qudits, Family.ALL);
    Map<BitSet, Long> listed = new HashMap<>();
    enumerator.forEachSet(
        set ->
            assertThat(listed.put(Definitions.setOf(set), LongMath.pow(d, set.generators().size())))
                .isNull());
    assertThat(listed.equals(expected)).isTrue();
    assertThat(listed).hasSize(sets);
    assertThat(listed.values().stream().mapToLong(count -> count).sum()).isEqualTo(points);
    assertThat(enumerator.count())
        .isEqualTo(new PointCount(BigInteger.valueOf(sets), BigInteger.valueOf(points)));
  }

  @Test
  void elevenClosedTwoQubitSetsAreContextual() {
    assertThat(new Definitions(new Qudits(2, 2)).closedSets()).hasSize(278);
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,VERTICES,8", "2,2,VERTICES,432", "2,3,VERTICES,71136", "3,1,VERTICES,81",
        "5,1,VERTICES,15625",
    "2,2,ALL,2243", "3,1,ALL,256", "2,3,STABILIZER,1080", "3,2,STABILIZER,360",
        "5,2,STABILIZER,3900"
  })
  void eachPointIsStreamedOnce(int d, int n, Family family, int count) {
    Enumerator enumerator = Enumerator.of(new Qudits(d, n), family);
    Set<ImmutableIntArray> seen = new HashSet<>();
    enumerator.forEach(
        point ->
            assertThat(seen.add(PackedPoint.of(point).key(Lines.of(point.qudits())))).isTrue());
    assertThat(seen).hasSize(count);
    assertThat(enumerator.count().points()).isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource({"2,4,90494400", "3,2,6307281"})
  void largeFamiliesAreCounted(int d, int n, long count) {
    assertThat(Enumerator.of(new Qudits(d, n), Family.VERTICES).count().points()).isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,2", "3,1"})
  void isVertexPicksOutTheVertices(int d, int n) {
    long[] count = new long[1];
    Enumerator.of(new Qudits(d, n), Family.ALL)
        .forEach(point -> count[0] += point.isVertex() ? 1 : 0);
    assertThat(Enumerator.of(new Qudits(d, n), Family.VERTICES).count().points())
        .isEqualTo(count[0]);
  }

  @Test
  void twoQutritsHave2880SpanningMaximalSetsAnd90Planes() {
    Map<Integer, Integer> maximal = new TreeMap<>();
    Enumerator.of(new Qudits(3, 2), Family.ALL)
        .forEachSet(
            set -> {
              if (set instanceof Cone cone
                  && cone.isotropic().isEmpty()
                  && (cone.isVertex() || (cone.isSubspace() && cone.span().dimension() == 2))) {
                maximal.merge(cone.noncommuting().size(), 1, Integer::sum);
              }
            });
    assertThat(maximal).isEqualTo(Map.of(4, 90, 7, 2880));
  }

  @ParameterizedTest
  @CsvSource({"3,2,40 40", "2,3,63 315 135"})
  void isotropicSubspacesAreListedByDimension(int d, int n, String expected) {
    int[] counts = new int[n + 1];
    Enumerator.of(new Qudits(d, n), Family.ALL)
        .forEachSet(
            set ->
                counts[
                    set instanceof Cone c && c.noncommuting().isEmpty()
                        ? c.isotropic().size()
                        : 0]++);
    assertThat(Ints.join(" ", Arrays.copyOfRange(counts, 1, n + 1))).isEqualTo(expected);
  }

  @Test
  @Tag("long")
  void fourQubitVerticesLieOverEveryIsotropicSubspace() {
    Map<Integer, Set<Subspace>> centres = new TreeMap<>();
    Qudits qudits = new Qudits(2, 4);
    Consumer<PhasePoint> note =
        set -> {
          Subspace centre =
              Subspace.span(qudits, Lists.transform(((Cone) set).isotropic(), PauliValue::label));
          centres.computeIfAbsent(centre.dimension(), k -> new HashSet<>()).add(centre);
        };
    Enumerator.of(qudits, Family.VERTICES).forEachSet(note);
    Enumerator.of(qudits, Family.STABILIZER).forEachSet(note);
    assertThat(centres.values().stream().map(Set::size)).containsExactly(1, 255, 5355, 11475, 2295);
  }

  @Test
  @Tag("long")
  void twoQutritVerticesAreStreamed() {
    long[] count = new long[1];
    Enumerator.of(new Qudits(3, 2), Family.VERTICES).forEach(point -> count[0]++);
    assertThat(count[0]).isEqualTo(6_307_281);
  }
}
