package org.cncphase.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.StateReader;
import org.cncphase.state.Channel;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A state has one result, however it is given, and every result survives being saved. */
class OneRouteTest {
  private static final int[] MOST_CORE = {0, 0, 3, 2, 0, 1};
  private static final int[] MOST_QUDITS = {0, 0, 4, 3, 0, 2};

  @TempDir Path folder;

  private static DensityMatrix rounded(DensityMatrix state, int decimals) throws IOException {
    ComplexMatrix m = state.matrix();
    String text =
        IntStream.range(0, m.size())
            .mapToObj(
                r ->
                    IntStream.range(0, m.size())
                        .mapToObj(
                            c ->
                                String.format(
                                    Locale.ROOT,
                                    "%." + decimals + "f%+." + decimals + "fj",
                                    m.re(r, c),
                                    m.im(r, c)))
                        .collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n"));
    Path file = Files.createTempFile("rounded", "");
    try {
      return StateReader.create().read(Files.writeString(file, text));
    } finally {
      Files.delete(file);
    }
  }

  private static List<DensityMatrix> stabilizers(int d, int count, SplittableRandom random) {
    return random
        .ints(count, 0, 3)
        .mapToObj(List.of(States.zero(d), States.plus(d), States.mixed(d))::get)
        .toList();
  }

  /** Nothing is said of where the bounds of a state that is inside come from. */
  private static List<String> kinds(Finding found) {
    return found.verdict() == Verdict.Kind.INSIDE
        ? List.of()
        : List.of(found.attribution().lowerFrom(), found.attribution().upperFrom());
  }

  private static void assertSame(Result a, Result b, boolean verdicts) {
    double slack = 1e-6 + 3 * Math.max(a.rule().margin(), b.rule().margin());
    a.findings()
        .forEach(
            (model, first) -> {
              Finding second = b.finding(model);
              String both = model + ": " + first + " and " + second;
              assertThat(EnumSet.of(first.verdict(), second.verdict()))
                  .as(both)
                  .isNotEqualTo(EnumSet.of(Verdict.Kind.INSIDE, Verdict.Kind.OUTSIDE));
              if (verdicts) {
                assertThat(second.verdict()).as(both).isEqualTo(first.verdict());
              }
              if (first.verdict() == second.verdict()) {
                if (verdicts) {
                  assertThat(second.restsOnRounding()).as(both).isEqualTo(first.restsOnRounding());
                  assertThat(kinds(second)).as(both).isEqualTo(kinds(first));
                }
                assertThat(second.logRobustness().lower())
                    .as(both)
                    .isCloseTo(first.logRobustness().lower(), within(slack));
                assertThat(second.logRobustness().upper())
                    .as(both)
                    .isCloseTo(first.logRobustness().upper(), within(slack));
              }
            });
  }

  /** Saves a result, and puts the file through everything that reads one. */
  private static void assertSurvives(Result result, UnaryOperator<Analyser> setUp)
      throws IOException {
    Path file = Files.createTempFile("result", ".json");
    try {
      AnalysisFile.writeResult(file, result);
      Audit audit = AnalysisFile.audit(file, Verifier.create());
      assertThat(audit.verification().problems()).isEmpty();
      assertThat(audit.verification().finished()).isTrue();
      Result loaded = AnalysisFile.readResult(file);
      assertSame(result, loaded, true);
      assertSame(result, Study.resuming(loaded).withAnalysers(setUp).run(), true);
      if (result.state().rows() <= 128) {
        assertThat(AnalysisFile.read(file).verdicts())
            .allSatisfy(
                (model, verdict) ->
                    assertThat(verdict.kind()).isEqualTo(result.finding(model).verdict()));
      }
      assertThat(Cli.run("explain", file, "--json").json().findValuesAsText("verdict"))
          .isEqualTo(
              result.findings().values().stream().map(found -> found.verdict().key()).toList());
    } finally {
      Files.delete(file);
    }
  }

  @Property(tries = 16, seed = "1")
  void aStateHasOneResult(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int d = new int[] {2, 2, 3, 5}[random.nextInt(4)];
    boolean exact = random.nextBoolean();
    int kindOfNoise = random.nextInt(4);
    double p = 0.7 * random.nextDouble();
    double tolerance = new double[] {1e-7, 1e-7, 1e-9, 1e-2}[random.nextInt(4)];
    UnaryOperator<Analyser> setUp = analyser -> analyser.withTolerance(tolerance).withThreads(1);
    Function<ProductState, Result> study = state -> Study.of(state).withAnalysers(setUp).run();

    List<DensityMatrix> core = new ArrayList<>();
    for (int left = random.nextInt(MOST_CORE[d]) + 1;
        left > 0;
        left -= core.get(core.size() - 1).qudits().n()) {
      DensityMatrix pure = Samples.pure(new Qudits(d, random.nextInt(left) + 1), random);
      core.add(exact ? pure : rounded(pure, random.nextInt(3, 7)));
    }
    int spare = MOST_QUDITS[d] - new ProductState(core, 0).qudits().n();
    List<DensityMatrix> padded =
        Stream.concat(
                core.stream(),
                stabilizers(
                    d, random.nextInt(Math.min(spare, kindOfNoise == 1 ? 3 : spare)) + 1, random)
                    .stream())
            .toList();
    Function<List<DensityMatrix>, ProductState> noisy =
        factors ->
            new ProductState(factors, kindOfNoise == 1 ? p : 0)
                .map(
                    factor ->
                        kindOfNoise == 2
                            ? factor.depolarizeLocally(p)
                            : kindOfNoise == 3 ? factor.after(Channel.damping(p)) : factor);
    // Damping takes the padding out of the stabilizer region, so it acts on the core alone.
    ProductState state =
        kindOfNoise == 3
            ? new ProductState(
                Stream.concat(
                        noisy.apply(core).factors().stream(), padded.stream().skip(core.size()))
                    .toList(),
                0)
            : noisy.apply(padded);

    Result result = study.apply(state);
    assertSurvives(result, setUp);
    boolean sharp = tolerance < 1e-2;
    // A matrix has one radius where its factors have one each, so it may be left undecided.
    assertSame(result, study.apply(ProductState.of(state.toMatrix())), exact && sharp);
    List<DensityMatrix> shuffled = new ArrayList<>(state.factors());
    Collections.shuffle(shuffled, new Random(seed));
    assertSame(result, study.apply(new ProductState(shuffled, state.noise())), sharp);
    if (exact) {
      assertSame(
          result, study.apply(ProductState.of(Samples.scrambled(state.toMatrix(), random))), sharp);
    }
    // Global noise would act on more qudits, which only those that are maximally mixed do not
    // notice.
    List<DensityMatrix> more =
        state.noise() > 0 ? Collections.nCopies(20, States.mixed(d)) : stabilizers(d, 20, random);
    Result large =
        study.apply(
            new ProductState(
                Stream.concat(state.factors().stream(), more.stream()).toList(), state.noise()));
    assertSame(result, large, sharp);
    assertSurvives(large, setUp);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          h^3,mixed^4 --noise 0.5 --models cnc             ; cnc        ; inside  ; 1
          h,zero^11 --local-noise 0.29 --tolerance 0.01    ; stabilizer ; inside  ; 1
          h^2,mixed^5 --noise 0.5                          ; stabilizer ; inside  ; 1
          h,zero^6 --noise 0.9                             ; stabilizer ; outside ; 1.027359
          h^3,zero^4 --noise 0.1 --models cnc              ; cnc        ; outside ; 1.248933
          strange,zero^4 --noise 0.5 --models wigner,cnc   ; wigner     ; outside ; 1.331962
          h,zero^8                                         ; stabilizer ; outside ; 1.414214
          src/test/resources/wrong/edge.txt                ; cnc        ; inside  ; 1
          src/test/resources/wrong/edge.txt,zero^4         ; cnc        ; inside  ; 1
          """)
  void productsGiveWhatTheirMatricesDo(
      String arguments, String model, String verdict, double robustness) {
    Path file = folder.resolve("saved.json");
    JsonNode section =
        Cli.run((Object[]) ("analyze " + arguments + " --json --out " + file).split(" "))
            .json()
            .get(model);
    assertThat(section.get("verdict").asText()).isEqualTo(verdict);
    assertThat(section.at("/robustness/lower").asDouble(section.path("norm").asDouble()))
        .isCloseTo(robustness, within(1e-6));
    assertThat(Cli.run("verify", file).status()).isZero();
    assertThat(Cli.run("explain", file).out()).contains(": " + verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          h,zero^12                ; /cnc        ; robustness ; {"lower":1.5,"upper":2}
          h,zero^12                ; /cnc        ; robustness ; {"lower":0.2,"upper":0.5}
          h,zero^12                ; /stabilizer ; exact      ; "7"
          h,zero^12                ; ''          ; radius     ; 0.9
          t5,zero^5 --noise 0.5    ; /wigner     ; mana       ; 5
          t5,zero^5 --noise 0.5    ; /wigner     ; norm       ; 1.01
          t3,zero^9 --local-noise 1; /wigner     ; norm       ; 2
          """)
  void noFigureOfASavedProductCanBeFalse(String arguments, String at, String key, String value)
      throws IOException {
    Path file = folder.resolve("saved.json");
    Cli.run((Object[]) ("analyze " + arguments + " --out " + file).split(" "));
    ObjectMapper mapper = new ObjectMapper();
    JsonNode saved = mapper.readTree(file.toFile());
    assertThat(Cli.run("verify", file).status()).isZero();
    ((ObjectNode) saved.at(at)).set(key, mapper.readTree(value));
    mapper.writeValue(file.toFile(), saved);
    assertThat(Cli.run("verify", file).status()).isNotZero();
  }

  /** The first is 0.02 outside, which its two digits could explain. The second is far outside. */
  @ParameterizedTest
  @CsvSource({"0.76,0.25,true", "0.84,0.34,false"})
  void shortValuesMatterWhereverTheyStand(double top, double corner, boolean rests)
      throws IOException {
    Path file =
        Resources.write(folder, "a", top + " " + corner + "; " + corner + " " + (float) (1 - top));
    DensityMatrix read = StateReader.create().withPrecision(0).read(file);
    DensityMatrix a = read.with(new Origin(0, 0.01, List.of(), Optional.empty()));
    for (int zeros : new int[] {0, 2, 20}) {
      List<DensityMatrix> factors = new ArrayList<>(Collections.nCopies(zeros, States.zero(2)));
      factors.add(a);
      Result result = Study.of(new ProductState(factors, 0)).withModels(Model.STABILIZER).run();
      assertThat(result.finding(Model.STABILIZER).restsOnRounding()).isEqualTo(rests);
      assertSurvives(result, UnaryOperator.identity());
    }
    // Nothing that they could be rounded from takes these inside.
    ProductState beside = ProductState.of(a, States.h(), States.h());
    assertThat(Study.of(beside).run().finding(Model.STABILIZER).restsOnRounding()).isFalse();
  }

  @Test
  void aToleranceThatWasSetIsNotWidened() throws IOException {
    Path state = Files.writeString(folder.resolve("state.txt"), "0.76 0.27\n0.27 0.24\n");
    Path file = folder.resolve("saved.json");
    JsonNode report = Cli.run("analyze", state, "--tolerance=1e-7", "--json", "--out", file).json();
    assertThat(report.get("tolerance").asDouble()).isEqualTo(1e-7);
    assertThat(Cli.run("verify", file).status()).isZero();
  }

  @Test
  void aProductThatFitsAMatrixLoadsAsAnAnalysis() {
    Path file = folder.resolve("saved.json");
    Cli.run("analyze", "h,zero^6", "--models=stabilizer", "--out", file);
    assertThat(Verifier.create().verify(AnalysisFile.read(file))).matches(Verification::isValid);
  }
}
