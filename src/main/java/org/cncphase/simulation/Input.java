package org.cncphase.simulation;

import java.util.List;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Decomposition;
import org.cncphase.base.Internal;
import org.cncphase.simulation.input.InputState;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;

/** One factor of a circuit's input. Inputs fill the qudits from 0 up; the rest start in |0>. */
public final class Input {
  private final InputState state;

  private Input(InputState state) {
    this.state = state;
  }

  /** Returns a state, which is analysed as needed. Reusing the result shares that work. */
  public static Input of(DensityMatrix state) {
    return new Input(InputState.of(state));
  }

  /**
   * Returns the state of an analysis, with its decompositions.
   *
   * @throws org.cncphase.base.BadInputException if they do not rebuild the state
   */
  public static Input of(Analysis analysis) {
    return new Input(InputState.of(analysis));
  }

  /** Returns the operator that a decomposition of trace 1 stands for. */
  public static Input of(Decomposition decomposition) {
    return new Input(InputState.of(decomposition));
  }

  /** Returns a product with global noise, whose matrix is built only if it is needed. */
  @Internal
  public static Input ofProduct(ProductState product) {
    return new Input(InputState.ofProduct(product));
  }

  static List<InputState> states(List<Input> inputs) {
    return inputs.stream().map(input -> input.state).toList();
  }

  /** Returns the system. */
  public Qudits qudits() {
    return state.qudits();
  }

  /** Returns how far the rounding of its source may have moved a probability. */
  public double uncertainty() {
    return state.uncertainty();
  }
}
