package org.cncphase.cli;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.Comparators;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cncphase.analysis.Analyser;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.plot.Label;
import org.cncphase.plot.PageLayout;
import org.cncphase.report.Text;
import org.cncphase.solver.SolutionStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that gives a result with its proofs for one state, and a table for several. */
abstract class StatesCommand extends Subcommand {
  @Parameters(
      paramLabel = "STATE",
      arity = "0..*",
      completionCandidates = StateCandidates.class,
      description =
          "A file or a name, or several joined by commas, each with an optional ^k. Several STATEs, a stack or a folder give a table. Names: ${COMPLETION-CANDIDATES}.")
  List<String> inputs = new ArrayList<>();

  @Mixin ModelOptions models = new ModelOptions();

  @Option(
      names = "--exact",
      description = "Derive exact formulas, for named states and kets of whole numbers.")
  boolean exact;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The margin of a verdict, and how closely bounds agree (default: 1e-7).")
  @Nullable Double tolerance;

  @Mixin TimeLimit time = new TimeLimit();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Save the result (.json) or a table (.csv, .tex, .md). May be repeated.")
  List<Path> outputs = new ArrayList<>();

  @Option(
      names = "--size",
      order = 34,
      paramLabel = "SIZE",
      description = "The width that a .tex table must fit, such as 8.6cm.")
  private @Nullable String size;

  @Option(
      names = "--shard",
      paramLabel = "I/K",
      description =
          "Only the rows with i mod K = I, into one --out (.csv); see merge. The same command continues a killed run.")
  private @Nullable String shard;

  @Option(
      names = "--row-limit",
      paramLabel = "SECONDS",
      description = "The time limit of each row of a table.")
  private double rowLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--reuse",
      description =
          "Start each row from the witness and the points of an earlier one. Its last digits then depend on those rows.")
  private boolean reuse;

  private final SolutionStore earlier = SolutionStore.ofNeighbours();

  @Mixin LabelOptions names = new LabelOptions();
  @Mixin StateOptions states = new StateOptions();

  /** Returns the result for a state. If it is alone, this prints and saves it too. */
  abstract StateTable.Outcome solve(NamedState state, int threadCount, boolean alone);

  /** Returns what heads the first column of a table. */
  String corner() {
    return "state";
  }

  /** Returns what each column of a model adds to its name. */
  abstract List<String> suffixes();

  private Duration rowTime() {
    return Duration.ofMillis((long) (1000 * rowLimit));
  }

  /** Returns the time that a state may take from now. */
  final Duration timeLeft() {
    return Comparators.min(deadline().left(), rowTime());
  }

  /** Returns the files that take the result with its proofs. */
  final List<Path> documents() {
    return outputs.stream().filter(file -> !StateTable.isFor(file)).toList();
  }

  /** Sets an analyser up for a state. In a table its notes name the row. */
  final Analyser configured(Analyser analyser, String name, int threadCount, boolean alone) {
    Analyser own = reuse && !alone ? analyser.withStore(earlier) : analyser;
    return configured(tolerance == null ? own : own.withTolerance(tolerance))
        .withThreads(threadCount)
        .withNotes(alone ? notes : Message.naming(Text.printable(name), notes));
  }

  /** Solves the states, and returns the exit status. */
  final int solveAll() throws IOException {
    outputs.forEach(
        file -> Outputs.check(file, states.sources(inputs), "json", "csv", "tex", "md"));
    refuseIf(
        shard != null && !(outputs.size() == 1 && Text.hasExtension(outputs.get(0), "csv")),
        "--shard needs one --out, ending in .csv");
    refuseIf(!(rowLimit >= 0), "--row-limit must be a number of seconds, not %s", rowLimit);
    PageLayout layout = PageLayout.ofSize(size);
    if (inputs.isEmpty()) {
      throw new BadInputException("this command needs a STATE, such as 'strange^2' or rho.npy");
    }
    states.files.refuseChanges();
    List<NamedState> all =
        NamedState.of(inputs, states.forEachPart(notes), states.keep, names, this);
    start(time.seconds);
    if (shard != null) {
      return TableShards.run(
          this,
          all,
          shard,
          state -> StateTable.Row.of(state, this, own -> solve(own, 1, false), rowTime()));
    }
    boolean alone =
        all.size() == 1
            && !NamedState.isFolder(inputs.get(0))
            && (outputs.isEmpty() || !documents().isEmpty());
    // A table stacks our own words more tightly than a label, which may hold a file's name.
    Label noisy = states.withNoise(Label.of(corner() + states.run.inWords("", "")));
    StateTable table =
        new StateTable(
            all,
            noisy.toString().equals(corner()) ? corner() : noisy,
            this,
            alone,
            state -> solve(state, Math.max(1, threads / all.size()), alone),
            rowTime());
    if (!alone) {
      table.print(this);
    }
    outputs.stream()
        .filter(file -> !alone || StateTable.isFor(file))
        .forEach(file -> table.save(file, layout));
    return table.status();
  }
}
