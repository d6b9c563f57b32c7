package org.cncphase.io;

import java.util.Optional;
import java.util.function.Consumer;
import org.cncphase.base.Internal;
import org.cncphase.circuit.Circuit;
import org.cncphase.state.Factor;

/** Gives the state that a circuit leaves, where that is not simply its whole state from zeros. */
@Internal
public interface CircuitOutputs {
  Optional<Factor> of(Circuit circuit, String name, Consumer<String> notes);
}
