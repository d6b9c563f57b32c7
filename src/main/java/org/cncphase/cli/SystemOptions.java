package org.cncphase.cli;

import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import picocli.CommandLine.Option;

/** The options that name a system. */
final class SystemOptions {
  @Option(
      names = "-d",
      required = true,
      paramLabel = "D",
      description = "Dimension of a qudit, a prime.")
  private int d;

  @Option(names = "-n", required = true, paramLabel = "N", description = "Number of qudits.")
  private int n;

  Qudits qudits() {
    return new Qudits(d, n);
  }

  /** Returns the system, refusing more qudits than the command takes. */
  Qudits atMost(int limit) {
    if (n > limit) {
      throw BadInputException.of("%d qudits are beyond this command's limit of %d", n, limit);
    }
    return qudits();
  }
}
