package org.cncphase.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import org.cncphase.report.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The table of commands. */
final class Commands {
  /** The commands under the headings of the help. */
  private static final ImmutableMap<String, List<Class<? extends Subcommand>>> BY_TASK =
      ImmutableMap.of(
          "Main commands",
              List.of(
                  AnalyzeCommand.class,
                  CertifyCommand.class,
                  PlanCommand.class,
                  SimulateCommand.class,
                  ThresholdCommand.class,
                  SliceCommand.class),
          "Check and read a saved result",
              List.of(VerifyCommand.class, ExplainCommand.class, OperatorsCommand.class),
          "Study many states",
              List.of(
                  SweepCommand.class,
                  ExtremeCommand.class,
                  CopiesCommand.class,
                  SurveyCommand.class,
                  MergeCommand.class),
          "More on circuits", List.of(EstimateCommand.class, GatesCommand.class),
          "More pictures",
              List.of(PlotNoiseCommand.class, PlotSurveyCommand.class, PlotWignerCommand.class),
          "Explore the phase space",
              List.of(
                  EnumerateCommand.class,
                  ClassifyCommand.class,
                  NoncommutingCommand.class,
                  LambdaCommand.class),
          "Set up the shell", List.of(CompletionCommand.class, ServeCommand.class));

  private Commands() {}

  /** Returns the commands by name: {@code PlotNoiseCommand} is {@code plot-noise}. */
  static Map<String, Class<? extends Subcommand>> all() {
    return Maps.uniqueIndex(Iterables.concat(BY_TASK.values()), Commands::name);
  }

  private static String name(Class<?> command) {
    return CaseFormat.UPPER_CAMEL.to(
        CaseFormat.LOWER_HYPHEN, command.getSimpleName().replace("Command", ""));
  }

  /** Returns the list of commands in the help. */
  static String list(CommandLine.Help help) {
    StringBuilder text = new StringBuilder();
    for (String task : BY_TASK.keySet()) {
      text.append(Text.format("%n%s:%n", task));
      for (Class<?> command : requireNonNull(BY_TASK.get(task))) {
        Command about = command.getAnnotation(Command.class);
        text.append(
            about.hidden()
                ? ""
                : Text.format("  %-13s %s%n", name(command), about.description()[0]));
      }
    }
    return text.toString();
  }
}
