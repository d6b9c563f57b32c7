package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.io.StateReader;
import org.cncphase.phasespace.Cone;
import org.cncphase.state.DensityMatrix;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file with rounded numbers names a ball of states. */
class RoundedStatesTest {
  private static final List<Qudits> SYSTEMS =
      List.of(
          new Qudits(2, 1),
          new Qudits(2, 2),
          new Qudits(2, 3),
          new Qudits(3, 1),
          new Qudits(3, 2),
          new Qudits(5, 1));

  @TempDir Path folder;

  private static ComplexMatrix stabilizerState(Qudits qudits, RandomGenerator random) {
    List<PauliValue> generators = new ArrayList<>();
    for (Subspace span = Subspace.span(qudits, List.of()); span.dimension() < qudits.n(); ) {
      PauliLabel a = Samples.label(qudits, random);
      if (!span.contains(a) && span.commutesWith(a)) {
        span = span.with(a);
        generators.add(new PauliValue(a, random.nextInt(qudits.d())));
      }
    }
    return new Cone(qudits, generators, List.of()).operator();
  }

  /** Saves a matrix, or a pure state's ket with a random phase, and reads it back. */
  private static DensityMatrix rounded(
      ComplexMatrix rho, boolean ket, int decimals, RandomGenerator random) throws IOException {
    int size = rho.size();
    int column =
        IntStream.range(0, size)
            .boxed()
            .max(Comparator.comparingDouble(j -> rho.re(j, j)))
            .orElseThrow();
    Complex factor =
        ket
            ? new Complex(0, 7 * random.nextDouble())
                .exp()
                .divide(Math.sqrt(rho.re(column, column)))
            : Complex.ONE;
    // As numpy.round and then savetxt would, or with a short format.
    int shown = random.nextInt(4) == 0 ? 18 : decimals;
    double unit = Math.pow(10, decimals);
    StringBuilder text = new StringBuilder();
    for (int r = 0; r < size; r++) {
      for (int c = ket ? column : 0; c < (ket ? column + 1 : size); c++) {
        Complex entry = new Complex(rho.re(r, c), rho.im(r, c)).multiply(factor);
        text.append(
            String.format(
                Locale.ROOT,
                "%." + shown + "f%+." + shown + "fj,",
                Math.rint(entry.getReal() * unit) / unit,
                Math.rint(entry.getImaginary() * unit) / unit));
      }
      text.append('\n');
    }
    Path file = Files.createTempFile("rounded", "");
    try {
      return StateReader.create().read(Files.writeString(file, text));
    } finally {
      Files.delete(file);
    }
  }

  private static Verdict verified(Model model, DensityMatrix state) {
    Analyser analyser = Analyser.of(model).withThreads(1);
    Verdict verdict = analyser.decide(state);
    assertThat(
            Verifier.create()
                .withThreads(1)
                .verify(state, model, verdict, analyser.toleranceFor(state)))
        .matches(Verification::isValid);
    return verdict;
  }

  @Property(tries = 150, seed = "1")
  void roundedStabilizerStatesAreInside(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits =
        random.nextInt(8) > 0
            ? Samples.system(random)
            : List.of(new Qudits(3, 3), new Qudits(3, 4), new Qudits(2, 6)).get(random.nextInt(3));
    boolean ket = qudits.dimension() > 27 || random.nextBoolean();
    DensityMatrix state =
        rounded(stabilizerState(qudits, random), ket, random.nextInt(2, 9), random);
    for (Model model : Model.applicableTo(qudits)) {
      assertThat(verified(model, state)).isInstanceOf(Verdict.Inside.class);
      assertThat(Analyser.of(model).threshold(state).upper()).isLessThan(1e-14);
    }
  }

  @Property(tries = 150, seed = "2")
  void roundedBoundaryMixturesAreNeverOutside(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = SYSTEMS.get(random.nextInt(SYSTEMS.size()));
    List<Model> models = Model.applicableTo(qudits);
    Model model = models.get(random.nextInt(models.size()));
    DensityMatrix magic = Samples.pure(qudits, random);
    double share = random.nextDouble();
    ComplexMatrix boundary =
        random.nextBoolean()
            ? magic.depolarize(Analyser.of(model).threshold(magic).upper()).matrix()
            : stabilizerState(qudits, random)
                .times(share)
                .plus(stabilizerState(qudits, random).times(1 - share));
    DensityMatrix state = rounded(boundary, false, random.nextInt(2, 9), random);
    Verdict verdict = verified(model, state);
    if (state.origin().doubt() > 0) {
      assertThat(verdict instanceof Verdict.Outside)
          .isEqualTo(
              Result.of(new Analysis(state, 1e-7, Map.of(model, verdict)))
                  .finding(model)
                  .restsOnRounding());
    } else {
      assertThat(verdict).isInstanceOf(Verdict.Inside.class);
    }
  }

  @Property(tries = 100, seed = "3")
  void roundedMagicStatesAreOutsideAndTheirThresholdsAreEnclosed(@ForAll long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    DensityMatrix exact =
        Resources.state(
            List.of("h", "f", "cs", "h^3", "strange", "t3", "strange^2", "t5")
                .get(random.nextInt(8)));
    DensityMatrix state =
        rounded(exact.matrix(), random.nextBoolean(), random.nextInt(2, 9), random);
    assertThat(verified(Model.STABILIZER, state)).isInstanceOf(Verdict.Outside.class);
    boolean local = random.nextBoolean();
    for (Model model : Model.applicableTo(state.qudits())) {
      Analyser analyser = Analyser.of(model).withThreads(1);
      Bounds truth = analyser.provenThreshold(exact, local).noise();
      Threshold found = analyser.provenThreshold(state, local);
      assertThat(found.noise().lower())
          .isLessThanOrEqualTo(truth.upper() + 30 * state.origin().doubt());
      assertThat(found.noise().upper())
          .isGreaterThanOrEqualTo(truth.lower() - 1e-7 - 30 * state.origin().doubt());
      assertThat(
              Verifier.create()
                  .audit(
                      new ThresholdAnalysis(
                          state, analyser.toleranceFor(state), local, Map.of(model, found)))
                  .verification()
                  .problems())
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rounded-stabilizer-qutrits.txt",
        "rounded-stabilizer-ququints.txt",
        "three-decimals-ket.txt"
      })
  void samplesAreInsideEverywhereAndStaySoWhenSaved(String name) {
    Path saved = folder.resolve("saved.json");
    Cli.run("analyze", Resources.path("misread/" + name), "--out", saved, "--json").json();
    for (Cli result :
        List.of(
            Cli.run("analyze", saved, "--json"),
            Cli.run("analyze", "--resume", saved, "--tolerance", 1e-7, "--json"),
            Cli.run("verify", saved, "--json"))) {
      assertThat(result.json().findValuesAsText("verdict"))
          .containsExactly("inside", "inside", "inside");
    }
  }

  @Test
  void boundaryStateToThreeDecimalsIsInside() {
    assertThat(Cli.run("analyze", Resources.path("misread/three-decimals-matrix.txt")).out())
        .containsPattern("CNC +inside")
        .containsPattern("stabilizer +outside");
  }

  @Test
  void eachNumberHasItsOwnInterval() {
    Path file = Resources.write(folder, "near.txt", "0.750 0.255; 0.255 0.250");
    assertThat(Cli.run("analyze", file).out()).containsPattern("stabilizer +outside");
    Resources.write(folder, "near.txt", "0.75 0.255; 0.255 0.25");
    assertThat(Cli.run("analyze", file).out())
        .containsPattern("stabilizer +inside.*to the file's precision");
    assertThat(Cli.run("analyze", file, "--precision", 0).out())
        .containsPattern("stabilizer +outside");

    assertThat(
            StateReader.create().read(Resources.write(folder, "ket.txt", "0.6 0.8")).uncertainty())
        .isZero();
  }

  @Test
  void mixtureInTheBallIsNotEnough() {
    // The stabilizer region ends at x + z = 1, and these have at least 1.0045.
    Path file = Resources.write(folder, "near.txt", "X 0.51; Y 0.00; Z 0.500");
    Cli open = Cli.run("analyze", file, "--models=stabilizer");
    assertThat(open.status()).isEqualTo(3);
    assertThat(open.out()).containsPattern("stabilizer +undecided").contains("too few digits");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          0.99|0000>+0.05|2222>               ! wigner     ! 1.067169
          0.99|0000>+0.05|2222>               ! stabilizer ! 1.196418
          0.99|0000000000>+0.14|1111111111>   ! stabilizer ! 1.238071
          0.99|0000000>+0.14|1000000>         ! stabilizer ! 1.238071
          |00> + 0.1|11>                      ! stabilizer ! 1.178218
          |02> - i|10>/2                      ! wigner     ! 1.461880
          cos(0.01)|0> + sin(0.01)|1>         ! stabilizer ! 1.019799
          src/test/resources/wrong/exact-noisy.npy        ! stabilizer ! 1.048000
          src/test/resources/wrong/exact-two-decimals.npy ! stabilizer ! 1.020000
          """)
  void exactNumbersHaveNoInterval(String state, String model, String robustness) {
    assertThat(Cli.run("analyze", state, "--models", model).out())
        .containsPattern("outside +\\w+ " + robustness);
  }

  @Test
  void verifyProvesInsideOnlyFromNumbersThatTheMixtureAgreesWith() throws IOException {
    Path saved = folder.resolve("saved.json");
    ObjectNode document =
        (ObjectNode)
            Cli.run(
                    "analyze",
                    Resources.path("wrong/edge.txt"),
                    "--models=cnc",
                    "--json",
                    "--out",
                    saved)
                .json();
    assertThat(Cli.run("verify", saved, "--json").json().at("/proven/cnc/verdict").asText())
        .isEqualTo("inside");
    Files.writeString(saved, document.toString().replace("5.0E-5", "1.0E-6"));
    assertThat(Cli.run("verify", saved).status()).isEqualTo(1);
    Files.writeString(saved, document.without("numbers").toString());
    assertThat(Cli.run("verify", saved).out())
        .containsPattern("CNC +undecided")
        .contains("not proven");
  }

  @Test
  void zerosThatPadAnExponentAreNoDigits() {
    Path file =
        Resources.write(folder, "padded.txt", "[[9.998e-01 3.000e-04]; [3.000e-04 2.000e-04]]");
    assertThat(StateReader.create().read(file).uncertainty()).isCloseTo(1e-4, within(1e-12));
  }
}
