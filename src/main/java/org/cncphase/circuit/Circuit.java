package org.cncphase.circuit;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Message;
import org.cncphase.circuit.qasm.QasmParser;
import org.cncphase.circuit.steps.CircuitBuilder.Summary;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Parities;
import org.cncphase.circuit.steps.Pauli;

/**
 * Clifford gates, Pauli measurements, Pauli noise, feedback, T gates and qubit rotations, on qudits
 * of one prime dimension. Immutable.
 *
 * <pre>{@code
 * Circuit bell = Circuit.parse("DIM 3\nH 0\nCX 0 1\nM 0 1");
 * }</pre>
 */
public final class Circuit {

  private final List<Operation> operations;
  private final Map<Integer, Integer> slots;
  private final int measurements;
  private final long length;
  private final double magicNoise;
  private final Summary summary;

  private Circuit(
      List<Operation> operations,
      Map<Integer, Integer> slots,
      int measurements,
      long length,
      double magicNoise,
      Summary summary) {

    this.operations = ImmutableList.copyOf(operations);
    this.slots = ImmutableMap.copyOf(slots);
    this.measurements = measurements;
    this.length = length;
    this.magicNoise = magicNoise;
    this.summary = summary;
  }

  /**
   * Reads OpenQASM if the text starts like it, and otherwise Stim's format, extended to qudits.
   *
   * @throws BadInputException with the line number, for anything else
   */
  public static Circuit parse(String text) {
    return parse(text, QasmParser.recognizes(text) ? Dialect.QASM : Dialect.STIM);
  }

  /** Returns whether a word in capitals starts an instruction of Stim's format. */
  @Internal
  public static boolean isInstruction(String word) {
    return word.matches("DIM|IF|REPEAT") || Gate.namedUpToInverse(word).isPresent();
  }

  /** Reads a circuit in the given format. */
  public static Circuit parse(String text, Dialect dialect) {
    Summary found =
        switch (dialect) {
          case STIM, TSIM -> StimParser.parse(text, dialect == Dialect.TSIM);
          case QASM -> QasmParser.parse(text);
          case CHP -> ChpParser.parse(text);
        };
    return new Circuit(
        found.operations(), found.slots(), found.measurements(), found.length(), 0, found);
  }

  /** Returns this circuit with each T gate consuming the magic state (1 - p) rho + p 1/d. */
  public Circuit withMagicNoise(double p) {
    if (!(p >= 0 && p <= 1)) {
      throw BadInputException.of("the magic noise must be from 0 to 1, not %s", p);
    }
    return new Circuit(operations, slots, measurements, length, p, summary);
  }

  /**
   * Returns this circuit with a last outcome for each of some Pauli products, in place of any that
   * were added to a text that had no measurement.
   *
   * @param products each as a label for some qudits, which are numbered as in the text
   */
  @Internal
  public Circuit withObservables(List<Map<Integer, PauliLabel>> products) {
    Map<Integer, Integer> named = new HashMap<>(slots);
    int declared = summary.declared().orElse(Integer.MAX_VALUE);
    List<Operation> steps =
        new ArrayList<>(operations.subList(0, operations.size() - summary.implied()));
    for (Map<Integer, PauliLabel> product : products) {
      Pauli label =
          Pauli.of(
              product,
              qudit -> {
                refuseIf(
                    qudit >= declared,
                    "the observable acts on qubit %d, but the circuit declares %d, numbered from 0",
                    qudit,
                    declared);
                return named.computeIfAbsent(qudit, key -> named.size());
              });
      steps.add(new Operation.Measure(label, true, 0, 0, 0, products.size() > 1));
    }
    return new Circuit(
        steps,
        named,
        measurements - summary.implied() + products.size(),
        length + products.size() - 1,
        magicNoise,
        summary);
  }

  /** Returns this circuit with a slot for each of some qudits. */
  @Internal
  public Circuit naming(Collection<Integer> qudits) {
    Map<Integer, Integer> named = new HashMap<>(slots);
    qudits.forEach(qudit -> named.putIfAbsent(qudit, named.size()));
    return new Circuit(operations, named, measurements, length, magicNoise, summary);
  }

  /** Returns this circuit with other operations, which leave a record of the same length. */
  @Internal
  public Circuit withOperations(List<Operation> others) {
    return new Circuit(
        others,
        slots,
        measurements,
        Operation.count(others),
        magicNoise,
        summary.recounted(others));
  }

  /** Returns the dimension of each qudit. */
  public int d() {
    return summary.d();
  }

  /** Returns the number of outcomes in one shot. */
  public int measurementCount() {
    return measurements;
  }

  /** Returns the number of T gates, with loops unrolled and with those in larger gates. */
  public int tGateCount() {
    return summary.tGates();
  }

  /** Returns the noise on the magic state of each T gate. */
  public double magicNoise() {
    return magicNoise;
  }

  /** Returns remarks for the user on text that may not mean what its author meant. */
  public List<String> notes() {
    return Lists.transform(remarks(true), Message::toString);
  }

  /** Returns those notes, with or without the one on added measurements. */
  @Internal
  public List<Message> remarks(boolean measured) {
    List<Message> all = new ArrayList<>(summary.notes());
    if (measured && summary.implied() > 0) {
      all.add(Message.of("there is no measurement, so every qubit is measured at the end"));
    }
    return all;
  }

  /** Returns how many qubits the text declares, if its language declares them. */
  @Internal
  public OptionalInt declaredQubits() {
    return summary.declared();
  }

  /** Returns the number of rotations that are neither Clifford nor T gates, with loops unrolled. */
  @Internal
  public int rotationCount() {
    return summary.rotations();
  }

  /** Returns how many final measurements were added to a text that had none. */
  @Internal
  public int impliedMeasurements() {
    return summary.implied();
  }

  /** Returns the number of operations, with loops unrolled. */
  @Internal
  public long length() {
    return length;
  }

  /** Returns the operations. */
  @Internal
  public List<Operation> operations() {
    return operations;
  }

  /** Returns the number by which the operations know each qudit that the text names. */
  @Internal
  public Map<Integer, Integer> slots() {
    return slots;
  }

  /** Returns whether a later measurement may replace the entry that one writes in the record. */
  @Internal
  public boolean mayOverwrite(Operation.Measure measure) {
    return summary.overwritten().contains(measure);
  }

  /**
   * Returns the detectors and the logical observables.
   *
   * @throws BadInputException if their annotations are faulty or too many
   */
  @Internal
  public Parities parities() {
    return summary.annotations().unroll(measurements);
  }

  /** Returns how many observables have Pauli targets. */
  @Internal
  public int probedObservables() {
    return summary.annotations().probed.size();
  }

  /** Returns whether anything but a Pauli operator is conditional. */
  @Internal
  public boolean branches() {
    return summary.branches();
  }
}
