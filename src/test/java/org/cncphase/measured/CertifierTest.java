package org.cncphase.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Study;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verifier;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;
import org.cncphase.testing.Dense;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the witnesses to plain programs, and the verdicts to what the data allow. */
class CertifierTest {
  private static final double Z_95 = 1.6448536;

  private static MeasuredData paulis(double error, Object... pairs) {
    Map<Quantity, Mean> means = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      means.put(Quantity.Pauli.of((String) pairs[i]), Mean.of((Double) pairs[i + 1], error));
    }
    return MeasuredData.ofMeans(means);
  }

  private static MeasuredData operators(
      List<ComplexMatrix> operators, double[] means, double[] errors) {
    Map<Quantity, Mean> all = new LinkedHashMap<>();
    IntStream.range(0, means.length)
        .forEach(
            k -> all.put(new Quantity.Operator(k, operators.get(k)), Mean.of(means[k], errors[k])));
    return MeasuredData.ofMeans(all);
  }

  private static double[] means(List<ComplexMatrix> operators, DensityMatrix state) {
    return operators.stream().mapToDouble(state.matrix()::traceOfProduct).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2, CNC, 13",
    "2, 2, STABILIZER, 8",
    "2, 3, STABILIZER, 20",
    "3, 1, CNC, 4",
    "3, 1, WIGNER, 6",
    "3, 1, STABILIZER, 6"
  })
  void exactPartialDataGiveThePlainProgramsValue(int d, int n, Model model, int count) {
    Qudits qudits = new Qudits(d, n);
    SplittableRandom random = new SplittableRandom(count);
    for (int trial = 0; trial < (n < 3 ? 6 : 1); trial++) {
      DensityMatrix state = Samples.pure(qudits, random);
      List<PauliLabel> labels =
          random
              .ints(1, qudits.labelCount())
              .distinct()
              .limit(count)
              .mapToObj(a -> PauliLabel.ofIndex(qudits, a))
              .toList();
      boolean named = d == 2 && trial % 2 == 0;
      List<ComplexMatrix> operators =
          labels.stream()
              .map(a -> named ? Dense.pauli(a) : Samples.hermitian(qudits, random))
              .toList();
      double[] means = means(operators, state);
      MeasuredData data =
          named
              ? MeasuredData.ofMeans(
                  Maps.toMap(
                      Lists.transform(labels, Quantity.Pauli::new),
                      p -> Mean.of(means[labels.indexOf(p.label())], 0)))
              : operators(operators, means, new double[count]);
      Certification result = Certifier.of(data).withModels(model).run();

      List<double[]> columns = PlainPrograms.columns(model, operators);
      assertThat(result.evidence(model).lower())
          .isCloseTo(PlainPrograms.robustness(columns, means), within(1e-6));
      MeasuredInequality witness = result.evidence(model).inequality();
      assertThat(columns)
          .allMatch(
              c ->
                  Math.abs(
                          witness.constant()
                              + IntStream.range(0, count)
                                  .mapToDouble(
                                      k ->
                                          c[k + 1]
                                              * witness
                                                  .terms()
                                                  .getOrDefault(data.measured().get(k), 0.0))
                                  .sum())
                      <= witness.bound() + 1e-9);
      assertThat(result.audit(Verifier.create()).verification().problems()).isEmpty();
    }
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(ints = {30, 45})
  void threeQubitsGiveThePlainProgramsValueOnAllCncVertices(int count) {
    exactPartialDataGiveThePlainProgramsValue(2, 3, Model.CNC, count);
  }

  @ParameterizedTest
  @CsvSource({"h^3, 0", "h^3, 0.3", "t3^2, 0.1", "strange^2, 0.5", "ghz(2), 0", "t5, 0.9", "f, 0"})
  void completeExactDataAgreeWithTheAnalysis(String name, double noise) {
    DensityMatrix state = Resources.state(name).depolarize(noise);
    int size = state.matrix().size();
    Map<Quantity, Mean> entries = new LinkedHashMap<>();
    for (int r = 0; r < size; r++) {
      for (int c = r; c < size; c++) {
        entries.put(
            new Quantity.Entry(state.qudits(), r, c, false), Mean.of(state.matrix().re(r, c), 0));
        if (c > r) {
          entries.put(
              new Quantity.Entry(state.qudits(), r, c, true), Mean.of(state.matrix().im(r, c), 0));
        }
      }
    }
    Certification result = Certifier.of(MeasuredData.ofMeans(entries)).run();

    Study.of(state)
        .run()
        .findings()
        .forEach(
            (model, found) -> {
              assertThat(result.evidence(model).verdict())
                  .as("%s", model)
                  .isEqualTo(found.verdict());
              assertThat(result.evidence(model).lower())
                  .isCloseTo(found.robustness().lower(), within(1e-6));
            });
  }

  @Test
  void witnessIsThatOfTheQuadraticProgramOnAllVertices() {
    Qudits qudits = new Qudits(2, 2);
    SplittableRandom random = new SplittableRandom(3);
    List<ComplexMatrix> operators =
        IntStream.range(1, 16).mapToObj(a -> Dense.pauli(PauliLabel.ofIndex(qudits, a))).toList();
    List<double[]> columns = PlainPrograms.columns(Model.STABILIZER, operators);
    for (int trial = 0; trial < 4; trial++) {
      DensityMatrix state = Samples.pure(qudits, random);
      double[] means = means(operators, state);
      double[] errors = random.doubles(15, 0.005, 0.03).toArray();
      Certifier certifier =
          Certifier.of(operators(operators, means, errors).withIndependentErrors())
              .withModels(Model.STABILIZER);

      assertThat(certifier.run().evidence(Model.STABILIZER).lower())
          .isCloseTo(
              PlainPrograms.bound(columns, means, errors, Math.sqrt(24.99579)), within(1e-3));
      assertThat(certifier.withTarget(state).run().evidence(Model.STABILIZER).lower())
          .isCloseTo(PlainPrograms.bound(columns, means, errors, Z_95), within(1e-3));
    }
  }

  @Test
  void systematicErrorComesOffEachMean() {
    Certifier certifier =
        Certifier.of(paulis(0.01, "X", 0.6, "Y", 0.6)).withSystematic(0.02).withTarget(States.h());

    assertThat(certifier.run().evidence(Model.STABILIZER).lower())
        .isCloseTo(1.2 - 0.04 - Z_95 * 0.02, within(1e-4));
  }

  @Test
  void asManyMoreShotsAsItSaysDoDecide() {
    Evidence open =
        Certifier.of(paulis(0.03, "X", 0.55, "Y", 0.55)).run().evidence(Model.STABILIZER);
    double error = 0.03 / Math.sqrt(open.shotFactor().orElseThrow());

    assertThat(open.value()).isCloseTo(1.1, within(1e-3));
    assertThat(
            Certifier.of(paulis(0.98 * error, "X", 0.55, "Y", 0.55))
                .run()
                .evidence(Model.STABILIZER)
                .verdict())
        .isEqualTo(Verdict.Kind.OUTSIDE);
    assertThat(
            Certifier.of(paulis(1.02 * error, "X", 0.55, "Y", 0.55))
                .run()
                .evidence(Model.STABILIZER)
                .verdict())
        .isEqualTo(Verdict.Kind.UNDECIDED);
  }

  @Test
  void noShotsArePromisedForAWitnessThatNoStateViolates() {
    assertThat(Certifier.of(paulis(0.03, "X", 1.02)).run().evidence().values())
        .allMatch(found -> found.shotFactor().isEmpty() && found.lower() == 1);
  }

  @Test
  void dataThatNoStateFitsGetNoVerdictUntilABiasIsAllowed() {
    for (MeasuredData data :
        List.of(
            paulis(0, "X", 0.8, "Y", 0.60001),
            paulis(0.01, "XX", 0.36, "YY", 0.36, "ZZ", 0.36),
            paulis(0.001, "X", 0.7, "Y", 0.7, "Z", 0.2))) {
      Certification result = Certifier.of(data).run();

      assertThat(result.misfit()).isPresent();
      assertThat(result.evidence().values())
          .allMatch(found -> found.verdict() == Verdict.Kind.UNDECIDED && found.lower() == 1);
      assertThat(Certifier.of(data).withSystematic(0.03).run().misfit()).isEmpty();
    }
  }

  @Test
  void dependentMeansThatContradictEachOtherFitNoState() {
    ComplexMatrix z = Dense.pauli(Quantity.Pauli.of("Z").label());
    List<ComplexMatrix> operators = List.of(z, z.times(2), ComplexMatrix.identity(2));

    assertThat(
            Certifier.of(operators(operators, new double[] {0.2, 0.4, 1}, new double[3]))
                .run()
                .misfit())
        .isEmpty();
    assertThat(
            Certifier.of(operators(operators, new double[] {0.2, 0.41, 1}, new double[3]))
                .run()
                .misfit())
        .isPresent();
    assertThat(
            Certifier.of(operators(operators, new double[] {0.2, 0.4, 0.99}, new double[3]))
                .run()
                .misfit())
        .isPresent();
  }

  @Test
  void insideNeedsEveryStateThatTheDigitsAllow() {
    DoubleFunction<Verdict.Kind> verdict =
        rounding ->
            Certifier.of(
                    MeasuredData.ofMeans(
                        Maps.toMap(
                            Lists.transform(List.of("X", "Y", "Z"), Quantity.Pauli::of),
                            any -> new Mean(0.33, 0, rounding))))
                .run()
                .evidence(Model.STABILIZER)
                .verdict();

    assertThat(verdict.apply(0.003)).isEqualTo(Verdict.Kind.INSIDE);
    assertThat(verdict.apply(0.004)).isEqualTo(Verdict.Kind.UNDECIDED);
    assertThat(
            Certifier.of(paulis(0, "X", 0.1, "Y", 0.1)).run().evidence(Model.STABILIZER).verdict())
        .isEqualTo(Verdict.Kind.UNDECIDED);
  }

  @Test
  void runThatIsStoppedClaimsNothing() {
    Evidence found =
        Certifier.of(paulis(0.01, "X", 0.7, "Y", 0.7))
            .withTimeLimit(Duration.ZERO)
            .run()
            .evidence(Model.STABILIZER);

    assertThat(found.finished()).isFalse();
    assertThat(found.verdict()).isEqualTo(Verdict.Kind.UNDECIDED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-9, 1e-8, 1e-7})
  void meansThatDependOnEachOtherButForRoundingAreNotOutside(double miss) {
    ComplexMatrix z = Dense.pauli(Quantity.Pauli.of("Z").label());
    List<ComplexMatrix> operators = List.of(z, z, Dense.pauli(Quantity.Pauli.of("X").label()));
    Certification result =
        Certifier.of(operators(operators, new double[] {0.1, 0.1 + miss, 0.2}, new double[3]))
            .run();

    assertThat(result.misfit()).isEmpty();
    assertThat(result.evidence().values()).allMatch(found -> found.lower() == 1);
  }

  @ParameterizedTest
  @CsvSource({"1e-3, 0", "1e-4, 0", "1e-5, 0", "1, 1e8"})
  void nearlyDependentMeansProveNoMoreThanAStateHas(double share, double shift) {
    ComplexMatrix z =
        Dense.pauli(Quantity.Pauli.of("Z").label()).plus(ComplexMatrix.identity(2).times(shift));
    List<ComplexMatrix> operators =
        List.of(z, z.plus(Dense.pauli(Quantity.Pauli.of("X").label()).times(share)));
    Certification result =
        Certifier.of(
                operators(
                    operators,
                    new double[] {shift + 0.9, shift + 0.9 + 0.9 * share},
                    new double[2]))
            .run();

    assertThat(result.evidence(Model.STABILIZER).lower()).isLessThanOrEqualTo(Math.sqrt(2) + 1e-9);
    assertThat(result.misfit().isPresent() || share < 1e-4).isTrue();
  }
}
