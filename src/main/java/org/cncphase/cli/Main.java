package org.cncphase.cli;

import com.google.common.base.Throwables;
import com.google.common.collect.Maps;
import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Map;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Version;
import org.cncphase.io.source.Sources;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks the command and turns failures into messages and exit statuses. */
@Internal
@Command(
    name = "cnc",
    mixinStandardHelpOptions = true,
    usageHelpWidth = 100,
    synopsisSubcommandLabel = "COMMAND",
    description = {
      "Decides, with proof, whether a state is a mixture of CNC, Wigner or stabilizer",
      "points. If it is, circuits on it can be sampled on a classical computer.",
      "",
      "The main jobs:",
      "  Decide a state        cnc analyze 'strange^2' --noise 0.5",
      "  Certify data          cnc certify counts.json",
      "  Get a distribution    cnc analyze rho.npy --out rho.json",
      "    and simulate        cnc simulate circuit.stim --input rho.json",
      "  Compare the regions   cnc threshold 'strange^2'",
      "                        cnc slice 'strange^2' 'norrell^2' --out slice.pdf",
      ""
    },
    footer = {"", "'cnc COMMAND --help' lists its options, with an example."})
public final class Main {
  private Main() {}

  /** Runs the program and exits with its status. */
  public static void main(String[] arguments) {
    // Otherwise standard input belongs to whatever is running the commands.
    if (arguments.length > 0 && !arguments[0].equals("serve")) {
      Sources.useStandardInput();
    }
    Thread onSignal = new Thread(Deadline::exitUnlessOpen);
    Runtime.getRuntime().addShutdownHook(onSignal);
    int status = ExitStatus.FAILED;
    try {
      status = run(new Console(FileDescriptor.out), new Console(FileDescriptor.err), arguments);
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      } catch (IllegalStateException signalled) {
        status = ExitStatus.UNDECIDED;
      }
    }
    System.exit(status);
  }

  /** Runs one command line on the given streams and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      CommandLine parser = parser(arguments.length == 0 ? "" : arguments[0]);
      parser.setOut(out).setErr(err);
      if (arguments.length == 0) {
        parser.usage(err);
        return ExitStatus.REFUSED;
      }
      if (String.join("", arguments).indexOf('\ufffd') >= 0) {
        err.println(
            "cnc: an argument has a letter that is not in the locale's encoding, "
                + System.getProperty("native.encoding")
                + "; set LC_ALL=C.UTF-8, or write it in that encoding");
        return ExitStatus.REFUSED;
      }
      int status = parser.execute(arguments);
      if (out.checkError()) {
        err.println("cnc: standard output was closed or is full, so the result is incomplete");
        return ExitStatus.FAILED;
      }
      return status;
    } catch (OutOfMemoryError e) {
      return report(e, err, arguments);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Builds the parser; for a known command only that one, since each costs start-up time. */
  static CommandLine parser(String command) {
    CommandLine parser = new CommandLine(new Main());
    Map<String, Class<? extends Subcommand>> commands = Commands.all();
    Maps.filterKeys(commands, name -> name.equals(command) || !commands.containsKey(command))
        .forEach(parser::addSubcommand);
    if (!commands.containsKey(command)) {
      parser.addSubcommand(new CommandLine.HelpCommand());
      parser.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
      parser.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Commands::list);
      parser.getCommandSpec().version("cnc " + Version.current());
    }
    return parser
        .registerConverter(long.class, new Count())
        .registerConverter(Long.class, new Count())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, arguments) -> refuse(e, arguments))
        .setExecutionExceptionHandler(
            (e, line, parsed) ->
                report(e, line.getErr(), parsed.originalArgs().toArray(String[]::new)));
  }

  /**
   * Reads a whole number, which may be written as 1e6 or 1_000_000. As a lambda it would crash Java
   * 17 when the launcher writes its class-data archive.
   */
  private static final class Count implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      try {
        return new BigDecimal(text.replace("_", "")).longValueExact();
      } catch (NumberFormatException | ArithmeticException e) {
        throw new CommandLine.TypeConversionException(
            "'" + text + "' is not a whole number below 2^63");
      }
    }
  }

  private static int refuse(ParameterException failure, String... arguments) {
    CommandLine line = failure.getCommandLine();
    line.getErr().println("cnc: " + failure.getMessage());
    Signposts.after(String.valueOf(failure.getMessage()), arguments)
        .ifPresentOrElse(
            line.getErr()::println,
            () -> UnmatchedArgumentException.printSuggestions(failure, line.getErr()));
    line.getErr().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.REFUSED;
  }

  private static int report(Throwable failure, PrintWriter err, String... arguments) {
    if (failure instanceof BadInputException) {
      String message = Flags.spell(failure, err);
      err.println("cnc: " + message);
      Signposts.after(message, arguments).ifPresent(err::println);
      return ExitStatus.REFUSED;
    }
    if (Throwables.getRootCause(failure) instanceof OutOfMemoryError) {
      err.println(
          "cnc: out of memory; allow more with CNC_JAVA_OPTS=-Xmx8g, or try a smaller size");
      return ExitStatus.REFUSED;
    }
    err.println("cnc: internal fault, please report it with the command that you ran");
    failure.printStackTrace(err);
    return ExitStatus.FAILED;
  }
}
