package org.cncphase.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.io.CertificationFile;
import org.cncphase.io.Outcomes;
import org.cncphase.io.StateReader;
import org.cncphase.measured.Certification;
import org.cncphase.measured.Certifier;
import org.cncphase.measured.MeasuredData;
import org.cncphase.report.CertificationReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code certify}. */
@Command(
    description = "Certify from counts or measured means that a state is outside a region.",
    footer = {
      "  cnc certify data/measured/qutrit-counts.json --target 't3^2' --out result.json",
      "  cnc certify means.csv --confidence 0.99"
    })
final class CertifyCommand extends Subcommand {
  @Parameters(
      paramLabel = "DATA",
      description =
          "Counts, shots, Pauli means, a matrix with error bars, or an .npz of operators, values and errors.")
  private Path file = Path.of("");

  @Option(
      names = "--target",
      paramLabel = "STATE",
      completionCandidates = StateCandidates.class,
      description =
          "The state that was meant, chosen before the data were seen; gives stronger bounds. Noise acts on it.")
  private @Nullable String target;

  @Option(
      names = "--confidence",
      paramLabel = "C",
      description = "The probability with which each bound holds (default: 0.95).")
  private double confidence = Certifier.DEFAULT_CONFIDENCE;

  @Option(
      names = "--systematic",
      paramLabel = "E",
      description = "Allow each mean a further error of up to E.")
  private double systematic;

  @Option(
      names = "--independent",
      description = "The means' errors are independent, so no two come from the same shots.")
  private boolean independent;

  @Option(
      names = "--covariance",
      paramLabel = "FILE",
      description = "The covariance of the means, in their order.")
  private @Nullable Path covariance;

  @Option(
      names = "--shots",
      paramLabel = "N",
      description = "The data are frequencies, from N shots in each setting.")
  private @Nullable Long shots;

  @Option(
      names = "--outcomes",
      split = ",",
      paramLabel = "WAY",
      description =
          "decimal, for integers; reversed or direct, for digits that run against or with the letters.")
  private List<Outcomes> outcomes = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Save the result with its data (.json).")
  private @Nullable Path output;

  @Mixin private ModelOptions models = new ModelOptions();
  @Mixin private TimeLimit time = new TimeLimit();
  @Mixin private StateOptions states = new StateOptions();

  @Override
  int run() {
    if (output != null) {
      Outputs.check(
          output,
          states.sources(
              Stream.of(file, target, covariance)
                  .filter(Objects::nonNull)
                  .map(String::valueOf)
                  .toList()),
          "json");
    }
    if (target == null
        && (states.isNoisy()
            || states.project
            || states.form != null
            || states.keep.isGiven()
            || states.run.isGiven())) {
      throw new BadInputException(
          "noise, --keep, --project and --as act on the --target, and none was given");
    }
    MeasuredData data = data();
    Certifier certifier = Certifier.of(data).withConfidence(confidence).withSystematic(systematic);
    if (target != null) {
      certifier =
          certifier.withTarget(
              states.read(states.expression(notes, OptionalInt.of(data.qudits().d())), target));
      if (data.isExact()) {
        note("exact means need no --target, so it is not used");
      }
    }
    Certification result =
        certifier
            .withModels(models.chosen())
            .withTimeLimit(start(time.seconds).left())
            .withAnalysers(
                analyser -> configured(analyser).withProgress(ticker.bounds(analyser.model())))
            .run();
    answer(CertificationFile.document(result), CertificationReport.lines(file.toString(), result));
    if (json) {
      result.hints().forEach(this::note);
    }
    if (output != null) {
      CertificationFile.write(output, result);
    }
    return ExitStatus.of(
        result.evidence().values().stream()
            .allMatch(found -> found.finished() && found.verdict() != Verdict.Kind.UNDECIDED));
  }

  private MeasuredData data() {
    StateReader reader = states.reader(notes).withOutcomes(outcomes.toArray(Outcomes[]::new));
    reader = shots == null ? reader : reader.withShots(shots);
    MeasuredData data =
        (covariance == null ? reader : reader.withCovariance(covariance)).readData(file);
    if (independent && !data.settings().isEmpty()) {
      note(Message.of("counts give their own covariance, so %s is not used", Remedy.INDEPENDENT));
    }
    return independent ? data.withIndependentErrors() : data;
  }
}
