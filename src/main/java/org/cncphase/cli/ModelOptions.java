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
      description = "Any of cnc, wigner and stabilizer (default: all that exist for this d).")
  private List<Model> chosen = new ArrayList<>();

  Model[] chosen() {
    return chosen.toArray(Model[]::new);
  }

  boolean includes(Model model) {
    return chosen.isEmpty() || chosen.contains(model);
  }

  /**
   * Returns the chosen models that exist for the system, refusing any whose program it is beyond.
   */
  List<Model> forSystem(Qudits qudits) {
    List<Model> models = Reach.existing(chosen, qudits);
    models.forEach(model -> Reach.check(model, qudits));
    return models;
  }
}
