package org.cncphase.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.BadInputException;
import org.cncphase.io.CertificationFile;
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
          "Counts by setting, Pauli means, a matrix with error bars, or an .npz of operators, values and errors.")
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
          states.sources(List.of(file.toString(), Objects.toString(target, file.toString()))),
          "json");
    }
    if (target == null
        && (states.isNoisy() || states.project || states.form != null || states.keep.isGiven())) {
      throw new BadInputException(
          "noise, --keep, --project and --as act on the --target, and none was given");
    }
    MeasuredData data = states.reader(notes).readData(file);
    Certifier certifier = Certifier.of(data).withConfidence(confidence).withSystematic(systematic);
    if (target != null) {
      certifier =
          certifier.withTarget(
              states.noisy(
                  states.expression(notes, OptionalInt.of(data.qudits().d())).state(target)));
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
    if (output != null) {
      CertificationFile.write(output, result);
    }
    return ExitStatus.of(
        result.evidence().values().stream()
            .allMatch(found -> found.finished() && found.verdict() != Verdict.Kind.UNDECIDED));
  }
}
