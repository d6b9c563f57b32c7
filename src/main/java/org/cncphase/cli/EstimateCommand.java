package org.cncphase.cli;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ObjLongConsumer;
import org.cncphase.analysis.Bounds;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.Json;
import org.cncphase.report.Text;
import org.cncphase.simulation.Answer;
import org.cncphase.simulation.Cost;
import org.cncphase.simulation.Evaluator;
import org.cncphase.simulation.Question;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code estimate}. */
@Command(
    description = "Find a probability or an expectation value of a circuit, for any input.",
    footer = "  cnc estimate data/circuits/t-chain.stim --outcome '0,?' --epsilon 0.02")
final class EstimateCommand extends Subcommand {
  // A computed mean below this is what rounding left of 0.
  private static final double ROUNDING = 1e-12;
  // Below this, six decimals would show too few digits of a computed value.
  private static final double SMALL = 1e-4;

  @Mixin private CircuitOptions options = new CircuitOptions();

  @Option(
      names = "--outcome",
      paramLabel = "PATTERN",
      description = "Ask for the probability of outcomes such as 0,?,1; ? matches any.")
  private @Nullable String outcome;

  @Option(
      names = "--observable",
      paramLabel = "SUM",
      description =
          "Ask for the mean of X0*Z1, or of a sum such as '0.5*X0 - Z1', at the circuit's end.")
  private @Nullable String observable;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "signed, exact, or auto: the cheaper (default, but signed with --block-size).")
  private Evaluator.@Nullable Method method;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "Half-width of the interval (default: 0.01).")
  private double epsilon = 0.01;

  @Option(
      names = "--confidence",
      paramLabel = "C",
      description = "Confidence of the interval (default: 0.95).")
  private double confidence = 0.95;

  @Option(
      names = "--max-samples",
      paramLabel = "N",
      description = "Refuse to take more (default: 1e9).")
  private double maxSamples = 1e9;

  @Option(
      names = "--block-size",
      paramLabel = "QUDITS",
      description =
          "Analyse up to this many together (default: 4 qubits, 2 qutrits, or 10 copies).")
  private @Nullable Integer blockSize;

  @Option(
      names = "--dry-run",
      description = "Give the cost, and that with each model's points, without sampling.")
  private boolean dryRun;

  private final Json credit = new Json();

  @Override
  int run() {
    Question question = question();
    Circuit circuit = options.circuit(this, observable == null);
    Deadline deadline = deadline();
    CircuitOptions.Inputs inputs = options.inputs(circuit, notes);
    Evaluator evaluator =
        Evaluator.of(circuit, inputs.noisy())
            .withNoiselessInputs(inputs.noiseless())
            .withMaxSamples(maxSamples)
            .withThreads(threads)
            .withStop(deadline)
            .withNotes(notes)
            .withCredits(credited -> credit.putAll(CircuitOptions.json(credited)));
    if (blockSize != null) {
      evaluator = evaluator.withBlockSize(blockSize).withMethod(Evaluator.Method.SIGNED);
    }

    ObjLongConsumer<Bounds> progress =
        (range, samples) ->
            ticker.tick(() -> Text.count(samples, "sample") + ": " + Text.bounds(range, 0));
    evaluator = method == null ? evaluator : evaluator.withMethod(method);
    if (dryRun) {
      return tell(evaluator.cost(question, epsilon, confidence));
    }
    Answer answer =
        evaluator.answer(
            question, epsilon, confidence, new SplittableRandom(options.seed), progress);
    if (!answer.complete()) {
      note("stopped before the interval was as narrow as --epsilon");
    }
    answer(
        Json.of(
                outcome != null ? "probability" : "expectation",
                Double.isNaN(answer.value()) ? null : answer.value())
            .put("interval", Json.interval(answer.interval()))
            .put("method", answer.method())
            .put("samples", answer.samples())
            .put("norm", answer.norm())
            .put("confidence", confidence)
            .put("seed", options.seed)
            .putAll(credit),
        lines(answer));
    return ExitStatus.of(answer.complete());
  }

  private int tell(Cost cost) {
    List<String> lines =
        Lists.newArrayList(
            cost.samples() == 0
                ? "the exact method would compute it, with no sampling"
                : Text.format(
                    "%s would take up to about %.3g samples%s, with the 1-norm %.6g%s",
                    cost.method() == Evaluator.Method.EXACT
                        ? "the exact method"
                        : "signed sampling",
                    cost.samples(),
                    options.run().hasCondition() ? " if every shot met the condition" : "",
                    cost.norm(),
                    cost.samples() > maxSamples ? "; that is over --max-samples" : ""));
    cost.norms()
        .forEach(
            (model, norm) ->
                lines.add(Text.format("the 1-norm with %s points: %.6g", model.title(), norm)));
    answer(
        Json.of("method", cost.method())
            .put("norm", cost.norm())
            .put("samples", cost.samples() < 1e15 ? (Object) (long) cost.samples() : cost.samples())
            .put("norms", cost.norms())
            .putAll(credit),
        lines);
    return ExitStatus.of(true);
  }

  private Question question() {
    Question question;
    if (outcome != null && observable == null) {
      question = Question.probability(RunOptions.pattern("--outcome", outcome));
    } else if (outcome == null && observable != null) {
      question = Question.expectation(observable);
    } else {
      throw new BadInputException("give either --outcome or --observable");
    }
    question = options.run().given().map(question::given).orElse(question);
    return options.run().postselect ? question.postselected() : question;
  }

  private List<String> lines(Answer answer) {
    boolean computed = answer.complete() && answer.samples() == 0;

    double value =
        computed && outcome == null && Math.abs(answer.value()) < ROUNDING ? 0 : answer.value();
    boolean small = computed && value != 0 && Math.abs(value) < SMALL;
    String asked =
        (outcome != null
                ? "P(" + outcome
                : "E("
                    + Ascii.truncate(
                        String.valueOf(observable).strip().replaceAll("\\s+", " "), 80, "..."))
            + options.run().describeCondition();
    String samples =
        answer.method() == Evaluator.Method.EXACT
            ? Text.count(answer.samples(), "sample") + " of the exact method"
            : Text.count(answer.samples(), "signed sample");
    String interval = Text.bounds(answer.interval(), 0) + " with confidence " + confidence;
    return List.of(
        asked
            + ") = "
            + (Double.isNaN(value)
                ? "unknown"
                : String.format(Locale.ROOT, small ? "%.5e" : "%.6f", value)),
        computed
            ? "by the exact method, with no sampling"
            : "in " + interval + ", from " + samples);
  }
}
