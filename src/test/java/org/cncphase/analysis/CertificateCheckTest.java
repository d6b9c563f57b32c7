package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.io.StateReader;
import org.cncphase.phasespace.Points;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.Upper;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Forges each part of a small certificate in turn. */
class CertificateCheckTest {
  private static final Verifier VERIFIER = Verifier.create().withThreads(1);
  private static final DensityMatrix H = States.h();
  private static final double ROOT = Math.sqrt(2);

  @TempDir Path folder;

  private static Verdict verdict(Model model, DensityMatrix state) {
    return Analyser.of(model).withThreads(1).analyze(state);
  }

  private static Audit audit(DensityMatrix state, Model model, Verdict verdict, double tolerance) {
    return VERIFIER.audit(new Analysis(state, tolerance, Map.of(model, verdict)));
  }

  private static String problems(DensityMatrix state, Verdict verdict) {
    return audit(state, Model.STABILIZER, verdict, 1e-7).verification().problems().toString();
  }

  private static Certificate.Block block(Upper upper, int... firsts) {
    return new Certificate.Block(
        Arrays.stream(firsts).mapToObj(ImmutableIntArray::of).toList(), upper);
  }

  private static Upper terms(Model model, DensityMatrix state) {
    return Upper.of(verdict(model, state).decomposition().sum(), "");
  }

  private static Audit audit(
      ProductState state, Model model, Verdict.Kind kind, Certificate certificate) {
    return VERIFIER.audit(Result.stated(state, 1e-7, Map.of(model, certificate), any -> kind));
  }

  private static Audit audit(
      ProductState state, Model model, double noise, Certificate.Block... blocks) {
    return audit(
        state,
        model,
        Verdict.Kind.UNDECIDED,
        new Certificate(List.of(blocks), Certificate.Floor.TRIVIAL, noise));
  }

  private static void assertProblem(Audit audit, String words) {
    assertThat(audit.verification().problems().toString()).contains(words);
  }

  private static void assertUpper(Audit audit, double upper) {
    assertThat(audit.verification().problems()).isEmpty();
    assertThat(Iterables.getOnlyElement(audit.proven().values()).bounds().upper())
        .isCloseTo(upper, within(1e-6));
  }

  @Test
  void theFiguresOfAVerdictMustBeThoseOfItsParts() {
    Verdict right = verdict(Model.STABILIZER, H);
    Decomposition terms = right.decomposition();
    Witness witness = right.witness();
    Bounds bounds = right.robustness();
    assertThat(problems(H, right)).isEqualTo("[]");
    assertThat(problems(H, new Verdict.Outside(new Bounds(ROOT, ROOT + 1.2e-7), terms, witness)))
        .isEqualTo("[]");
    assertThat(problems(H, new Verdict.Outside(new Bounds(ROOT, ROOT + 3e-7), terms, witness)))
        .contains("1-norm");
    assertThat(problems(H, new Verdict.Outside(new Bounds(ROOT - 3e-7, ROOT), terms, witness)))
        .contains("witness gives");
    assertThat(
            problems(
                H,
                new Verdict.Outside(
                    new Bounds(1 + 5e-8, ROOT),
                    terms,
                    new Witness(witness.operator().times((1 + 5e-8) / ROOT), witness.proof()))))
        .contains("not above 1");
    assertThat(problems(H, new Verdict.Inside(terms))).contains("negative");
    assertThat(problems(H, verdict(Model.CNC, H))).contains("term 0 is not a point");
    assertThat(problems(H.tensor(H), right)).contains("do not fit");
    assertThat(
            problems(
                H,
                new Verdict.Outside(
                    bounds, terms, new Witness(witness.operator().times(1e7), witness.proof()))))
        .contains("do not fit");
    assertThat(problems(H, new Verdict.Outside(bounds, terms, Witness.identity(new Qudits(2, 2)))))
        .contains("do not fit");
    ComplexMatrix skew = ComplexMatrix.of(2, (r, c) -> 0, (r, c) -> r == c ? 1e-8 : 0);
    assertThat(
            problems(
                H,
                new Verdict.Outside(
                    bounds, terms, new Witness(witness.operator().plus(skew), witness.proof()))))
        .contains("Hermitian");
    Term zero = verdict(Model.STABILIZER, States.zero(2)).decomposition().terms().get(0);
    assertThat(
            audit(
                    States.zero(2),
                    Model.STABILIZER,
                    new Verdict.Inside(Decomposition.of(List.of(new Term(1.001, zero.point())))),
                    0.1)
                .verification()
                .problems()
                .toString())
        .contains("sum to");
    assertThat(problems(H.withUncertainty(0.3), right)).contains("within the radius");
    assertThatThrownBy(() -> Claims.checkOwn(States.f(), Model.STABILIZER, right, new Rule(1e-7)))
        .hasMessageContaining("own check");
    assertThat(Verifier.checkAllButSearch(States.f(), Model.STABILIZER, right, 1e-7)).isNotEmpty();
  }

  @Test
  void theBoundOneNeedsNoWitness() {
    Verdict right = verdict(Model.STABILIZER, H);
    Witness weak =
        new Witness(Witness.identity(H.qudits()).operator().times(0.5), Witness.Proof.COMPLETE);
    assertThat(problems(H, new Verdict.Undecided(new Bounds(1, ROOT), right.decomposition(), weak)))
        .isEqualTo("[]");
    assertThat(
            problems(H, new Verdict.Undecided(new Bounds(1.1, ROOT), right.decomposition(), weak)))
        .contains("witness gives");
    assertThat(problems(H, new Verdict.Outside(new Bounds(1, ROOT), right.decomposition(), weak)))
        .contains("not above 1");
  }

  @Test
  void aWitnessAboveOneIsNamedAndStillProvesItsShare() {
    Verdict right = verdict(Model.STABILIZER, H);
    Witness scaled = new Witness(right.witness().operator().times(1.1), Witness.Proof.COMPLETE);
    Audit audit =
        audit(
            H,
            Model.STABILIZER,
            new Verdict.Outside(new Bounds(1.1 * ROOT, ROOT), right.decomposition(), scaled),
            1e-7);
    assertProblem(audit, "exceeds 1");
    assertThat(audit.proven().get(Model.STABILIZER).bounds().lower()).isCloseTo(ROOT, within(1e-6));
  }

  @Test
  void aBlockCanBeNeitherEnormousNorAMixtureOfOtherNumbers() {
    Term zero = verdict(Model.STABILIZER, States.zero(2)).decomposition().terms().get(0);
    Upper enormous =
        Upper.of(Decomposition.of(List.of(new Term(2 * Claims.MAX_NORM, zero.point()))).sum(), "");
    assertProblem(audit(ProductState.of(H), Model.STABILIZER, 0, block(enormous, 0)), "enormous");
    DensityMatrix rounded =
        StateReader.create().read(Resources.write(folder, "a", "0.853 0.353; 0.353 0.147"));
    for (DensityMatrix source : List.of(States.zero(2), rounded.withUncertainty(0))) {
      Certificate claimed =
          new Certificate(
              List.of(block(terms(Model.STABILIZER, source), 0)), Certificate.Floor.TRIVIAL, 0);
      assertProblem(
          audit(ProductState.of(rounded), Model.STABILIZER, Verdict.Kind.INSIDE, claimed),
          "verdict is inside");
    }
    Upper wigner = Upper.derived(Upper.Kind.WIGNER, States.strange().coefficients());
    assertUpper(
        audit(ProductState.power(States.strange(), 2), Model.WIGNER, 0, block(wigner, 0, 1)),
        25.0 / 9);
  }

  @Test
  void aWideToleranceIsCheckedByAFullCertificate() {
    Verdict mixed = verdict(Model.STABILIZER, States.mixed(2).tensorPower(2));
    Audit near = audit(H.tensor(H).depolarize(0.9), Model.STABILIZER, mixed, 0.05);
    assertThat(near.verification().isValid()).isTrue();
    assertThat(near.proven().get(Model.STABILIZER).verdict()).isEqualTo("inside");
    Verdict edge = verdict(Model.STABILIZER, H.depolarize(0.3).tensorPower(3));
    Audit far = audit(H.depolarize(0.2).tensorPower(3), Model.STABILIZER, edge, 0.0805);
    assertProblem(far, "robustness is at least");
    assertThat(far.verification().finished()).isTrue();
    assertThat(far.proven().get(Model.STABILIZER).verdict()).isEqualTo("outside");
    assertThat(
            VERIFIER
                .withStop(() -> true)
                .verify(
                    H.tensorPower(4),
                    Model.STABILIZER,
                    verdict(Model.STABILIZER, H.tensorPower(4)),
                    1e-7)
                .finished())
        .isFalse();
  }

  @Test
  void blocksMustMultiplyToPointsOfTheModel() {
    ProductState two = ProductState.of(H, H);
    Upper cnc = terms(Model.CNC, H);
    Upper stabilizer = terms(Model.STABILIZER, H);
    assertUpper(audit(two, Model.CNC, 0, block(cnc, 0), block(stabilizer, 1)), ROOT);
    assertUpper(audit(two, Model.STABILIZER, 0, block(stabilizer, 0, 1)), 2);
    assertProblem(audit(two, Model.CNC, 0, block(cnc, 0, 1)), "not a point");
    assertProblem(
        audit(two, Model.STABILIZER, 0, block(cnc, 0), block(stabilizer, 1)), "not a point");
    assertProblem(audit(two, Model.STABILIZER, 0, block(stabilizer, 0, 0)), "each qudit once");
    assertProblem(
        audit(ProductState.of(H, States.f()), Model.STABILIZER, 0, block(stabilizer, 0, 1)),
        "different states");
    assertProblem(
        audit(
            two,
            Model.STABILIZER,
            0,
            block(Upper.of(1.4, Upper.Kind.PROGRAM, stabilizer.sum(), ""), 0, 1)),
        "stated norm");

    DensityMatrix strange = States.strange();
    ProductState qutrits = ProductState.of(strange, strange);
    Upper wigner = Upper.derived(Upper.Kind.WIGNER, strange.coefficients());
    Upper coupling = Upper.derived(Upper.Kind.COUPLING, strange.coefficients());
    assertUpper(
        audit(qutrits, Model.CNC, 0, block(wigner, 0), block(terms(Model.WIGNER, strange), 1)),
        25.0 / 9);
    assertProblem(
        audit(qutrits, Model.CNC, 0, block(wigner, 0), block(coupling, 1)), "not a point");
    assertProblem(
        audit(
            qutrits, Model.WIGNER, 0, block(wigner, 0), block(terms(Model.STABILIZER, strange), 1)),
        "not a point");
    assertProblem(
        audit(qutrits, Model.STABILIZER, 0, block(terms(Model.WIGNER, strange), 0, 1)),
        "not a point");
  }

  @Test
  void onlyMixedQuditsMayBeLeftOutOfTheNoise() {
    Upper noisy = terms(Model.STABILIZER, H.depolarize(0.1));
    for (DensityMatrix other : List.of(States.mixed(2), States.zero(2))) {
      ProductState state = ProductState.of(H, other).depolarize(0.1);
      Certificate.Block rest = block(terms(Model.STABILIZER, other), 1);
      assertThat(audit(state, Model.STABILIZER, 0, block(noisy, 0), rest).verification().isValid())
          .isEqualTo(other.equals(States.mixed(2)));
      assertUpper(
          audit(state, Model.STABILIZER, 0.1, block(terms(Model.STABILIZER, H), 0), rest),
          0.9 * ROOT + 0.1);
    }
    assertProblem(
        audit(ProductState.of(H, H).depolarize(0.1), Model.STABILIZER, 0, block(noisy, 0, 1)),
        "holds the noise");
  }

  @Test
  void statedBoundsOnAProductMustBeProven() {
    ProductState state = ProductState.power(H.withUncertainty(0.01), 2);
    List<Certificate.Block> blocks = List.of(block(terms(Model.STABILIZER, H), 0, 1));
    Certificate.Floor norms =
        Certificate.Floor.ofNorms(
            Pieces.of(state), ImmutableIntArray.of(0, 1), Points.STABILIZER, 0);
    Audit honest =
        audit(state, Model.STABILIZER, Verdict.Kind.OUTSIDE, new Certificate(blocks, norms, 0));
    assertUpper(honest, 2);
    assertThat(honest.independent()).isFalse();
    assertThat(honest.proven().get(Model.STABILIZER).bounds().lower())
        .isCloseTo(Math.pow(1 + ROOT, 2) / 4, within(1e-9));
    for (double[] more : new double[][] {{3e-6, 0}, {0, 3e-6}}) {
      Certificate.Floor raised =
          new Certificate.Floor(
              norms.log() + more[0],
              norms.logOnBall() + more[1],
              norms.kind(),
              norms.places(),
              Optional.empty());
      assertProblem(
          audit(state, Model.STABILIZER, Verdict.Kind.OUTSIDE, new Certificate(blocks, raised, 0)),
          "lower bound is not proven");
    }
    Certificate bare = new Certificate(blocks, Certificate.Floor.TRIVIAL, 0);
    assertProblem(audit(state, Model.STABILIZER, Verdict.Kind.OUTSIDE, bare), "verdict is outside");
    assertProblem(audit(state, Model.STABILIZER, Verdict.Kind.INSIDE, bare), "verdict is inside");
  }

  @Test
  void aMixtureThatAgreesExcusesOnlyItsOwnFactor() {
    DensityMatrix rounded =
        StateReader.create().read(Resources.write(folder, "a", "0.75 0.255; 0.255 0.25"));
    Verdict agreeing = verdict(Model.STABILIZER, rounded);
    Certificate.Block own = block(Upper.of(agreeing.decomposition().sum(), ""), 0);
    for (DensityMatrix other : List.of(States.zero(2), H)) {
      Certificate both =
          new Certificate(
              List.of(own, block(terms(Model.STABILIZER, other), 1)), Certificate.Floor.TRIVIAL, 0);
      Audit audit =
          audit(ProductState.of(rounded, other), Model.STABILIZER, Verdict.Kind.INSIDE, both);
      assertThat(audit.verification().isValid()).isEqualTo(!other.equals(H));
      assertThat(audit.proven().get(Model.STABILIZER).verdict())
          .isEqualTo(other.equals(H) ? "outside" : "inside");
    }
    Audit bare =
        audit(
            rounded.withUncertainty(rounded.uncertainty()),
            Model.STABILIZER,
            agreeing,
            rounded.uncertainty());
    assertThat(bare.verification().isValid()).isTrue();
    assertThat(bare.proven().get(Model.STABILIZER).verdict()).isEqualTo("undecided");
    assertThat(bare.assumptions()).singleElement().asString().contains("not proven");
  }

  @Test
  void onlyACncLowerBoundRestsOnTheListOfPoints() {
    assertThat(audit(H, Model.CNC, verdict(Model.CNC, H), 1e-7).assumptions()).isEmpty();
    ProductState state = ProductState.power(States.strange(), 4);
    Audit audit =
        audit(
            state,
            Model.CNC,
            0,
            block(Upper.derived(Upper.Kind.WIGNER, States.strange().coefficients()), 0, 1, 2, 3));
    assertThat(audit.assumptions())
        .hasSize(4)
        .anyMatch(sentence -> sentence.contains("13 lines of 3 qutrits"));
    assertThatThrownBy(() -> VERIFIER.withTolerance(1)).hasMessageContaining("tolerance");
    assertThatThrownBy(() -> VERIFIER.withThreads(0)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> audit(H, Model.WIGNER, verdict(Model.CNC, H), 1e-7))
        .hasMessageContaining("odd d");
  }

  @Test
  void partsThatDoNotFitProveNothing() {
    Verdict right = verdict(Model.STABILIZER, H);
    Witness huge = new Witness(right.witness().operator().times(1e7), Witness.Proof.COMPLETE);
    Verdict forged = new Verdict.Outside(right.robustness(), right.decomposition(), huge);
    assertThat(audit(H, Model.STABILIZER, forged, 1e-7).proven().get(Model.STABILIZER))
        .isEqualTo(new Proven("undecided", new Bounds(1, Double.POSITIVE_INFINITY)));
  }

  @Test
  void aNewVerdictGoesUncheckedOnlyIfItIsLongAndBeyondTheProgram() {
    Term zero = verdict(Model.STABILIZER, States.zero(2)).decomposition().terms().get(0);
    int most = Decomposition.MAX_LISTED_TERMS;
    Verdict listed = new Verdict.Inside(Decomposition.of(Collections.nCopies(most, zero)));
    Verdict longer = new Verdict.Inside(Decomposition.of(Collections.nCopies(most + 1, zero)));
    DensityMatrix large = H.tensorPower(7);
    Rule rule = new Rule(1e-7);
    assertThatThrownBy(() -> Claims.checkOwn(large, Model.STABILIZER, listed, rule))
        .hasMessageContaining("own check");
    assertThatThrownBy(() -> Claims.checkOwn(H, Model.STABILIZER, longer, rule))
        .hasMessageContaining("own check");
    assertThatCode(() -> Claims.checkOwn(large, Model.STABILIZER, longer, rule))
        .doesNotThrowAnyException();
  }

  @Test
  void aVerdictDrawnAtTheMarginPassesItsCheck() {
    DensityMatrix edge = H.depolarize(1 - 1.01 / ROOT);
    Verdict outside = verdict(Model.STABILIZER, edge);
    assertThat(audit(edge, Model.STABILIZER, outside, 0.01).verification().problems()).isEmpty();
    assertProblem(audit(edge, Model.STABILIZER, outside, 0.010001), "not above 1");
    // The witness X + Z has the slope 2, so 1.004 is left on this ball.
    assertProblem(
        audit(edge.withUncertainty(0.003), Model.STABILIZER, outside, 0.01), "within the radius");
  }

  @Test
  void aMixtureThatAgreesMustSumToOne() {
    DensityMatrix rounded =
        StateReader.create().read(Resources.write(folder, "a", "0.75 0.255; 0.255 0.25"));
    double[][] entries = {{0.7452, 0.2547}, {0.2547, 0.2548}};
    DensityMatrix near =
        DensityMatrix.of(ComplexMatrix.of(2, (r, c) -> entries[r][c], (r, c) -> 0));
    for (double total : new double[] {1, 1.00001}) {
      List<Term> scaled =
          verdict(Model.STABILIZER, near).decomposition().terms().stream()
              .map(term -> new Term(total * term.weight(), term.point()))
              .toList();
      Certificate.Block block = block(Upper.of(Decomposition.of(scaled).sum(), ""), 0);
      Certificate claimed = new Certificate(List.of(block), Certificate.Floor.TRIVIAL, 0);
      Audit audit = audit(ProductState.of(rounded), Model.STABILIZER, Verdict.Kind.INSIDE, claimed);
      assertThat(audit.verification().isValid()).isEqualTo(total == 1);
    }
  }

  @Test
  void noiseOnEachBlockIsNotGlobalNoise() {
    Certificate.Block noisy = block(terms(Model.STABILIZER, H.depolarize(0.3)), 0);
    Certificate.Block other = block(terms(Model.STABILIZER, H.depolarize(0.3)), 1);
    assertProblem(
        audit(ProductState.of(H, H).depolarize(0.3), Model.STABILIZER, 0, noisy, other),
        "holds the noise");
  }

  @Test
  void oneMatrixMayBeExpandedWithoutItsNoiseOrByItsFactors() {
    Upper single = terms(Model.STABILIZER, H);
    assertUpper(
        audit(ProductState.of(H).depolarize(0.1), Model.STABILIZER, 0.1, block(single, 0)),
        0.9 * ROOT + 0.1);
    assertUpper(audit(ProductState.of(H.tensor(H)), Model.STABILIZER, 0, block(single, 0, 1)), 2);
  }
}
