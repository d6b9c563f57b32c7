package org.cncphase.cli;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.Algorithm;
import org.cncphase.simulation.Input;
import org.cncphase.simulation.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code simulate}. */
@Command(
    description = "Sample a circuit whose input is a nonnegative mixture of points.",
    footer = {
      "",
      "Example:",
      "  cnc simulate data/circuits/qutrit-parity.stim --input 'hplus^2' --shots 10"
    })
final class SimulateCommand extends Subcommand {
  private static final int CHECK_EVERY = 1 << 16;

  @Mixin private CircuitOptions options = new CircuitOptions();

  @Option(
      names = "--shots",
      order = 2,
      paramLabel = "N",
      description = "Number of shots (default: 1).")
  private long shots = 1;

  @Option(
      names = "--method",
      order = 3,
      paramLabel = "METHOD",
      description = "auto (default), cnc or wigner.")
  private Algorithm algorithm = Algorithm.AUTO;

  @Option(
      names = "--format",
      order = 4,
      paramLabel = "FORMAT",
      description = "csv (default), or 01 for bits with no commas, as Stim prints them.")
  private String format = "csv";

  private int unchecked;

  @Override
  int run() throws IOException {
    try (Deadline deadline = Deadline.open(Double.POSITIVE_INFINITY, this)) {
      run(deadline);
      return deadline.getAsBoolean() ? ExitStatus.UNDECIDED : ExitStatus.ANSWERED;
    }
  }

  private void run(Deadline deadline) throws IOException {
    Circuit circuit = options.circuit(this::note);
    if (!format.equals("csv") && !format.equals("01")) {
      throw BadInputException.of("--format must be csv or 01, not '%s'", format);
    }
    if (format.equals("01") && circuit.d() != 2) {
      throw BadInputException.of(
          "--format 01 is for qubits, and the circuit has d = %d", circuit.d());
    }
    Simulator simulator = Simulator.of(circuit).withAlgorithm(algorithm).withThreads(threads);
    List<Input> inputs = options.inputs(circuit, this::note);
    double uncertainty = inputs.stream().mapToDouble(Input::uncertainty).sum();
    if (uncertainty > 0) {
      note(
          String.format(
              Locale.ROOT,
              "the inputs are rounded, so their probabilities hold to about %.2g",
              uncertainty));
    }
    SplittableRandom random = new SplittableRandom(options.seed);
    if (!json) {
      simulator.stream(inputs, shots, random, shot -> printShot(shot) && !deadline.getAsBoolean());
      return;
    }
    Map<String, Long> counts = new TreeMap<>();
    simulator.stream(
        inputs,
        shots,
        random,
        shot -> {
          counts.merge(Ints.join(",", shot), 1L, Long::sum);
          return !deadline.getAsBoolean();
        });
    printJson(
        json -> {
          json.writeNumberField("shots", counts.values().stream().mapToLong(count -> count).sum());
          json.writeNumberField("seed", options.seed);
          json.writeObjectFieldStart("counts");
          for (Map.Entry<String, Long> entry : counts.entrySet()) {
            json.writeNumberField(entry.getKey(), entry.getValue());
          }
          json.writeEndObject();
        });
  }

  /** Prints a shot; returns false once nobody is reading. */
  private boolean printShot(int[] outcomes) {
    String line = Ints.join(format.equals("01") ? "" : ",", outcomes);
    out().write(line);
    out().write('\n');
    // Asking flushes the stream, so it is done only now and then.
    unchecked += line.length() + 1;
    if (unchecked < CHECK_EVERY) {
      return true;
    }
    unchecked = 0;
    return !out().checkError();
  }
}
