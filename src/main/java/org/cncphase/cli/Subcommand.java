package org.cncphase.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Parallel;
import org.cncphase.io.Json;
import org.cncphase.region.Survey;
import org.cncphase.region.Tally;
import org.cncphase.report.SurveyReport;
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

  /** Prints one line of a report, independently of the locale. */
  @FormatMethod
  final void print(String format, Object... arguments) {
    out().println(String.format(Locale.ROOT, format, arguments).stripTrailing());
  }

  /** Prints the command's JSON document, given its fields. */
  final void printJson(AtomicFile.Content<JsonGenerator> fields) throws IOException {
    Json.writeObject(out(), fields);
  }

  /** Tells the user something that is not a result. */
  final void note(String message) {
    err().println("note: " + Flags.in(message));
    err().flush();
  }

  /** Prints the shares that a survey has found. */
  final void report(Survey survey, Tally tally) throws IOException {
    if (json) {
      printJson(document -> SurveyReport.writeFields(document, survey, tally));
    } else {
      SurveyReport.lines(survey, tally).forEach(line -> print("%s", line));
    }
  }
}
