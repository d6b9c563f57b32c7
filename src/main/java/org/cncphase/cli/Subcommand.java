package org.cncphase.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Parallel;
import org.cncphase.io.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: the output streams, {@code --json} and {@code --threads}. */
@Command(sortOptions = false, usageHelpWidth = 100, abbreviateSynopsis = true)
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

  /** Does the work and returns an {@link ExitStatus}. */
  abstract int run() throws IOException;

  @Override
  public final Integer call() throws IOException {
    if (threads < 1 || threads > MAX_THREADS) {
      throw BadInputException.of("--threads must be from 1 to %d, not %d", MAX_THREADS, threads);
    }
    return run();
  }

  /** Returns standard output, which is for results alone. */
  final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  /** Returns standard error, which is for progress and notes. */
  final PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }

  /** Prints a document if JSON is wanted, and otherwise lines for a person. */
  final int answer(Json document, List<?> lines) {
    if (json) {
      document.writeTo(out());
    } else {
      lines.forEach(line -> out().println(line.toString().stripTrailing()));
    }
    return ExitStatus.ANSWERED;
  }

  /** Tells the user something that is not a result. */
  final void note(String message) {
    err().println("note: " + Flags.in(message));
    err().flush();
  }
}
