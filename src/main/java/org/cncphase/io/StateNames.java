package org.cncphase.io;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Spelling;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;

/** The names of states. */
@Internal
public final class StateNames {
  private static final ImmutableMap<String, Supplier<DensityMatrix>> FIXED =
      ImmutableMap.of(
          "h", States::h,
          "f", States::f,
          "cs", States::cs,
          "ccz", States::ccz,
          "hoggar", States::hoggar,
          "strange", States::strange,
          "norrell", States::norrell,
          "hplus", States::hplus);
  private static final ImmutableMap<String, IntFunction<DensityMatrix>> OF_ANY_DIMENSION =
      ImmutableMap.of("zero", States::zero, "plus", States::plus, "mixed", States::mixed);

  private StateNames() {}

  /** Returns the names, with t3, t5 and t7 standing for the whole family. */
  public static List<String> all() {
    return ImmutableList.copyOf(
        Iterables.concat(FIXED.keySet(), List.of("t3", "t5", "t7"), OF_ANY_DIMENSION.keySet()));
  }

  /** Returns the state if the name fixes its dimension. */
  static Optional<DensityMatrix> fixed(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    if (name.equals("t") || name.equals("t2")) {
      throw BadInputException.of(
          "'%s' is ambiguous: say h for the ket (1, e(1/8)), f for the Bloch vector (1,1,1)/sqrt 3,"
              + " or t3, t5, ... for qudits",
          text);
    }
    if (name.matches("t[0-9]{1,9}")) {
      return Optional.of(States.t(Integer.parseInt(name.substring(1))));
    }
    return Optional.ofNullable(FIXED.get(name)).map(Supplier::get);
  }

  /** Returns the state for each d if the name leaves d open. */
  static Optional<IntFunction<DensityMatrix>> open(String text) {
    return Optional.ofNullable(OF_ANY_DIMENSION.get(text.toLowerCase(Locale.ROOT)));
  }

  static BadInputException unknown(String text) {
    if (text.matches(".*[./\\\\].*")) {
      return BadInputException.of("%s: no such file", text);
    }
    return BadInputException.of(
        "'%s' is neither a file nor the name of a state; %s",
        text, Spelling.suggestion(text, all()).orElse("the names are " + String.join(", ", all())));
  }
}
