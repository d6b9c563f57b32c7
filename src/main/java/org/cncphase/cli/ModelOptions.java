package org.cncphase.cli;

import java.util.ArrayList;
import java.util.List;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import picocli.CommandLine.Option;

/** The choice of models. */
final class ModelOptions {
  @Option(
      names = "--models",
      split = ",",
      paramLabel = "MODEL",
      order = 10,
      description = "Any of cnc, wigner and stabilizer (default: all that exist for this d).")
  private List<Model> chosen = new ArrayList<>();

  boolean isDefault() {
    return chosen.isEmpty();
  }

  boolean includes(Model model) {
    return isDefault() || chosen.contains(model);
  }

  /**
   * Returns the chosen models that exist for the system, refusing any whose program it is beyond.
   */
  List<Model> forSystem(Qudits qudits) {
    List<Model> models = existing(qudits);
    models.forEach(model -> Reach.check(model, qudits));
    return models;
  }

  /** Returns the chosen models that exist for the system, refusing a choice that leaves none. */
  List<Model> existing(Qudits qudits) {
    List<Model> models = Model.applicableTo(qudits).stream().filter(this::includes).toList();
    if (models.isEmpty()) {
      chosen.forEach(model -> Reach.checkExists(model, qudits.d()));
    }
    return models;
  }
}
