package org.cncphase.cli;

import picocli.CommandLine.Option;

/** The option that ends a run early. */
final class TimeLimit {
  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Then report the result so far, as Ctrl-C does.")
  double seconds = Double.POSITIVE_INFINITY;
}
