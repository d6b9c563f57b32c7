package org.cncphase.cli;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.Json;
import org.cncphase.simulation.Estimate;
import org.cncphase.simulation.Estimator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code estimate}. */
@Command(
    description = "Estimate the probability of a pattern of outcomes, for any input.",
    footer = {
      "",
      "Example:",
      "  cnc estimate data/circuits/t-chain.stim --outcome '0,?' --epsilon 0.02"
    })
final class EstimateCommand extends Subcommand {
  @Mixin private CircuitOptions options = new CircuitOptions();

  @Option(
      names = "--outcome",
      required = true,
      order = 2,
      paramLabel = "PATTERN",
      description = "The outcomes in time order, such as 0,?,1; ? matches any.")
  private String outcome = "";

  @Option(
      names = "--epsilon",
      order = 3,
      paramLabel = "E",
      description = "Half-width of the interval (default: 0.01).")
  private double epsilon = 0.01;

  @Option(
      names = "--confidence",
      order = 4,
      paramLabel = "C",
      description = "Confidence of the interval (default: 0.95).")
  private double confidence = 0.95;

  @Option(
      names = "--max-samples",
      order = 5,
      paramLabel = "N",
      description = "Refuse to take more (default: 1e9).")
  private double maxSamples = 1e9;

  @Option(
      names = "--block-size",
      order = 6,
      paramLabel = "QUDITS",
      description = "Analyse up to this many together (default: 4 qubits, 2 qutrits, else 1).")
  private @Nullable Integer blockSize;

  @Override
  int run() throws IOException {
    try (Deadline deadline = Deadline.open(Double.POSITIVE_INFINITY, this)) {
      run(deadline);
      return deadline.getAsBoolean() ? ExitStatus.UNDECIDED : ExitStatus.ANSWERED;
    }
  }

  private void run(Deadline deadline) throws IOException {
    Circuit circuit = options.circuit(this);
    int[] pattern = pattern();
    Estimator.checkPattern(circuit, pattern);
    Estimator estimator =
        Estimator.of(
            circuit,
            options.inputs(circuit, this::note),
            blockSize == null ? Estimator.defaultBlockSize(circuit.d()) : blockSize,
            threads);
    double samples = estimator.samplesFor(epsilon, confidence);
    String cost =
        String.format(
            Locale.ROOT,
            samples < 1e15
                ? "the 1-norm is %.6g, which takes %,.0f samples"
                : "the 1-norm is %.6g, which takes %.3g samples",
            estimator.norm(),
            samples);
    if (!(samples <= maxSamples)) {
      throw BadInputException.of(
          "%s, more than --max-samples %.3g; raise --epsilon or --block-size", cost, maxSamples);
    }
    note(cost);
    Ticker ticker = new Ticker(err());
    Estimate estimate =
        estimator.estimate(
            pattern,
            epsilon,
            confidence,
            new SplittableRandom(options.seed),
            done -> ticker.bar(done, (long) samples),
            deadline);
    if (json) {
      printJson(
          json -> {
            json.writeNumberField("probability", estimate.probability());
            Json.writeInterval(json, "interval", estimate.interval());
            json.writeNumberField("samples", estimate.samples());
            json.writeNumberField("norm", estimate.norm());
            json.writeNumberField("confidence", confidence);
            json.writeNumberField("seed", options.seed);
          });
    } else {
      print("P(%s) = %.6f", outcome, estimate.probability());
      print(
          "in %s with confidence %s, from %s",
          Text.bounds(estimate.interval(), 0),
          confidence,
          Text.count(estimate.samples(), "sample"));
    }
  }

  private int[] pattern() {
    if (!outcome.matches("[\\d?, ]*+")) {
      throw badPattern();
    }
    return Splitter.on(',')
        .trimResults()
        .splitToStream(outcome)
        .mapToInt(
            word ->
                word.equals("?")
                    ? Estimator.ANY
                    : Optional.ofNullable(Ints.tryParse(word)).orElseThrow(this::badPattern))
        .toArray();
  }

  private BadInputException badPattern() {
    return BadInputException.of("--outcome takes numbers and ? between commas, not '%s'", outcome);
  }
}
