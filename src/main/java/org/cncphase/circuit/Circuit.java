package org.cncphase.circuit;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;

/**
 * Clifford gates, Pauli measurements, Pauli noise, feedback and T gates on qudits of one prime
 * dimension. Immutable.
 *
 * <pre>{@code
 * Circuit bell = Circuit.parse("DIM 3\nH 0\nCX 0 1\nM 0 1");
 * }</pre>
 */
public final class Circuit {
  private final int d;
  private final List<Operation> operations;
  private final Map<Integer, Integer> slots;
  private final int measurements;
  private final int tGates;
  private final long length;
  private final boolean branches;
  private final List<String> notes;

  Circuit(
      int d,
      List<Operation> operations,
      Map<Integer, Integer> slots,
      int measurements,
      int tGates,
      long length,
      boolean branches,
      Collection<String> notes) {
    this.d = d;
    this.operations = ImmutableList.copyOf(operations);
    this.slots = ImmutableMap.copyOf(slots);
    this.measurements = measurements;
    this.tGates = tGates;
    this.length = length;
    this.branches = branches;
    this.notes = ImmutableList.copyOf(notes);
  }

  /**
   * Reads Stim's format, extended to qudits.
   *
   * @throws BadInputException with the line number, for anything else
   */
  public static Circuit parse(String text) {
    return parse(text, Dialect.STIM);
  }

  /** Reads a circuit in the given format. */
  public static Circuit parse(String text, Dialect dialect) {
    return dialect == Dialect.STIM ? StimParser.parse(text) : ChpParser.parse(text);
  }

  /** Returns the dimension of each qudit. */
  public int d() {
    return d;
  }

  /** Returns the number of outcomes in one shot. */
  public int measurementCount() {
    return measurements;
  }

  /** Returns the number of T gates, with loops unrolled. */
  public int tGateCount() {
    return tGates;
  }

  /** Returns remarks for the user on text that may not mean what its author meant. */
  public List<String> notes() {
    return notes;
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

  /** Returns whether anything but a Pauli operator depends on an outcome. */
  @Internal
  public boolean branches() {
    return branches;
  }
}
