package org.cncphase.analysis;

import java.util.Collection;
import java.util.List;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.state.DensityMatrix;
import org.cncphase.structure.MatrixBounder;

/** The sizes that the analyser takes. */
@Internal
public final class Reach {

  private Reach() {}

  /**
   * Returns whether a model's program takes a system. Beyond that, an analysis gives what the shape
   * does.
   */
  public static boolean covers(Model model, Qudits qudits) {
    return model == Model.WIGNER
        ? qudits.d() > 2 && Math.pow(qudits.d(), qudits.n()) <= DensityMatrix.MAX_DIMENSION
        : MatrixBounder.hasProgram(qudits);
  }

  /** Refuses a model that does not exist for this d. */
  public static void checkExists(Model model, int d) {
    if (model == Model.WIGNER && d == 2) {
      throw new BadInputException("the Wigner model needs an odd d, and these are qubits");
    }
  }

  /** Refuses that, and a system that has no matrix. */
  public static void checkMatrix(Model model, Qudits qudits) {
    checkExists(model, qudits.d());
    DensityMatrix.checkSize(qudits);
  }

  /** Refuses what {@link #covers} does not. */
  public static void check(Model model, Qudits qudits) {
    checkMatrix(model, qudits);
    if (!covers(model, qudits)) {
      throw BadInputException.of(
          "a state of %s is beyond reach of the linear program of the %s model, which takes up to six qubits, four"
              + " qutrits, two qudits of d = 7 or one of d = 79%s",
          qudits, model.title(), qudits.d() > 2 ? "; the Wigner model goes further" : "");
    }
  }

  /** Returns whether a model's program is known to close on any state of a system that it takes. */
  static boolean closes(Model model, Qudits qudits) {
    return MatrixBounder.isQuick(qudits)
        || qudits.n() == 1
        || qudits.equals(new Qudits(2, 6))
        || (qudits.d() <= 3 && model == Model.STABILIZER);
  }

  /** Returns those of some models that exist for a system, or all that do if none is given. */
  public static List<Model> existing(Collection<Model> chosen, Qudits qudits) {
    List<Model> models =
        Model.applicableTo(qudits).stream()
            .filter(model -> chosen.isEmpty() || chosen.contains(model))
            .toList();
    if (models.isEmpty()) {
      chosen.forEach(model -> checkExists(model, qudits.d()));
    }
    return models;
  }
}
