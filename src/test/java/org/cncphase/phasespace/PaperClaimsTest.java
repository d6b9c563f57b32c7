package org.cncphase.phasespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Term;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.testing.Definitions;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperClaimsTest {
  private static final Qudits QUTRITS = new Qudits(3, 2);

  private static Lambda locate(PhasePoint point) {
    return Lambda.locate(point.operator(), 1e-9);
  }

  private static Cone sevenLines(int values) {
    List<PauliLabel> lines = NoncommutingSets.construct(QUTRITS);
    return new Cone(
        QUTRITS,
        List.of(),
        IntStream.range(0, 7)
            .mapToObj(k -> new PauliValue(lines.get(k), values / IntMath.pow(3, k) % 3))
            .toList());
  }

  @Test
  void lemmaOneEveryQubitPointIsTheMeanOfMaximalOnes() {
    Qudits qubits = new Qudits(2, 2);
    List<PhasePoint> maximal = new ArrayList<>();
    Enumerator.of(qubits, Family.VERTICES).forEach(maximal::add);
    List<Set<PauliValue>> sets =
        maximal.stream().map(point -> Set.copyOf(point.members())).toList();
    Enumerator.of(qubits, Family.ALL)
        .forEach(
            point -> {
              List<PauliValue> members = point.members();
              List<Term> terms =
                  IntStream.range(0, sets.size())
                      .filter(i -> sets.get(i).containsAll(members))
                      .mapToObj(i -> new Term(1, maximal.get(i)))
                      .toList();
              Dense.assertClose(
                  Decomposition.of(terms).toMatrix().times(1.0 / terms.size()), point.operator());
            });
  }

  @Test
  void lemmaOneFailsForQutrits() {
    // The only maximal set is the whole space, whose points are the Wigner points.
    assertThat(Doubles.min(WignerFunction.of(sevenLines(1).coefficients()).values()))
        .isLessThan(-0.01);
  }

  @Test
  void linearAssignmentOnSevenLinesIsNotRedundant() {
    Cone point = sevenLines(0);
    assertThat(point.isLinear()).isTrue();
    assertThat(point.isVertex()).isTrue();
    assertThat(Doubles.min(WignerFunction.of(point.coefficients()).values()))
        .isCloseTo(-1.0 / 27, within(1e-12));
    // A mixture that is certain of all seven values can use only points on sets that hold the
    // lines.
    BitSet lines = Definitions.setOf(point);
    List<Integer> sizes = new ArrayList<>();
    Enumerator.of(QUTRITS, Family.ALL)
        .forEachSet(
            set -> {
              if (set.size().intValue() >= 15
                  && lines.stream().allMatch(Definitions.setOf(set)::get)) {
                sizes.add(set.size().intValue());
              }
            });
    assertThat(sizes).containsExactlyInAnyOrder(15, 81);
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2,2", "3,1"})
  void qr3PointsSpanTheHermitianOperators(int d, int n) {
    Qudits qudits = new Qudits(d, n);
    List<ComplexMatrix> operators = new ArrayList<>();
    Enumerator.of(qudits, Family.VERTICES).forEach(point -> operators.add(Dense.operator(point)));
    long[][] gram = new long[operators.size()][operators.size()];
    for (int i = 0; i < gram.length; i++) {
      int row = i;
      Arrays.setAll(
          gram[i],
          j ->
              Math.round(qudits.dimension() * operators.get(row).traceOfProduct(operators.get(j))));
    }
    assertThat(IntegerRank.of(gram)).isEqualTo(qudits.labelCount());
  }

  @Test
  void lambdaRanksOfTwoQutritPoints() {
    assertThat(locate(LinearPoint.wigner(PauliLabel.ofIndex(QUTRITS, 17))).rank()).isEqualTo(80);
    Map<String, Long> ranks =
        IntStream.range(0, 2187)
            .parallel()
            .mapToObj(PaperClaimsTest::sevenLines)
            .collect(
                Collectors.groupingBy(
                    point -> point.isLinear() + " " + locate(point).rank(), Collectors.counting()));
    assertThat(ranks).isEqualTo(Map.of("true 79", 81L, "false 80", 2106L));
    List<PauliValue> centre = List.of(new PauliValue(PauliLabel.single(QUTRITS, 1, 1, 0), 2));
    for (int values = 0; values < 81; values += 4) {
      Cone plane = new Cone(QUTRITS, centre, plane(values));
      assertThat(locate(plane).rank()).isEqualTo(plane.isLinear() ? 78 : 80);
    }
  }

  private static List<PauliValue> plane(int values) {
    return IntStream.range(0, 4)
        .mapToObj(
            k ->
                new PauliValue(
                    PauliLabel.single(QUTRITS, 0, k == 3 ? 1 : k, k == 3 ? 0 : 1),
                    values / IntMath.pow(3, k) % 3))
        .toList();
  }

  @Test
  void exactlyTheMaximalQubitPointsAreVerticesOfLambda() {
    Enumerator.of(new Qudits(2, 2), Family.ALL)
        .forEach(point -> assertThat(locate(point).vertex()).isEqualTo(point.isVertex()));
    SplittableRandom random = new SplittableRandom(1);
    Stream.generate(() -> Samples.point(new Qudits(2, 3), random))
        .limit(60)
        .forEach(point -> assertThat(locate(point).vertex()).isEqualTo(point.isVertex()));
  }

  /** Changes one line of a point: drops it, adds it, or gives it any phase. */
  @Property(tries = 300, seed = "2")
  void theoremThreeUnimodularOperatorsInLambdaAreCncPoints(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    PhasePoint point = Samples.point(QUTRITS, random);
    PauliLabel a = PauliLabel.ofIndex(QUTRITS, random.nextInt(1, 81));
    ComplexMatrix x = point.operator();
    if (point.valueOf(a).isPresent()) {
      x =
          x.plus(
              Dense.term(new PauliValue(a, point.valueOf(a).getAsInt()))
                  .hermitianPart()
                  .times(-2.0 / 9));
    }
    if (random.nextInt(4) > 0) {
      x =
          x.plus(
              Dense.phased(Dense.pauli(a), random.nextInt(12) / 12.0)
                  .hermitianPart()
                  .times(2.0 / 9));
    }
    Lambda lambda = Lambda.locate(x, 1e-9);
    assertThat(lambda.inside())
        .isEqualTo(PointRecognizer.recognize(PauliCoefficients.of(x), 1e-9).isPresent());
    assertThat(x.traceOfProduct(Dense.operator(lambda.worst())))
        .isCloseTo(lambda.minimum(), within(1e-10));
  }

  @Property(tries = 60, seed = "3")
  void projectionOfLambdaOnAnIsotropicSubspaceIsASimplex(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.system(random);
    ComplexMatrix x =
        Samples.point(qudits, random)
            .operator()
            .plus(Samples.pure(qudits, random).matrix())
            .times(0.5);
    assertThat(Lambda.locate(x, 1e-9).inside()).isTrue();
    List<PauliValue> basis =
        Stream.generate(() -> Samples.point(qudits, random))
            .filter(Cone.class::isInstance)
            .map(p -> ((Cone) p).isotropic())
            .findFirst()
            .orElseThrow();
    ComplexMatrix projection = x.times(0);
    for (PauliValue member : new Cone(qudits, basis, List.of()).members()) {
      ComplexMatrix t = Dense.pauli(member.label());
      ComplexMatrix real = t.hermitianPart();
      ComplexMatrix imaginary = Dense.phased(t, -0.25).hermitianPart();
      projection =
          projection
              .plus(real.times(x.traceOfProduct(real)))
              .plus(imaginary.times(x.traceOfProduct(imaginary)));
    }
    ComplexMatrix mixture = x.times(0);
    int count = IntMath.pow(qudits.d(), basis.size());
    for (int values = 0; values < count; values++) {
      int digits = values;
      ComplexMatrix vertex =
          new Cone(
                  qudits,
                  IntStream.range(0, basis.size())
                      .mapToObj(
                          k ->
                              new PauliValue(
                                  basis.get(k).label(),
                                  digits / IntMath.pow(qudits.d(), k) % qudits.d()))
                      .toList(),
                  List.of())
              .operator();
      double weight = x.traceOfProduct(vertex) * qudits.dimension() / count;
      assertThat(weight).isGreaterThan(-1e-12);
      mixture = mixture.plus(vertex.times(weight));
    }
    Dense.assertClose(projection.times(1.0 / qudits.dimension()), mixture);
  }
}
