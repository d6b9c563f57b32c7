package org.cncphase.cli;

import java.io.IOException;
import org.cncphase.circuit.Gate;
import org.cncphase.io.Json;
import picocli.CommandLine.Command;

/** The command {@code gates}. */
@Command(
    description = "List the gates of the circuit language.",
    footer = {"", "Example:", "  cnc gates"})
final class GatesCommand extends Subcommand {
  @Override
  int run() throws IOException {
    if (!json) {
      Gate.help().forEach(out()::println);
      print(
          "Structure:%n  any d:  DIM d, REPEAT k { ... }, IF rec[-k]=value GATE, CX rec[-k] qudit");
      return ExitStatus.ANSWERED;
    }
    printJson(
        json -> {
          json.writeArrayFieldStart("gates");
          for (Gate gate : Gate.values()) {
            json.writeStartObject();
            Json.writeStrings(json, "names", gate.names());
            json.writeBooleanField("qubits_only", !gate.existsFor(3));
            json.writeEndObject();
          }
          json.writeEndArray();
        });
    return ExitStatus.ANSWERED;
  }
}
