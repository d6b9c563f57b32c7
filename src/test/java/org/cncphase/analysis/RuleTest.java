package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.ImmutableIntArray;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cncphase.base.Bracket;
import org.cncphase.io.StateReader;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;
import org.cncphase.state.WholeState;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Lower;
import org.cncphase.structure.Upper;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each edge of the rule, from both sides. */
class RuleTest {
  private static final Rule RULE = new Rule(0.01);
  private static final WholeState EXACT = whole(States.h());

  private static Certificate bounds(double lowerOnBall, double upper, boolean agrees) {
    Upper norm = Upper.of(upper, Upper.Kind.PROGRAM, () -> null, "");
    return new Certificate(
        List.of(new Certificate.Block(List.of(ImmutableIntArray.of(0)), norm)),
        new Certificate.Floor(
            Math.log(lowerOnBall),
            Math.log(lowerOnBall),
            Lower.Kind.SEARCH,
            ImmutableIntArray.of(0),
            Optional.empty()),
        0,
        agrees,
        "");
  }

  private static WholeState whole(DensityMatrix state) {
    return WholeState.of(ProductState.of(state));
  }

  @ParameterizedTest
  @CsvSource({
    "1.0101,2,false,OUTSIDE,OUTSIDE",
    "1.0099,2,false,UNDECIDED,UNDECIDED",
    "1,1.0189,false,INSIDE,INSIDE",
    "1,1.0191,false,UNDECIDED,INSIDE",
    "1,1.0200000005,false,UNDECIDED,INSIDE",
    "1,1.020000002,false,UNDECIDED,UNDECIDED",
    "1,2,true,INSIDE,INSIDE",
    "1.0101,1.0102,false,OUTSIDE,OUTSIDE"
  })
  void aCheckAcceptsWhateverIsDrawn(
      double lower, double upper, boolean agrees, Verdict.Kind drawn, Verdict.Kind proven) {
    assertThat(RULE.verdict(EXACT, bounds(lower, upper, agrees))).isEqualTo(drawn);
    assertThat(RULE.proven(Math.log(lower), Math.log(upper), agrees)).isEqualTo(proven);
  }

  @Test
  void theToleranceHasARange() {
    assertThat(new Rule(0.1).margin()).isEqualTo(0.1);
    assertThat(new Rule(1e-10).margin()).isEqualTo(1e-10);
    for (double bad : new double[] {0.11, 9e-11, Double.NaN}) {
      assertThatThrownBy(() -> new Rule(bad)).hasMessageContaining("tolerance");
    }
  }

  @Test
  void aRadiusWidensTheToleranceAndNotTheMargin() {
    Rule usual = Rule.of(0.003, 0.003);
    assertThat(usual.margin()).isEqualTo(1e-7);
    assertThat(usual.tolerance(0.003)).isEqualTo(0.003);
    assertThat(usual.allowedError(0.003)).isEqualTo(0.003 + 1e-7);
    assertThat(new Rule(1e-9).allowedError(0)).isEqualTo(1e-9);
    assertThat(Rule.of(0.01, 0.003)).isEqualTo(RULE);
    assertThat(RULE.tolerance(0.003)).isEqualTo(0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "1,1.01,false,true",
    "1,1.011,false,false",
    "1.5,2,false,false",
    "1.0601,2,true,true",
    "1.0599,2,true,false",
    "1.0600000005,2,true,false"
  })
  void aSearchEndsOnceItsBoundsSettleTheQuestion(
      double lower, double upper, boolean decideOnly, boolean settled) {
    // The radius is 0.01, and the slope at most 5.
    ProductState state = ProductState.power(States.h().withUncertainty(0.01), 2).depolarize(0.5);
    assertThat(RULE.isSettledBy(new Bracket(lower, upper), state, decideOnly)).isEqualTo(settled);
  }

  @Test
  void aRepairThatLeftTheIntervalsIsNotInside(@TempDir Path folder) {
    DensityMatrix repaired =
        StateReader.create().read(Resources.write(folder, "a", "0.850 0.358; 0.358 0.150"));
    DensityMatrix moved = States.zero(2).with(repaired.origin());
    assertThat(Rule.agrees(repaired, repaired.matrix())).isTrue();
    assertThat(Rule.agrees(States.zero(2), moved.matrix())).isFalse();
    assertThat(RULE.verdict(whole(repaired), bounds(1, 1, false))).isEqualTo(Verdict.Kind.INSIDE);
    assertThat(RULE.verdict(whole(moved), bounds(1, 1, false))).isEqualTo(Verdict.Kind.UNDECIDED);
  }
}
