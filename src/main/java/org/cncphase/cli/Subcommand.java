package org.cncphase.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cncphase.analysis.Analyser;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.base.Parallel;
import org.cncphase.io.Json;
import org.cncphase.report.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: the output streams, the clock, {@code --json} and {@code --threads}. */
@Command(
    sortOptions = false,
    usageHelpWidth = 100,
    abbreviateSynopsis = true,
    footerHeading = "%nFor example:%n")
abstract class Subcommand implements Callable<Integer> {
  private static final int MAX_THREADS = 4096;

  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--json", order = 100, description = "Print one JSON document.")
  boolean json;

  @Option(
      names = "--threads",
      order = 101,
      paramLabel = "N",
      description = "Threads to use (default: all cores). Results do not depend on it.")
  int threads = Parallel.cores();

  @Option(
      names = {"-h", "--help"},
      order = 102,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private @Nullable Deadline deadline;

  @SuppressWarnings("ThreadLocalUsage") // Each run of a command has its own rows.
  final ThreadLocal<@Nullable String> row = new ThreadLocal<>();

  final Ticker ticker = new Ticker(this::err);
  final Message.Listener notes = this::note;

  /** Does the work and returns an {@link ExitStatus}. */
  abstract int run() throws IOException;

  @Override
  public final Integer call() throws IOException {
    checkRange("--threads", threads, 1, MAX_THREADS);
    if (err() instanceof Console && !(this instanceof ServeCommand)) {
      // The launchers know whether standard error is a terminal, and Java does not.
      ticker.run(Boolean.getBoolean("cnc.terminal"));
    }
    try (ticker) {
      return run();
    } finally {
      Optional.ofNullable(deadline).ifPresent(Deadline::close);
    }
  }

  static void checkRange(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw BadInputException.of("%s must be from %d to %,d, not %d", option, least, most, value);
    }
  }

  /** Starts the clock. From now on a signal waits for the command's answer. */
  final Deadline start(double seconds) {
    deadline = new Deadline(seconds, this);
    return deadline;
  }

  /** Returns the deadline, and starts one with no time limit if there is none. */
  final Deadline deadline() {
    return deadline == null ? start(Double.POSITIVE_INFINITY) : deadline;
  }

  /** Returns the status of a run that is an answer unless it was stopped. */
  final int statusIfStopped() {
    return ExitStatus.of(!deadline().getAsBoolean());
  }

  /** Gives an analyser this command's threads, deadline and notes. */
  final Analyser configured(Analyser analyser) {
    return analyser.withThreads(threads).withStop(deadline()).withNotes(notes);
  }

  /** Returns standard output, which is for results alone. */
  final PrintWriter out() {
    ticker.makeWay();
    return requireNonNull(spec).commandLine().getOut();
  }

  /** Writes a line to standard error, which is for progress and notes. */
  final void tell(String line) {
    ticker.say(line);
  }

  private PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }

  /** Returns the options that were given, in the order of their names. */
  final List<OptionSpec> options() {
    return requireNonNull(spec).options().stream()
        .filter(option -> !option.stringValues().isEmpty())
        .sorted(Comparator.comparing(OptionSpec::longestName))
        .toList();
  }

  /** Prints a document if JSON is wanted, and otherwise lines for a person. */
  final int answer(Json document, List<?> lines) {
    if (json) {
      document.writeTo(out());
    } else {
      lines.forEach(line -> out().println(spell(line).stripTrailing()));
    }
    return ExitStatus.ANSWERED;
  }

  /** Tells the user something that is not a result. */
  final void note(Object message) {
    tell("note: " + Text.printable(inRow(spell(message))));
  }

  /** Puts the name of the row that this thread is working on before a text that lacks it. */
  final String inRow(String text) {
    return row.get() == null || text.startsWith(row.get()) ? text : row.get() + ": " + text;
  }

  /** Makes text of a message, with its remedies as this user would give them. */
  final String spell(Object message) {
    return Flags.spell(message, err());
  }
}
