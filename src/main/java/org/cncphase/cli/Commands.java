package org.cncphase.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The table of commands. */
final class Commands {
  private Commands() {}

  /** Returns the commands by name, in the order of the help. */
  static Map<String, Supplier<Subcommand>> all() {
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    commands.put("analyze", AnalyzeCommand::new);
    commands.put("verify", VerifyCommand::new);
    commands.put("explain", ExplainCommand::new);
    commands.put("operators", OperatorsCommand::new);
    commands.put("threshold", ThresholdCommand::new);
    commands.put("copies", CopiesCommand::new);
    commands.put("simulate", SimulateCommand::new);
    commands.put("estimate", EstimateCommand::new);
    commands.put("gates", GatesCommand::new);
    commands.put("survey", SurveyCommand::new);
    commands.put("merge", MergeCommand::new);
    commands.put("slice", SliceCommand::new);
    commands.put("plot-noise", PlotNoiseCommand::new);
    commands.put("plot-survey", PlotSurveyCommand::new);
    commands.put("plot-wigner", PlotWignerCommand::new);
    commands.put("enumerate", EnumerateCommand::new);
    commands.put("classify", ClassifyCommand::new);
    commands.put("noncommuting", NoncommutingCommand::new);
    commands.put("lambda", LambdaCommand::new);
    commands.put("completion", CompletionCommand::new);
    commands.put("serve", ServeCommand::new);

    return commands;
  }
}
