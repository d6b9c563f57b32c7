package org.cncphase.cli;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.List;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Term;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.BadInputException;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.Json;
import org.cncphase.io.array.NpyWriter;
import org.cncphase.report.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code operators}. */
@Command(
    description = "Write the operators of a saved decomposition's points as a NumPy array.",
    footer = "  cnc operators h3.json --out points.npy")
final class OperatorsCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "An analysis saved by analyze --out.")
  private Path file = Path.of("");

  @Option(names = "--model", paramLabel = "MODEL", description = "cnc (default) or stabilizer.")
  private Model model = Model.CNC;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "A .npy of shape (terms, d^n, d^n), in the order of the terms.")
  private Path output = Path.of("");

  @Override
  int run() {
    Outputs.check(output, List.of(file.toString()), "npy");
    Verdict verdict = AnalysisFile.read(file).verdicts().get(model);
    if (verdict == null || model == Model.WIGNER) {
      throw BadInputException.of("%s has no terms of the %s model", file, model.title());
    }
    Decomposition decomposition = verdict.decomposition();
    // In orbit form each operator is its orbit's average, so that the weights still rebuild the
    // state.
    NpyWriter.write(
        output,
        decomposition.qudits().dimension(),
        Lists.transform(
            decomposition.terms(),
            term ->
                Decomposition.ofOrbits(List.of(new Term(1, term.point())), decomposition.symmetry())
                    .toMatrix()));
    int count = decomposition.terms().size();
    return answer(
        Json.of("terms", count),
        List.of(
            "wrote " + Text.count(count, "operator") + " to " + Text.printable(output.toString())));
  }
}
