package org.cncphase.circuit;

import java.util.Map;
import java.util.Optional;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.circuit.steps.Gate;

/**
 * Hints for an unknown gate. A name that is one letter away is usually another operation, so only
 * other spellings of the same operation are proposed.
 */
final class GateHints {
  // In shorter names an underscore carries meaning: RZ is a reset, and R_Z a rotation.
  private static final int MIN_LENGTH = 5;
  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("ID", "I"),
          Map.entry("HADAMARD", "H"),
          Map.entry("SDG", "S_DAG"),
          Map.entry("SDAG", "S_DAG"),
          Map.entry("TDG", "T_DAG"),
          Map.entry("TDAG", "T_DAG"),
          Map.entry("SX", "SQRT_X"),
          Map.entry("SXDG", "SQRT_X_DAG"),
          Map.entry("TOFFOLI", "CCX"),
          Map.entry("CCNOT", "CCX"),
          Map.entry("MEASURE", "M"),
          Map.entry("DEPOLARISE1", "DEPOLARIZE1"),
          Map.entry("DEPOLARISE2", "DEPOLARIZE2"));

  private GateHints() {}

  /** Returns the words that follow the refusal of an upper-case name. */
  static Message after(String name) {
    String bare = name.replace("_", "");
    return Optional.ofNullable(SPELLINGS.get(bare))
        .or(
            () ->
                Gate.allNames().stream()
                    .filter(known -> known.length() >= MIN_LENGTH)
                    .filter(known -> known.replace("_", "").equals(bare))
                    .findFirst())
        .map(known -> Message.of("did you mean '%s'?", known))
        .orElse(Message.of("%s lists those that are", Remedy.GATES));
  }
}
