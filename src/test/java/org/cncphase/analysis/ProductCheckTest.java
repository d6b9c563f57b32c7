package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableIntArray;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.copies.Copies;
import org.cncphase.copies.CopyExpansions;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Lower;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.Upper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Certificates of products that are long, beyond the checker, or expanded as copies. */
class ProductCheckTest {
  private static final DensityMatrix H = States.h();
  private static final double ROOT = Math.sqrt(2);
  private static final Rule USUAL = new Rule(1e-7);

  private static Verdict verdict(DensityMatrix state) {
    return Analyser.of(Model.STABILIZER).withThreads(1).analyze(state);
  }

  /** Returns the block that uses one expansion on each qudit of a range. */
  private static Certificate.Block each(Decomposition terms, int from, int to) {
    return new Certificate.Block(
        IntStream.range(from, to).mapToObj(ImmutableIntArray::of).toList(),
        Upper.of(terms.sum(), ""));
  }

  private static Certificate bare(Certificate.Block... blocks) {
    return new Certificate(List.of(blocks), Certificate.Floor.TRIVIAL, 0);
  }

  private static CertificateCheck check(ProductState state, Model model, Rule rule) {
    return new CertificateCheck(state, rule, Settings.quiet(model.points(), 1e-7, 1, () -> false));
  }

  private static CertificateCheck undecided(ProductState state, Model model, Certificate stated) {
    return check(state, model, USUAL).of(Verdict.Kind.UNDECIDED, stated, Pieces.of(state));
  }

  private static void assertProblem(CertificateCheck check, String words) {
    assertThat(check.claims.problems()).singleElement().asString().contains(words);
    assertThat(check.holds()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1.05e-6,true", "1.15e-6,false"})
  void theSlackOfAFigureGrowsWithTheQudits(double shortfall, boolean holds) {
    int n = 1000;
    ProductState state = ProductState.power(H, n);
    Certificate.Block honest = each(verdict(H).decomposition(), 0, n);
    Upper low =
        Upper.of(ROOT * Math.exp(-shortfall / n), Upper.Kind.PROGRAM, honest.upper().sum(), "");
    Certificate stated = bare(new Certificate.Block(honest.places(), low));
    assertThat(
            check(state, Model.STABILIZER, USUAL)
                .of(Verdict.Kind.UNDECIDED, stated, Pieces.of(state))
                .holds())
        .isEqualTo(holds);
  }

  @Test
  void twoConesOfTwoGeneratorsDoNotMultiply() {
    Qudits qubit = H.qudits();
    List<Term> terms = new ArrayList<>();
    for (int value = 0; value < 2; value++) {
      List<PauliValue> both =
          List.of(
              new PauliValue(PauliLabel.single(qubit, 0, 1, 0), value),
              new PauliValue(PauliLabel.single(qubit, 0, 0, 1), value));
      terms.add(new Term(0.5 + (0.5 - value) * 0.7, new Cone(qubit, List.of(), both)));
    }
    Decomposition cones = Decomposition.of(terms);
    DensityMatrix state = DensityMatrix.of(cones.toMatrix());
    assertThat(undecided(ProductState.of(state), Model.CNC, bare(each(cones, 0, 1))).holds())
        .isTrue();
    assertProblem(
        undecided(ProductState.power(state, 2), Model.CNC, bare(each(cones, 0, 2))), "not a point");
  }

  private static CertificateCheck asCopies(ProductState state, Copies copies) {
    Upper upper = Upper.of(copies, 1.75, Points.STABILIZER);
    return undecided(
        state,
        Model.STABILIZER,
        bare(new Certificate.Block(List.of(ImmutableIntArray.of(0, 1)), upper)));
  }

  @Test
  void anExpansionOfCopiesNeedsEqualQuditsAndFiniteWeights() {
    Settings settings = Settings.quiet(Points.STABILIZER, 1e-7, 1, () -> false);
    Copies two = new CopyExpansions(H.coefficients(), settings).expansion(2, Points.STABILIZER, 0);
    CertificateCheck honest = asCopies(ProductState.of(H, H), two);
    assertThat(honest.holds()).isTrue();
    assertThat(honest.statedUpper()).isCloseTo((1 + 3 * ROOT) / 3, within(1e-6));
    assertProblem(asCopies(ProductState.of(H, States.f()), two), "on different states");
    assertProblem(asCopies(ProductState.of(States.cs()), two), "on different states");
    List<BigDecimal> huge = Collections.nCopies(two.points().size(), new BigDecimal("1e400"));
    assertProblem(
        asCopies(ProductState.of(H, H), new Copies(two.points(), huge, two.local(), "")),
        "enormous");
  }

  private static CertificateCheck withWitness(ComplexMatrix witness) {
    Certificate.Floor floor =
        new Certificate.Floor(
            Math.log(ROOT),
            Math.log(ROOT),
            Lower.Kind.SEARCH,
            ImmutableIntArray.of(0),
            Optional.of(() -> PauliCoefficients.of(witness)));
    return undecided(
        ProductState.power(H, 6),
        Model.STABILIZER,
        bare(each(verdict(H).decomposition(), 0, 6)).with(floor));
  }

  @Test
  void aWitnessThatTheSolverRefutesBoundsNothing() {
    ComplexMatrix witness = verdict(H).witness().operator();
    CertificateCheck honest = withWitness(witness);
    assertThat(honest.holds()).isTrue();
    assertThat(honest.proven(USUAL).bounds().lower()).isCloseTo(ROOT, within(1e-6));
    CertificateCheck forged = withWitness(witness.times(1.1));
    assertProblem(forged, "exceeds 1");
    assertThat(forged.proven(USUAL).bounds().lower()).isOne();
  }

  /**
   * Neither the product of the expansions nor that of the norms settles these margins, so the check
   * has to run the program.
   */
  @ParameterizedTest
  @CsvSource({"0,1e-3", "0,-1e-3", "4,1e-3", "4,-1e-3"})
  void insideIsAcceptedUpToTwiceTheMargin(int zeros, double room) {
    DensityMatrix noisy = H.depolarize(0.25);
    double robustness = verdict(noisy.tensor(noisy)).robustness().upper();
    List<DensityMatrix> factors = new ArrayList<>(List.of(noisy, noisy));
    factors.addAll(Collections.nCopies(zeros, States.zero(2)));
    ProductState state = new ProductState(factors, 0);
    Certificate stated = bare(each(verdict(noisy).decomposition(), 0, 2));
    if (zeros > 0) {
      stated =
          bare(stated.blocks().get(0), each(verdict(States.zero(2)).decomposition(), 2, 2 + zeros));
    }
    Rule rule = new Rule((robustness + room - 1) / 2);
    CertificateCheck check =
        check(state, Model.STABILIZER, rule).of(Verdict.Kind.INSIDE, stated, Pieces.of(state));
    assertThat(check.isFinished()).isTrue();
    assertThat(check.holds()).isEqualTo(room > 0);
  }

  @Test
  void aSmallStateGetsItsRobustnessEvenIfRoughBoundsRefuteTheClaim() {
    ProductState state = ProductState.of(H, H);
    CertificateCheck check =
        check(state, Model.STABILIZER, USUAL)
            .of(
                Verdict.Kind.INSIDE,
                bare(each(verdict(H).decomposition(), 0, 2)),
                Pieces.of(state));
    assertProblem(check, "at least 1.747547");
    assertThat(check.settings.gap()).isLessThan(USUAL.margin() / 10);
  }

  @Test
  void blocksCannotLeaveOutNoiseThatTheStateDoesNotHave() {
    Certificate stated =
        new Certificate(
            List.of(each(verdict(H).decomposition(), 0, 1)), Certificate.Floor.TRIVIAL, 1);
    assertProblem(
        undecided(ProductState.of(H), Model.STABILIZER, stated), "all of the noise or none");
  }
}
