package org.cncphase.io;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Spelling;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Factor;
import org.cncphase.state.Ket;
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

  private static final Pattern SIZED =
      Pattern.compile("(ghz|w|dicke|t\\d{1,9}) *\\( *(\\d{1,4}) *(?:, *(\\d{1,4}) *)?\\)");

  private StateNames() {}

  /** Returns the names, with t3, t5 and t7 standing for the whole family. */
  public static List<String> all() {
    return ImmutableList.copyOf(
        Iterables.concat(
            FIXED.keySet(),
            List.of("t3", "t5", "t7", "t7(c)"),
            OF_ANY_DIMENSION.keySet(),
            List.of("ghz(n)", "w(n)", "dicke(n,k)")));
  }

  /** Returns the state if the name fixes its dimension. */
  static Optional<Factor> fixed(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    if (name.equals("t") || name.equals("t2")) {
      throw BadInputException.of(
          "'%s' is ambiguous: say h for the ket (1, e(1/8)), f for the Bloch vector (1,1,1)/sqrt 3,"
              + " or t3, t5, ... for qudits",
          text);
    }
    if (name.matches("t[0-9]{1,9}")) {
      return Optional.of(Factor.of(States.t(Integer.parseInt(name.substring(1)))));
    }
    String family = name.replaceFirst("(?s) *\\(.*", "");
    List<Integer> cubic = name.startsWith("t") ? arguments(name, family, 1) : List.of();
    if (!cubic.isEmpty()) {
      return Optional.of(Factor.of(States.t(Integer.parseInt(family.substring(1)), cubic.get(0))));
    }
    List<Integer> w = arguments(name, "w", 1);
    List<Integer> dicke = w.isEmpty() ? arguments(name, "dicke", 2) : List.of(w.get(0), 1);
    return dicke.isEmpty()
        ? Optional.ofNullable(FIXED.get(name)).map(state -> Factor.of(state.get()))
        : Optional.of(Factor.of(Ket.dicke(dicke.get(0), dicke.get(1))));
  }

  /** Returns the numbers in a name such as dicke(4,2), and nothing for another name. */
  private static List<Integer> arguments(String name, String family, int count) {
    Matcher sized = SIZED.matcher(name);
    if (!sized.matches()
        || !sized.group(1).equals(family)
        || (sized.group(3) == null) != (count == 1)) {
      return List.of();
    }
    return IntStream.range(0, count).mapToObj(i -> Integer.parseInt(sized.group(2 + i))).toList();
  }

  /** Returns the state for each d if the name leaves d open. */
  static Optional<IntFunction<Factor>> open(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    List<Integer> ghz = arguments(name, "ghz", 1);
    return ghz.isEmpty()
        ? Optional.ofNullable(OF_ANY_DIMENSION.get(name))
            .map(state -> d -> Factor.of(state.apply(d)))
        : Optional.of(d -> Factor.of(Ket.ghz(d, ghz.get(0))));
  }

  static BadInputException unknown(String text) {
    if (text.matches("(?i)(ghz|w|dicke)([\\d( ].*)?")) {
      return BadInputException.of(
          "'%s': write ghz(n), w(n) or dicke(n,k), with whole numbers and in quotes", text);
    }
    if (text.matches(".*[./\\\\].*")) {
      return BadInputException.of("%s: no such file", text);
    }
    return BadInputException.of(
        "'%s' is neither a file nor the name of a state; %s",
        text, Spelling.suggestion(text, all()).orElse("the names are " + String.join(", ", all())));
  }
}
