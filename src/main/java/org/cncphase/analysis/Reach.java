package org.cncphase.analysis;

import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.state.DensityMatrix;

/** The sizes that the analyser takes. */
@Internal
public final class Reach {
  private static final int MAX_LABELS = 6561;
  private static final int MAX_QUICK_LABELS = 1024;

  private Reach() {}

  /** Returns whether a model can be analysed on a system. */
  public static boolean covers(Model model, Qudits qudits) {
    return model == Model.WIGNER
        ? qudits.d() > 2 && Math.pow(qudits.d(), qudits.n()) <= DensityMatrix.MAX_DIMENSION
        : Math.pow(qudits.d(), 2.0 * qudits.n()) <= MAX_LABELS;
  }

  /** Refuses what {@link #covers} does not. */
  public static void check(Model model, Qudits qudits) {
    if (model == Model.WIGNER && qudits.d() == 2) {
      throw new BadInputException("the Wigner model needs an odd d, and these are qubits");
    }
    DensityMatrix.checkSize(qudits);
    if (!covers(model, qudits)) {
      throw BadInputException.of(
          "a state of %s is beyond reach of the %s model, which takes up to six qubits, four"
              + " qutrits, two qudits of d = 7 or one of d = 79%s",
          qudits, model.title(), qudits.d() > 2 ? "; --models wigner goes further" : "");
    }
  }

  /**
   * Returns whether any state closes in about a minute: five qubits, three qutrits, two ququints.
   */
  public static boolean isQuick(Qudits qudits) {
    return Math.pow(qudits.d(), 2.0 * qudits.n()) <= MAX_QUICK_LABELS;
  }
}
