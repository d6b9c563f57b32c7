package org.cncphase.circuit;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cncphase.base.Internal;

/** One step of a circuit, on qudits numbered in order of first use. */
@Internal
public sealed interface Operation {
  /** The lookback that means the true outcome of the latest measurement, recorded or not. */
  int LATEST = 0;

  /** Hands over the operations in order, with loops unrolled. A condition is one operation. */
  static void unroll(List<Operation> operations, Consumer<Operation> action) {
    for (Operation step : operations) {
      if (step instanceof Repeat loop) {
        for (long turn = 0; turn < loop.count(); turn++) {
          unroll(loop.body(), action);
        }
      } else {
        action.accept(step);
      }
    }
  }

  /**
   * A Clifford gate.
   *
   * @param action what it does
   * @param first its first qudit
   * @param second its second qudit, or the first again
   */
  record Unitary(Action action, int first, int second) implements Operation {}

  /**
   * A Pauli measurement.
   *
   * @param observable the label; with no qudits, the outcome is 0
   * @param recorded whether the outcome is added to the record
   * @param shift what is added to the recorded outcome
   * @param error the probability that the recorded outcome is a wrong one
   */
  record Measure(Pauli observable, boolean recorded, int shift, double error)
      implements Operation {}

  /**
   * A Pauli operator to the power of an earlier outcome.
   *
   * @param lookback k for rec[-k], or {@link #LATEST}
   * @param pauli the operator
   */
  record Feedback(int lookback, Pauli pauli) implements Operation {}

  /**
   * A random Pauli error.
   *
   * @param probability the probability that it strikes
   * @param error draws the error when it does
   * @param mode how it relates to the record and to other errors
   */
  record Noise(double probability, Function<Chance, Pauli> error, Mode mode) implements Operation {
    /** The kinds of noise. */
    public enum Mode {
      INDEPENDENT,
      /** Records whether it struck. */
      HERALDED,
      /** Starts a chain of errors of which at most one strikes. */
      FIRST,
      /** Continues that chain. */
      ELSE
    }
  }

  /**
   * A T gate, which consumes a fresh magic state.
   *
   * @param qudit its qudit
   */
  record Inject(int qudit) implements Operation {}

  /**
   * A qubit's rotation exp(-i a pi Z / 2) that is neither a Clifford nor a T gate.
   *
   * @param qubit its qubit
   * @param halfTurns a
   */
  record Rotate(int qubit, double halfTurns) implements Operation {}

  /**
   * Operations that happen only after a given outcome. They record nothing.
   *
   * @param lookback k for rec[-k]
   * @param value the outcome
   * @param body the operations
   */
  record If(int lookback, int value, List<Operation> body) implements Operation {}

  /**
   * A loop.
   *
   * @param count the number of turns
   * @param body the operations
   */
  record Repeat(long count, List<Operation> body) implements Operation {}
}
