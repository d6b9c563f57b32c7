package org.cncphase.cli;

import java.math.BigInteger;
import java.util.List;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.io.Json;
import org.cncphase.phasespace.NoncommutingSets;
import org.cncphase.report.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code noncommuting}. */
@Command(
    description = "Give a large set of Pauli operators of which no two commute.",
    footer = "  cnc noncommuting -d 5 -n 2 --exact")
final class NoncommutingCommand extends Subcommand {
  private static final int MAX_QUDITS = 200;
  private static final int MAX_D = 1021;

  @Mixin private SystemOptions system = new SystemOptions();

  @Option(
      names = "--exact",
      description = "Search for the largest set, instead of constructing dn+1 lines.")
  private boolean exact;

  @Override
  int run() {
    Qudits qudits = system.atMost(MAX_QUDITS);
    if (qudits.d() > MAX_D) {
      throw BadInputException.of("d = %d is beyond this command's limit of %d", qudits.d(), MAX_D);
    }
    List<PauliLabel> labels =
        exact ? NoncommutingSets.largest(qudits) : NoncommutingSets.construct(qudits);
    BigInteger bound = NoncommutingSets.upperBound(qudits);
    boolean largest = exact || bound.equals(BigInteger.valueOf(labels.size()));
    String limit = largest ? "no set is larger" : "no set has more than " + bound;
    return answer(
        Json.of(qudits)
            .put("size", labels.size())
            .put("largest", largest)
            .put("upper_bound", bound)
            .put("labels", labels),
        Text.lines(
            qudits + ": " + labels.size() + " pairwise non-commuting lines; " + limit, labels));
  }
}
