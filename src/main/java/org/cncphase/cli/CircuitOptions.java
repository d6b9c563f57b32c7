package org.cncphase.cli;

import static org.cncphase.base.BadInputException.refuseIf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.Result;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Dialect;
import org.cncphase.copies.CopyExpansions;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.CircuitFile;
import org.cncphase.io.Json;
import org.cncphase.io.StateExpression;
import org.cncphase.io.source.Format;
import org.cncphase.io.source.Sources;
import org.cncphase.simulation.Input;
import org.cncphase.simulation.engine.Credited;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.state.WholeState;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The circuit, its inputs and the seed, which {@code simulate} and {@code estimate} share. */
final class CircuitOptions {
  @Parameters(
      paramLabel = "CIRCUIT",
      description = "A circuit file, or - for standard input; 'cnc gates' lists the gates.")
  private Path file = Path.of("");

  @Option(
      names = "--magic-noise",
      paramLabel = "P",
      description = "Noise on the magic state of each T gate, as --local-noise.")
  private double magicNoise;

  @Option(
      names = "--dialect",
      paramLabel = "FORMAT",
      description = "stim, tsim, qasm or chp (default: by the name or an OpenQASM header).")
  private @Nullable Dialect dialect;

  @Option(names = "--seed", paramLabel = "S", description = "Makes the run repeatable.")
  long seed = new SplittableRandom().nextInt(Integer.MAX_VALUE);

  @Mixin private StateOptions states = new StateOptions();

  RunOptions run() {
    return states.run;
  }

  /**
   * Reads the circuit; {@code measured} says whether measurements that a reader has added will
   * count.
   */
  Circuit circuit(Subcommand command, boolean measured) {
    refuseIf(
        !run().logical.isEmpty(),
        "--logical is for a circuit that stands as a STATE; here, --observable takes a logical operator");
    states.readsInputs = true;
    String name = Sources.name(file);
    Circuit circuit = CircuitFile.read(states.files.open(file), dialect);
    if (states.d != null && states.d != circuit.d()) {
      throw BadInputException.of(
          "-d is %d, but %s has d = %d; a DIM line sets it", states.d, name, circuit.d());
    }
    circuit.remarks(measured).forEach(Message.naming(name, command.notes)::hear);
    if (magicNoise > 0 && (circuit.tGateCount() == 0 || circuit.rotationCount() > 0)) {
      command.note(
          circuit.tGateCount() == 0
              ? "--magic-noise changes nothing, since the circuit has no T gate"
              : "--magic-noise acts on T gates only; rotations by other angles stay noiseless");
    }
    return circuit.withMagicNoise(magicNoise);
  }

  static Json json(Credited credited) {
    return new Json()
        .putIf(
            credited.gates() > 0,
            "credited",
            Json.of("gates", credited.gates()).put("noise", credited.noise()));
  }

  /** Returns the arguments that may name a file that is read. */
  List<String> sources() {

    return states.sources(List.of(file.toString()));
  }

  /** The inputs of a circuit, after their noise and before it. */
  record Inputs(List<Input> noisy, List<Input> noiseless) {}

  /** Reads the inputs. Noise acts on each --input by itself; equal factors are analysed once. */
  Inputs inputs(Circuit circuit, Consumer<String> notes) {
    if (run().inputs.isEmpty() && (states.isNoisy() || states.keep.isGiven())) {
      throw new BadInputException(
          (states.isNoisy() ? "noise" : "--keep") + " acts on an --input, and none was given");
    }
    StateExpression expression = states.expression(notes, OptionalInt.of(circuit.d()));
    Map<DensityMatrix, Input> byState = new HashMap<>();
    Map<String, Inputs> byText = new HashMap<>();
    Inputs all = new Inputs(new ArrayList<>(), new ArrayList<>());
    for (String text : run().inputs) {
      Inputs read = byText.computeIfAbsent(text, key -> read(text, expression, byState));
      all.noisy.addAll(read.noisy);
      all.noiseless.addAll(read.noiseless);
    }
    return all;
  }

  private Inputs read(String text, StateExpression expression, Map<DensityMatrix, Input> byState) {
    Optional<Result> result =
        Sources.existing(text)
            .filter(file -> !StateExpression.isName(text))
            .map(states.files::open)
            .filter(content -> content.format() == Format.ANALYSIS)
            .map(AnalysisFile::readResult);
    if (result.isPresent()
        && !states.isNoisy()
        && !states.keep.isGiven()
        && result.get().compact().isPresent()) {
      List<Input> analysed = List.of(Input.of(result.get().toAnalysis()));
      return new Inputs(analysed, analysed);
    }
    ProductState given =
        result
            .map(found -> WholeState.of(found.state()).keep(states.keep.one()))
            .orElseGet(() -> new ProductState(expression.factors(text), 0));
    return new Inputs(
        inputs(text, states.noisy(given), byState),
        inputs(text, new ProductState(given.factors(), 0), byState));
  }

  private static List<Input> inputs(
      String text, ProductState state, Map<DensityMatrix, Input> byState) {
    if (state.noise() != 0) {
      Qudits qudits = state.qudits();
      if (Math.pow(qudits.d(), qudits.n()) > DensityMatrix.MAX_DIMENSION
          && qudits.n() > CopyExpansions.MAX_COPIES) {
        throw BadInputException.of(
            "--noise mixes the whole of '%s', and %s are too many for one block; --local-noise keeps it a product",
            text, qudits);
      }
      return List.of(
          Reach.covers(Model.CNC, state.qudits())
              ? byState.computeIfAbsent(state.toMatrix(), Input::of)
              : Input.ofProduct(state));
    }
    IdentityHashMap<DensityMatrix, Input> copies = new IdentityHashMap<>();
    return state.factors().stream()
        .map(
            factor ->
                copies.computeIfAbsent(factor, key -> byState.computeIfAbsent(key, Input::of)))
        .toList();
  }
}
