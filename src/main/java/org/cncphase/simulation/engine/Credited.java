package org.cncphase.simulation.engine;

import java.util.Locale;
import java.util.function.Consumer;
import org.cncphase.circuit.Circuit;

/**
 * A circuit with credit.
 *
 * @param gates the T gates and rotations that were merged with noise, with loops unrolled
 * @param noise the probability that the noise of such a gate strikes, on average
 */
public record Credited(Circuit circuit, long gates, double noise) {
  /** Returns a circuit with no credit. */
  public static Credited none(Circuit circuit) {
    return new Credited(circuit, 0, 0);
  }

  /** Says what was credited, if anything was. */
  public void tell(Consumer<String> notes) {
    if (gates > 0) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "%,d T gate(s) and rotation(s) were credited with noise that strikes each with probability %.4g on average%s",
              gates,
              noise,
              circuit.tGateCount() > 0 && circuit.magicNoise() > 0
                  ? String.format(
                      Locale.ROOT,
                      "; the magic states are left with the noise %.4f",
                      circuit.magicNoise())
                  : ""));
    }
  }
}
