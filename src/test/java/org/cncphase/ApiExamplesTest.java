package org.cncphase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Audit;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.ClosedForms;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Inequality;
import org.cncphase.analysis.KetStudy;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Study;
import org.cncphase.analysis.Verifier;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.StateReader;
import org.cncphase.measured.Certification;
import org.cncphase.measured.Certifier;
import org.cncphase.measured.Evidence;
import org.cncphase.measured.Mean;
import org.cncphase.measured.MeasuredData;
import org.cncphase.measured.Quantity;
import org.cncphase.simulation.Counts;
import org.cncphase.simulation.Preparation;
import org.cncphase.simulation.Simulator;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ket;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;
import org.cncphase.testing.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of the page on the Java API. */
class ApiExamplesTest {
  @TempDir Path folder;

  @Test
  void productsAndCopies() {
    ProductState state = ProductState.power(States.h(), 3).depolarize(0.1);
    Result result = Study.of(state).withModels(Model.CNC, Model.STABILIZER).run();
    Bounds robustness = result.finding(Model.CNC).robustness();
    List<Map<Model, Finding>> copies = Study.of(States.strange()).copies(2);
    assertThat(robustness.lower())
        .isCloseTo(
            Analyser.of(Model.CNC).analyze(state.toMatrix()).robustness().upper(), within(1e-6));
    assertThat(copies.get(1).get(Model.CNC).robustness().upper()).isCloseTo(1.75, within(1e-6));
  }

  @Test
  void partsAndLargeKets() {
    DensityMatrix pair = Ket.dicke(20, 1).keep(0, 1);
    Ket ring = StateReader.create().largeKet("data/states/potts-8.npy");
    double mana = KetStudy.of(ring).run().get(Model.WIGNER).logRobustness().upper();
    assertThat(pair.matrix().distance(StateReader.create().part("w(20)", 5, 7).toMatrix().matrix()))
        .isLessThan(1e-12);
    assertThat(mana).isCloseTo(Math.log(20.466872), within(1e-7));
  }

  @Test
  void closedFormsAndInequalities() {
    ClosedForms state = StateReader.create().closedForms("h^3", "0", "0");
    Result result = Study.of(state).withModels(Model.CNC).run();
    String robustness = result.finding(Model.CNC).closedForm().orElseThrow();
    Inequality inequality = result.inequality(Model.CNC).orElseThrow();
    assertThat(robustness).isEqualTo("(5 + sqrt(2))/5");
    assertThat(inequality.value() / inequality.bound())
        .isCloseTo(1 + Math.sqrt(2) / 5, within(1e-9));
    assertThat(inequality.terms()).isNotEmpty();
  }

  @Test
  void savingAndResuming() {
    Path file = folder.resolve("saved.json");
    Study study = Study.of(StateReader.create().product("h^3,zero^20"));
    Result early = study.withTimeLimit(Duration.ZERO).run();
    AnalysisFile.writeResult(file, early);
    Result result = Study.resuming(AnalysisFile.readResult(file)).run();
    Audit audit = Verifier.create().audit(result);
    assertThat(result.remedy()).isEqualTo(Result.Remedy.NONE_NEEDED);
    assertThat(audit.verification().isValid()).isTrue();
  }

  @Test
  void circuitsAndDetectors() {
    DensityMatrix state = Preparation.of(Circuit.parse("H 0\nT 0"), System.err::println);
    Circuit circuit = Circuit.parse("X_ERROR(0.25) 0\nM 0\nDETECTOR rec[-1]");
    Counts events = Simulator.of(circuit).withDetectors().sample(List.of(), 10_000, new Random(1));
    Dense.assertClose(state.matrix(), States.h().matrix());
    assertThat(events.counts().get("1") / 10_000.0).isCloseTo(0.25, within(0.02));
  }

  @Test
  void measuredData() {
    MeasuredData data =
        MeasuredData.ofMeans(
            Map.of(
                Quantity.Pauli.of("X"), Mean.of(0.68, 0.01),
                Quantity.Pauli.of("Y"), Mean.of(0.66, 0.01)));
    Certification result = Certifier.of(data).withTarget(States.h()).run();
    Evidence evidence = result.evidence(Model.STABILIZER);

    assertThat(evidence.lower()).isCloseTo(1.34 - 1.645 * 0.02, within(1e-4));
  }
}
