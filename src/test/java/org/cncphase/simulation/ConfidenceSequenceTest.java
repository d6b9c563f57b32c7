package org.cncphase.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cncphase.analysis.Bounds;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.engine.Dice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Coverage over many seeds, at a confidence so low that a miss is a real possibility. */
class ConfidenceSequenceTest {
  private static final double CONFIDENCE = 0.8;
  private static final int SEEDS = 200;

  private static boolean misses(Bounds interval, double truth) {
    return truth < interval.lower() || truth > interval.upper();
  }

  /** The weights are those of: +1 and -1 with a plus sign, the same with a minus, and dropped. */
  @ParameterizedTest
  @CsvSource({
    "0.5,  0.5,  0,    0,    0",
    "0.99, 0.01, 0,    0,    0",
    "0.5,  0.25, 0.05, 0.2,  0",
    "0.15, 0.05, 0,    0,    0.8",
    "0.3,  0.1,  0.1,  0.05, 0.45",
    "0.55, 0,    0.45, 0,    0"
  })
  void noLookOnTheWayMissesMoreOftenThanAllowed(
      double up, double down, double minusUp, double minusDown, double dropped) {
    double[] weights = {up, down, minusUp, minusDown, dropped};
    double mass = up + down - minusUp - minusDown;
    double truth = (up - down - minusUp + minusDown) / mass;
    boolean ratio = dropped > 0 || down == 0;
    int missed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Dice dice = new Dice(new SplittableRandom(seed));
      ConfidenceSequence sequence =
          new ConfidenceSequence(
              new double[] {1, -1}, 1 / (ratio ? mass + dropped : mass), ratio, 0.15, CONFIDENCE);
      boolean miss = false;
      while (!sequence.isNarrow()) {
        ConfidenceSequence.Tally part = new ConfidenceSequence.Tally(2);
        for (; part.taken < 20 + sequence.samples() / 4; part.taken++) {
          int cell = dice.choose(weights);
          if (cell < 4) {
            part.keep(cell < 2 ? 1 : -1, cell % 2);
          }
        }
        sequence.add(part);
        miss |= misses(sequence.interval(), truth);
        assertThat(sequence.samples()).isLessThan(1_000_000);
      }
      missed += miss ? 1 : 0;
    }
    assertThat(missed).isLessThan((int) (SEEDS * (1 - CONFIDENCE)));
  }

  @Test
  void conditionalEstimatesOfACircuitCoverTheTruth() {
    Circuit circuit = Circuit.parse("H 0 1\nR_Z(0.2) 0\nCZ 0 1\nR_X(0.3) 1\nM 1\nMX 0");
    Question question = Question.probability(Estimator.ANY, 0).given(0, Estimator.ANY);
    Evaluator evaluator = Evaluator.of(circuit, List.of()).withThreads(1);
    double truth = evaluator.answer(question, 0.1, CONFIDENCE, new SplittableRandom(0)).value();
    Evaluator signed = evaluator.withMethod(Evaluator.Method.SIGNED);
    assertThat(
            IntStream.range(0, SEEDS)
                .mapToObj(
                    seed -> signed.answer(question, 0.05, CONFIDENCE, new SplittableRandom(seed)))
                .filter(answer -> misses(answer.interval(), truth))
                .count())
        .isLessThan((long) (SEEDS * (1 - CONFIDENCE)));
  }
}
