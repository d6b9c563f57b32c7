package org.cncphase.cli;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** The command {@code completion}. */
@Command(
    description = "Print a completion script for bash or zsh.",
    footer = {"", "Example:", "  source <(cnc completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  int run() throws IOException {
    String script = AutoComplete.bash("cnc", Main.parser(""));
    if (json) {
      printJson(json -> json.writeStringField("script", script));
    } else {
      out().print(script);
    }
    return ExitStatus.ANSWERED;
  }
}
