package org.cncphase.cli;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Audit;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Proven;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.Json;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Format;
import org.cncphase.report.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code verify}. */
@Command(
    description = "Recheck a saved result, and say what it proves.",
    footer = "  cnc analyze 'h^3' --out h3.json && cnc verify h3.json")
final class VerifyCommand extends Subcommand {
  /** The keys that say how a result came about. No proof rests on them, and none can show them. */
  static final List<String> UNCHECKED =
      List.of(
          "version",
          "solver",
          "origin",
          "proof",
          "lower_bound.kind",
          "finished",
          "may_be_exact",
          "doubt",
          "of",
          "inputs",
          "accepted");

  @Parameters(paramLabel = "FILE", description = "A file saved by analyze, certify or threshold.")
  private Path file = Path.of("");

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Then give up, with exit status 3 (default: 3600).")
  private double timeLimit = 3600;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Hold the verdicts to T, and not to the tolerance that the file states.")
  private @Nullable Double tolerance;

  @Option(
      names = "--quick",
      description = "Leave six qubits and four qutrits to the solver's own search.")
  private boolean quick;

  @Override
  int run() {
    Verifier verifier =
        Verifier.create().withQuickSearch(quick).withThreads(threads).withStop(start(timeLimit));
    Content content = Content.of(file);
    Audit audit =
        AnalysisFile.audit(
            content, tolerance == null ? verifier : verifier.withTolerance(tolerance));
    Verification result = audit.verification();
    boolean failed = !result.problems().isEmpty();
    List<String> problems =
        failed || result.finished()
            ? result.problems()
            : List.of("the search of the phase space did not finish");
    answer(
        fields(audit, problems),
        Text.lines(
            Text.printable(file + ": ")
                + (failed ? "NOT valid" : result.finished() ? "valid" : "undecided"),
            Lists.transform(problems, problem -> "  " + problem),
            lines(audit, content.format() == Format.THRESHOLD ? "as given; noise threshold " : ""),
            Text.assumed(audit.assumptions()),
            "Not checked, where the file has them: " + String.join(", ", UNCHECKED) + "."));
    return failed ? ExitStatus.FAILED : ExitStatus.of(result.finished());
  }

  private static List<String> lines(Audit audit, String quantity) {
    List<String> lines =
        Lists.newArrayList(
            "",
            audit.independent()
                ? "Proven by the independent checker, in integers and intervals:"
                : "Proven by the solver's own search, in double precision:");
    for (Map.Entry<Model, Proven> proven : audit.proven().entrySet()) {
      String bounds = Text.bounds(proven.getValue().bounds(), Analyser.DEFAULT_TOLERANCE);
      lines.add(Text.finding(proven.getKey(), proven.getValue().verdict(), quantity + bounds));
    }
    double tolerance = audit.verification().tolerance();
    if (audit.radius() > 0) {
      lines.add(
          Text.format(
              "The state is rounded. The verdicts allow for a radius of %.2g about it.",
              audit.radius()));
    } else if (tolerance > Analyser.DEFAULT_TOLERANCE) {
      lines.add(Text.format("The claims were held to the wide tolerance %.2g.", tolerance));
    }
    return lines;
  }

  private static Json fields(Audit audit, List<String> problems) {
    return Json.of("valid", audit.verification().isValid())
        .put("finished", audit.verification().finished())
        .put("tolerance", audit.verification().tolerance())
        .put("radius", audit.radius())
        .put("problems", problems)
        .put("checker", audit.independent() ? "independent" : "search")
        .put("proven", new Json().putEach(audit.proven(), VerifyCommand::fields))
        .put("assumptions", audit.assumptions())
        .put("unchecked", UNCHECKED);
  }

  /** JSON has no infinity. */
  private static Json fields(Proven proven) {
    double upper = proven.bounds().upper();
    return Json.of("verdict", proven.verdict())
        .put("lower", Math.min(proven.bounds().lower(), Double.MAX_VALUE))
        .put("upper", Double.isFinite(upper) ? upper : null);
  }
}
