package org.cncphase.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code verify}. */
@Command(
    description = "Recheck a saved analysis without the solver.",
    footer = {"", "Example:", "  cnc analyze 'h^3' --out h3.json && cnc verify h3.json"})
final class VerifyCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "An analysis saved by analyze --out.")
  private Path file = Path.of("");

  @Option(
      names = "--time-limit",
      order = 1,
      paramLabel = "SECONDS",
      description = "Then give up, with exit status 3 (default: 3600).")
  private double timeLimit = 3600;

  @Override
  int run() throws IOException {
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      Verification result =
          AnalysisFile.verify(file, Verifier.create().withThreads(threads).withStop(deadline));
      boolean failed = !result.problems().isEmpty();
      List<String> problems =
          failed || result.finished()
              ? result.problems()
              : List.of("the search of the phase space did not finish");
      if (json) {
        printJson(
            json -> {
              json.writeBooleanField("valid", result.isValid());
              json.writeBooleanField("finished", result.finished());
              json.writeNumberField("tolerance", result.tolerance());
              Json.writeStrings(json, "problems", problems);
            });
      } else {
        print(
            "%s: %s",
            Text.printable(file.toString()),
            failed ? "NOT valid" : result.finished() ? "valid" : "undecided");
        problems.forEach(problem -> print("  %s", problem));
        if (result.tolerance() > Analyser.DEFAULT_TOLERANCE) {
          print("The analysis states the wide tolerance %.2g.", result.tolerance());
        }
      }
      return failed
          ? ExitStatus.FAILED
          : result.finished() ? ExitStatus.ANSWERED : ExitStatus.UNDECIDED;
    }
  }
}
