package org.cncphase.cli;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.Json;
import org.cncphase.report.Text;
import org.cncphase.simulation.Algorithm;
import org.cncphase.simulation.Input;
import org.cncphase.simulation.Sampler;
import org.cncphase.simulation.Simulator;
import org.cncphase.simulation.engine.Credited;
import org.cncphase.simulation.engine.Shots;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code simulate}. */
@Command(
    description = "Sample the outcomes of a circuit.",
    footer = "  cnc simulate data/circuits/qutrit-parity.stim --input 'hplus^2' --shots 10")
final class SimulateCommand extends Subcommand {
  @Mixin private CircuitOptions options = new CircuitOptions();

  @Option(names = "--shots", paramLabel = "N", description = "Number of shots (default: 1).")
  private long shots = 1;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "wigner, cnc, exact, or auto (default): the first of these that applies.")
  private Algorithm algorithm = Algorithm.AUTO;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv (default); for qubits also Stim's 01 (no commas) and b8 (bytes).")
  private @Nullable String format;

  @Option(
      names = "--detectors",
      description = "Show detection events and then observable flips, by default as 01.")
  private boolean detectors;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the shots here, and not to standard output.")
  private @Nullable Path file;

  private final Tally total = new Tally();

  /** Some shots, as far as they are needed: written out, counted, or both. */
  private static final class Tally {
    final List<byte[]> written = new ArrayList<>();
    final Map<String, Long> counts = new HashMap<>();
    long taken;
    long kept;
  }

  @Override
  int run() {
    Circuit circuit = options.circuit(this, true);
    ShotFormat encoding =
        ShotFormat.of(
            format != null ? format : detectors && circuit.d() == 2 ? "01" : "csv", circuit.d());
    checkDestination(encoding);
    if (circuit.measurementCount() == 0 && !detectors) {
      note("the circuit records no outcome, so every shot is empty");
    }

    Credited credited = Credited.none(circuit);
    try {
      Sampler sampler = prepare(circuit, deadline());
      algorithm = sampler.algorithm();
      credited = sampler.credited();
      if (file == null) {
        sample(sampler, encoding, circuit.d(), this::printShots);
      } else {
        AtomicFile.writeBytes(
            file, stream -> sample(sampler, encoding, circuit.d(), bytes -> save(bytes, stream)));
      }
    } catch (CancellationException stopped) {
      note("stopped before the first shot");
    }
    if (!json && options.run().hasCondition()) {
      note(Text.format("kept %,d of %s", total.kept, Text.count(total.taken, "shot")));
    }
    answer(
        Json.of("shots", total.taken)
            .putIf(options.run().hasCondition(), "kept", total.kept)
            .put("seed", options.seed)
            .put("method", algorithm)
            .putAll(CircuitOptions.json(credited))
            .put("counts", new TreeMap<>(total.counts)),
        List.of());
    return statusIfStopped();
  }

  private void checkDestination(ShotFormat encoding) {
    if (file != null) {
      AtomicFile.checkWritable(file);
      Outputs.checkNotAnInput(file, options.sources());
    } else if (encoding == ShotFormat.BYTES && !json && !(out() instanceof Console)) {
      throw new BadInputException("--format b8 is not text, so here it needs --out");
    }
  }

  private Sampler prepare(Circuit circuit, Deadline deadline) {
    CircuitOptions.Inputs inputs = options.inputs(circuit, notes);
    double uncertainty = inputs.noisy().stream().mapToDouble(Input::uncertainty).sum();
    if (uncertainty > 0) {
      note(
          Text.format(
              "the inputs are rounded, so their probabilities hold to about %.2g", uncertainty));
    }
    Optional<int[]> given = options.run().given();
    Simulator simulator =
        Simulator.of(circuit)
            .withAlgorithm(algorithm)
            .withThreads(threads)
            .withStop(deadline)
            .withNotes(notes)
            .withNoiselessInputs(inputs.noiseless());
    simulator = detectors ? simulator.withDetectors() : simulator;
    simulator = options.run().postselect ? simulator.withPostselection() : simulator;
    Sampler sampler = simulator.prepare(inputs.noisy());
    return given.map(sampler::given).orElse(sampler);
  }

  /** Runs the shots for as long as the sink takes them. */
  private void sample(Sampler sampler, ShotFormat encoding, int d, Predicate<byte[]> sink) {
    sampler.run(
        shots,
        new SplittableRandom(options.seed).nextLong(),
        Tally::new,
        (part, batch) -> add(part, batch, encoding, d),
        part -> {
          total.taken += part.taken;
          total.kept += part.kept;
          part.counts.forEach((key, count) -> total.counts.merge(key, count, Long::sum));
          return part.written.stream().allMatch(sink);
        });
  }

  private void add(Tally part, Shots batch, ShotFormat encoding, int d) {
    part.taken += batch.taken();
    part.kept += batch.count();
    if (file != null || !json) {
      part.written.add(encoding.encode(batch, d));
    }
    for (int shot = 0; json && shot < batch.count(); shot++) {
      part.counts.merge(Ints.join(",", batch.outcomes(shot)), 1L, Long::sum);
    }
  }

  /** Returns false once nobody is reading. */
  private boolean printShots(byte[] bytes) {
    if (out() instanceof Console console) {
      console.writeBytes(bytes);
    } else {
      out().write(new String(bytes, StandardCharsets.US_ASCII));
    }
    return !out().checkError();
  }

  private static boolean save(byte[] bytes, OutputStream stream) {
    try {
      stream.write(bytes);
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
