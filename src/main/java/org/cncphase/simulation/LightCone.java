package org.cncphase.simulation;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Operation;
import org.cncphase.circuit.Pauli;

/**
 * Drops what cannot affect some outcomes of a circuit, so that a sum over paths does not branch on
 * it. It goes back from the end as far as the last loop or condition, and keeps all noise.
 */
final class LightCone {
  private final BitSet places;
  private final BitSet qudits = new BitSet();
  private int recorded;
  private boolean latest;

  private LightCone(Circuit circuit, BitSet places) {
    this.places = (BitSet) places.clone();
    recorded = circuit.measurementCount();
  }

  /** Returns a circuit whose record has the same distribution at the given places. */
  static Circuit of(Circuit circuit, BitSet places) {
    LightCone cone = new LightCone(circuit, places);
    List<Operation> kept = new ArrayList<>();
    boolean pruning = true;
    for (Operation step : Lists.reverse(circuit.operations())) {
      pruning &= !(step instanceof Operation.Repeat || step instanceof Operation.If);
      if (!pruning || cone.needs(step)) {
        kept.add(step);
      } else if (step instanceof Operation.Measure measure && measure.recorded()) {
        kept.add(Operation.Measure.ZERO);
      }
    }
    return circuit.withOperations(Lists.reverse(kept));
  }

  private boolean needs(Operation step) {
    if (step instanceof Operation.Unitary gate) {
      return reaches(false, gate.first(), gate.second());
    } else if (step instanceof Operation.Inject inject) {
      return reaches(false, inject.qudit());
    } else if (step instanceof Operation.Rotate rotation) {
      return reaches(false, rotation.qubit());
    } else if (step instanceof Operation.Measure measure) {
      int place = measure.recorded() ? --recorded : recorded - measure.overwrites();
      boolean read = latest || (measure.writes() && places.get(place));
      latest = false;
      return reaches(read, support(measure.observable()));
    } else if (step instanceof Operation.Feedback feedback) {
      boolean needed = reaches(false, support(feedback.pauli()));
      if (needed && feedback.lookback() == Operation.LATEST) {
        latest = true;
      } else if (needed) {
        places.set(recorded - feedback.lookback());
      }
      return needed;
    }
    recorded -= ((Operation.Noise) step).mode() == Operation.Noise.Mode.HERALDED ? 1 : 0;
    return true;
  }

  private static int[] support(Pauli pauli) {
    return IntStream.range(0, pauli.weight()).map(pauli::qudit).toArray();
  }

  /** Returns whether an operation on these qudits matters, and if so adds them to the cone. */
  private boolean reaches(boolean anyway, int... touched) {
    boolean matters = anyway || IntStream.of(touched).anyMatch(qudits::get);
    if (matters) {
      IntStream.of(touched).forEach(qudits::set);
    }
    return matters;
  }
}
