package org.cncphase.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The table of commands. */
final class Commands {
  private Commands() {}

  /** Returns the commands by name. */
  static Map<String, Supplier<Subcommand>> all() {
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    byTask().values().forEach(commands::putAll);
    return commands;
  }

  /** Returns the commands under the headings of the help. */
  private static Map<String, Map<String, Supplier<Subcommand>>> byTask() {
    return ImmutableMap.of(
        "Decide a state",
        ImmutableMap.of(
            "analyze",
            AnalyzeCommand::new,
            "threshold",
            ThresholdCommand::new,
            "sweep",
            SweepCommand::new,
            "copies",
            CopiesCommand::new),
        "Check and read a saved result",
        ImmutableMap.of(
            "verify",
            VerifyCommand::new,
            "explain",
            ExplainCommand::new,
            "operators",
            OperatorsCommand::new),
        "Run a circuit",
        ImmutableMap.of(
            "simulate",
            SimulateCommand::new,
            "estimate",
            EstimateCommand::new,
            "gates",
            GatesCommand::new),
        "Compare the regions, and draw them",
        ImmutableMap.of(
            "survey",
            SurveyCommand::new,
            "merge",
            MergeCommand::new,
            "slice",
            SliceCommand::new,
            "plot-noise",
            PlotNoiseCommand::new,
            "plot-survey",
            PlotSurveyCommand::new,
            "plot-wigner",
            PlotWignerCommand::new),
        "Explore the phase space",
        ImmutableMap.of(
            "enumerate",
            EnumerateCommand::new,
            "classify",
            ClassifyCommand::new,
            "noncommuting",
            NoncommutingCommand::new,
            "lambda",
            LambdaCommand::new),
        "Set up the shell",
        ImmutableMap.of("completion", CompletionCommand::new, "serve", ServeCommand::new));
  }

  /** Returns the list of commands in the help. */
  static String list(CommandLine.Help help) {
    StringBuilder text = new StringBuilder();
    byTask()
        .forEach(
            (task, commands) -> {
              text.append(String.format("%n%s:%n", task));
              Maps.filterKeys(help.subcommands(), commands::containsKey)
                  .forEach(
                      (name, command) ->
                          text.append(
                              String.format(
                                  "  %-13s %s%n",
                                  name, command.commandSpec().usageMessage().description()[0])));
            });
    return text.toString();
  }
}
