package org.cncphase.simulation.engine;

import org.cncphase.circuit.Circuit;

/** A circuit with its input laid out for one method: all that the shots of a run share. */
public interface ShotPlan {
  Circuit circuit();

  /** Returns what the circuit's noise has paid for. */
  default Credited credited() {
    return Credited.none(circuit());
  }

  /** Returns the factor by which the sign of a shot is weighted: 1 for a distribution. */
  double norm();

  /** Returns how many shots can run side by side. */
  int lanes();

  /** Returns a rough count of the arithmetic steps that each of many shots takes. */
  double cost();

  /** Returns a batch, which may be run many times. */
  Batch batch(Lanes lanes, Dice dice);
}
