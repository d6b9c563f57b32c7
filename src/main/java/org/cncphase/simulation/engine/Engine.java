package org.cncphase.simulation.engine;

import org.cncphase.circuit.steps.Operation;

/**
 * The quantum state of a batch of shots, as one method holds it. Pauli operators do not come here:
 * they go straight to the {@link Frames}.
 */
interface Engine {
  /** Prepares the inputs. The frames have been cleared. */
  void start();

  /** Applies a Clifford gate. */
  void apply(Operation.Unitary gate);

  /**
   * Measures, and leaves each lane's outcome in a row.
   *
   * @param wanted the only outcome that is of interest, or {@link Selection#ANY}
   */
  void measure(Operation.Measure measure, short[] outcomes, int wanted);

  /** Applies a T gate. */
  void inject(int qudit);

  /** Rotates a qubit about Z. */
  void rotate(int qubit, double halfTurns);

  /** Draws a term of a signed mixture. */
  default int draw(Operation.Draw draw) {
    throw new IllegalStateException("only points can take a signed mixture");
  }

  /** Marks the end of the circuit. */
  default void finish() {}

  /** Returns the sign with which a lane counts, once the circuit has ended. */
  int sign(int lane);
}
