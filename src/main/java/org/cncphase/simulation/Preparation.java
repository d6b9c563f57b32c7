package org.cncphase.simulation;

import java.util.function.Consumer;
import org.cncphase.circuit.Circuit;
import org.cncphase.prepared.Evolution;
import org.cncphase.state.DensityMatrix;

/**
 * The state that a circuit prepares from zeros, averaged over its noise and its outcomes.
 *
 * <pre>{@code
 * DensityMatrix magic = Preparation.of(Circuit.parse("H 0\nT 0"), System.err::println);
 * }</pre>
 */
public final class Preparation {
  private Preparation() {}

  /**
   * Returns the state, with the idle qubits that the text declares if a matrix can hold them. Final
   * measurements are left out, with a note.
   *
   * @throws org.cncphase.base.BadInputException if the matrix or the work would be too large
   */
  public static DensityMatrix of(Circuit circuit, Consumer<String> notes) {
    return Evolution.of(circuit, notes);
  }
}
