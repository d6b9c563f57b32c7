package org.cncphase.cli;

import com.google.common.collect.Lists;
import java.util.List;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.io.Json;
import org.cncphase.report.Text;
import picocli.CommandLine.Command;

/** The command {@code gates}. */
@Command(description = "List the gates of the circuit language.", footer = "  cnc gates")
final class GatesCommand extends Subcommand {
  @Override
  int run() {
    return answer(
        Json.of(
            "gates",
            Lists.transform(
                List.of(Gate.values()),
                gate -> Json.of("names", gate.names()).put("qubits_only", !gate.existsFor(3)))),
        Text.lines(
            Gate.help(),
            "Structure:",
            "  any d:  DIM d, REPEAT k { ... }, IF rec[-k]=value GATE, CX rec[-k] qudit"));
  }
}
