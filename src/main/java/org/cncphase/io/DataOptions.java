package org.cncphase.io;

import static org.cncphase.base.BadInputException.refuseIf;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * What the user says about measured data.
 *
 * @param shots those of each setting, if the data are frequencies; otherwise 0
 */
record DataOptions(long shots, Set<Outcomes> outcomes, Optional<Path> covariance) {
  static final DataOptions NONE = new DataOptions(0, Set.of(), Optional.empty());

  DataOptions {
    refuseIf(
        outcomes.containsAll(Set.of(Outcomes.REVERSED, Outcomes.DIRECT)),
        "outcomes cannot be both reversed and direct");
  }
}
