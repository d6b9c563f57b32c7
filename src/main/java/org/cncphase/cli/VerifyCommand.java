package org.cncphase.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Audit;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Proven;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.Json;
import org.cncphase.report.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code verify}. */
@Command(
    description = "Recheck a saved analysis or threshold, and say what it proves.",
    footer = {"", "Example:", "  cnc analyze 'h^3' --out h3.json && cnc verify h3.json"})
final class VerifyCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A file saved by analyze --out or threshold --out.")
  private Path file = Path.of("");

  @Option(
      names = "--time-limit",
      order = 1,
      paramLabel = "SECONDS",
      description = "Then give up, with exit status 3 (default: 3600).")
  private double timeLimit = 3600;

  @Option(
      names = "--tolerance",
      order = 2,
      paramLabel = "T",
      description = "Hold the verdicts to T, and not to the tolerance that the file states.")
  private @Nullable Double tolerance;

  @Override
  int run() throws IOException {
    try (Deadline deadline = Deadline.open(timeLimit, this)) {
      Verifier verifier = Verifier.create().withThreads(threads).withStop(deadline);
      Audit audit =
          AnalysisFile.audit(
              file, tolerance == null ? verifier : verifier.withTolerance(tolerance));
      Verification result = audit.verification();
      boolean failed = !result.problems().isEmpty();
      List<String> problems =
          failed || result.finished()
              ? result.problems()
              : List.of("the search of the phase space did not finish");
      if (json) {
        printJson(json -> writeFields(json, audit, problems));
      } else {
        print(
            "%s: %s",
            Text.printable(file.toString()),
            failed ? "NOT valid" : result.finished() ? "valid" : "undecided");
        problems.forEach(problem -> print("  %s", problem));
        report(audit);
      }
      return failed
          ? ExitStatus.FAILED
          : result.finished() ? ExitStatus.ANSWERED : ExitStatus.UNDECIDED;
    }
  }

  private void report(Audit audit) {
    out().println();
    print(
        "Proven %s:",
        audit.independent()
            ? "by the independent checker, in integers and intervals"
            : "by the solver's own search, in double precision");
    audit
        .proven()
        .forEach(
            (model, proven) ->
                print(
                    "%-11s %-9s %s",
                    model.title(),
                    proven.verdict(),
                    Text.bounds(proven.bounds(), Analyser.DEFAULT_TOLERANCE)));
    if (audit.radius() > 0) {
      print(
          "The state is rounded. The verdicts allow for a radius of %.2g about it.",
          audit.radius());
    } else if (audit.verification().tolerance() > Analyser.DEFAULT_TOLERANCE) {
      print("The claims were held to the wide tolerance %.2g.", audit.verification().tolerance());
    }
    audit.assumptions().forEach(assumption -> print("Assumed: %s.", Text.printable(assumption)));
  }

  private static void writeFields(JsonGenerator json, Audit audit, List<String> problems)
      throws IOException {
    json.writeBooleanField("valid", audit.verification().isValid());
    json.writeBooleanField("finished", audit.verification().finished());
    json.writeNumberField("tolerance", audit.verification().tolerance());
    json.writeNumberField("radius", audit.radius());
    Json.writeStrings(json, "problems", problems);
    json.writeStringField("checker", audit.independent() ? "independent" : "search");
    json.writeObjectFieldStart("proven");
    for (Map.Entry<Model, Proven> entry : audit.proven().entrySet()) {
      Bounds bounds = entry.getValue().bounds();
      json.writeObjectFieldStart(entry.getKey().key());
      json.writeStringField("verdict", entry.getValue().verdict());
      json.writeNumberField("lower", Math.min(bounds.lower(), Double.MAX_VALUE));
      // JSON has no infinity.
      json.writeFieldName("upper");
      if (Double.isFinite(bounds.upper())) {
        json.writeNumber(bounds.upper());
      } else {
        json.writeNull();
      }
      json.writeEndObject();
    }
    json.writeEndObject();
    Json.writeStrings(json, "assumptions", audit.assumptions());
  }
}
