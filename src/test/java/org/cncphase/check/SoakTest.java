package org.cncphase.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Audit;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Proven;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.Parallel;
import org.cncphase.base.Seeds;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Has the independent checker confirm the solver's verdict on many seeded states. */
class SoakTest {
  private static final List<Qudits> SYSTEMS =
      List.of(
          new Qudits(2, 1),
          new Qudits(2, 2),
          new Qudits(2, 2),
          new Qudits(2, 3),
          new Qudits(3, 1),
          new Qudits(3, 1),
          new Qudits(3, 2),
          new Qudits(5, 1));

  private static DensityMatrix sparse(Qudits qudits, RandomGenerator random) {
    double[] re = random.ints(qudits.dimension(), -1, 2).asDoubleStream().toArray();
    double[] im = random.ints(qudits.dimension(), -3, 4).mapToDouble(k -> k / 3).toArray();
    re[random.nextInt(re.length)] = 1;
    return DensityMatrix.ofKet(re, im);
  }

  private static DensityMatrix state(Qudits qudits, Analyser analyser, RandomGenerator random) {
    DensityMatrix any = Ensemble.ofRank(random.nextInt(1, 3)).sample(qudits, random);
    DensityMatrix sparse = sparse(qudits, random);
    double tiny = Math.pow(10, -random.nextInt(5, 14));
    return switch (random.nextInt(4)) {
      case 0 -> any.depolarize(random.nextBoolean() ? 0 : random.nextDouble());
      case 1 -> sparse.depolarizeLocally(random.nextInt(4) / 8.0);
      case 2 -> DensityMatrix.of(sparse.matrix().times(1 - tiny).plus(any.matrix().times(tiny)));
      default -> {
        DensityMatrix start = random.nextBoolean() ? any : sparse;
        yield start.depolarize(
            Math.max(0, analyser.threshold(start).upper() + tiny * random.nextInt(-1, 2)));
      }
    };
  }

  private static String confirmed(int index) {
    SplittableRandom random = Seeds.stream(1, index);
    Qudits qudits = SYSTEMS.get(index % SYSTEMS.size());
    List<Model> models = Model.applicableTo(qudits);
    Model model = models.get(random.nextInt(models.size()));
    Analyser analyser = Analyser.of(model).withThreads(1);
    DensityMatrix state = state(qudits, analyser, random);
    Verdict verdict = analyser.analyze(state);
    Audit audit =
        Verifier.create().withThreads(1).audit(new Analysis(state, 1e-7, Map.of(model, verdict)));
    Proven proven = audit.proven().get(model);
    assertThat(audit.verification()).as("state %d", index).matches(Verification::isValid);
    // Within the margin of the boundary, both verdicts are true.
    assertThat(proven.verdict().equals(verdict.key()) || proven.bounds().upper() < 1 + 3e-7)
        .as("state %d: %s", index, proven)
        .isTrue();
    return verdict.key();
  }

  private static void soak(int count) {
    Multiset<String> verdicts =
        HashMultiset.create(Parallel.map(Parallel.cores(), count, SoakTest::confirmed));
    System.out.println("Verdicts confirmed: " + verdicts);
    assertThat(verdicts.count("undecided")).isLessThanOrEqualTo(count / 10_000);
    assertThat(verdicts.count("outside")).isGreaterThan(count / 10);
  }

  @Test
  void checkerConfirmsAFewStates() {
    soak(400);
  }

  @Test
  @Tag("long")
  void checkerConfirmsAHundredThousand() {
    soak(100_000);
  }
}
