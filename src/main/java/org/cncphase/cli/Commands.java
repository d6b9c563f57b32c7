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
    // Analysis.

    // Circuits.

    // Regions.

    // The phase space.

    // Other programs.

    return commands;
  }
}
