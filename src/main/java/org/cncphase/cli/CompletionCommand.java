package org.cncphase.cli;

import java.util.List;
import org.cncphase.io.Json;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** The command {@code completion}. */
@Command(
    description = "Print a completion script for bash or zsh.",
    footer = "  source <(cnc completion)")
final class CompletionCommand extends Subcommand {
  @Override
  int run() {
    String script = AutoComplete.bash("cnc", Main.parser(""));
    return answer(Json.of("script", script), List.of(script));
  }
}
