package org.cncphase.circuit.qasm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.steps.CircuitBuilder;
import org.cncphase.circuit.steps.Gate;

/** Reads Braket's pragmas. Any pragma could change the state, so an unknown one is refused. */
record QasmPragmas(
    QasmLexer words, QasmAngles angles, QasmRegisters qubits, CircuitBuilder circuit) {
  private static final Map<String, Gate> CHANNELS =
      Map.ofEntries(
          Map.entry("bit_flip", Gate.X_ERROR),
          Map.entry("phase_flip", Gate.Z_ERROR),
          Map.entry("depolarizing", Gate.DEPOLARIZE1),
          Map.entry("pauli_channel", Gate.PAULI_CHANNEL_1),
          Map.entry("two_qubit_depolarizing", Gate.DEPOLARIZE2),
          Map.entry("two_qubit_dephasing", Gate.PAULI_CHANNEL_2));

  // The places of IZ, ZI and ZZ among the 15 errors of two qubits.
  private static final List<Integer> DEPHASING = List.of(2, 11, 14);

  /** Reads the rest of the line after {@code pragma}. */
  void read() {
    int line = words.line;
    String owner = words.next();
    String kind = owner.equals("braket") ? owner + " " + words.next() : owner;
    switch (kind) {
      case "braket noise" -> noise(words.next());
      case "braket verbatim" -> {}
      case "braket result" -> {
        circuit.line = line;
        circuit.noteOnce(
            "result",
            "the pragma 'braket result' is ignored: it does not change the state or what is measured here");
        while (words.isOnLine(line)) {
          words.next();
        }
      }
      default ->
          throw BadInputException.of(
              "the pragma %s is not supported, and may change the state; write it as gates, or remove it",
              QasmLexer.quote(kind));
    }
    if (words.line != line || words.isOnLine(line)) {
      words.line = line;
      throw new BadInputException("a pragma must take exactly one line, with no semicolon");
    }
  }

  private void noise(String name) {
    Gate gate = CHANNELS.get(name);
    if (gate == null) {
      throw BadInputException.of(
          "the noise %s is not supported; these are: %s",
          QasmLexer.quote(name), String.join(", ", new TreeSet<>(CHANNELS.keySet())));
    }
    words.expect("(");
    List<Double> given = words.listUntil(")", angles::number);
    List<Integer> targets = new ArrayList<>();
    do {
      qubits.read().stream().limit(gate.arity() + 1L).forEach(targets::add);
    } while (targets.size() < gate.arity() && words.accept(","));
    int count = gate == Gate.PAULI_CHANNEL_1 ? 3 : 1;
    if (given.size() != count || targets.size() != gate.arity() || words.peek().equals(",")) {
      throw BadInputException.of(
          "%s takes %d number(s) and %d qubit(s)", name, count, gate.arity());
    }
    circuit.addChannel(
        gate, gate == Gate.PAULI_CHANNEL_2 ? dephasing(given.get(0)) : given, targets);
  }

  private static List<Double> dephasing(double probability) {
    List<Double> weights = new ArrayList<>(Collections.nCopies(15, 0.0));
    DEPHASING.forEach(place -> weights.set(place, probability / DEPHASING.size()));
    return weights;
  }
}
