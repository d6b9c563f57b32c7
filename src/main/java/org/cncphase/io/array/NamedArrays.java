package org.cncphase.io.array;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/** Chooses among the arrays of a file, and joins those that are named as the two parts of one. */
final class NamedArrays {
  private static final Pattern REAL =
      Pattern.compile("(?:(?<![A-Za-z])(?i:re(?:al)?)|Re(?:al)?)(?=[_ ]?[Pp]art|[^a-z]|$)");
  private static final CharMatcher JOINT = CharMatcher.anyOf("_-./ ()");

  private static final int MAX_SHOWN = 20;

  /** An array that is taken without its name only if the file has none but such. */
  record Aside(Supplier<NumberArray> array) implements Supplier<NumberArray> {
    @Override
    public NumberArray get() {
      return array.get();
    }
  }

  private NamedArrays() {}

  /** Stands for something that cannot be read, and says why if it is chosen. */
  static Supplier<NumberArray> refused(Object why) {
    return () -> {
      throw BadInputException.of("%s", why);
    };
  }

  /** Returns the names of the arrays that are not set aside, or else all. */
  static Set<String> foremost(Map<String, Supplier<NumberArray>> arrays) {
    Set<String> names = Maps.filterValues(arrays, array -> !(array instanceof Aside)).keySet();
    return names.isEmpty() ? arrays.keySet() : names;
  }

  /** Reads the named array, or the only one if the name is empty. */
  static NumberArray choose(
      Map<String, Supplier<NumberArray>> listed, String name, Consumer<String> notes) {
    if (listed.isEmpty()) {
      throw new BadInputException(
          "it holds no list of numbers, and no single dictionary whose keys are all labels such as XX or 01");
    }
    Map<String, Supplier<NumberArray>> whole = joined(listed, notes);
    Map<String, Supplier<NumberArray>> arrays = new LinkedHashMap<>(listed);
    arrays.putAll(whole);
    Set<String> foremost = foremost(whole);
    String key = name.isEmpty() && foremost.size() == 1 ? foremost.iterator().next() : name;
    // HDF5's tools print a path with a slash before it.
    Supplier<NumberArray> chosen = arrays.getOrDefault(key, arrays.get(key.replaceFirst("^/", "")));
    if (chosen != null) {
      NumberArray array = chosen.get().described(key.matches("Sheet\\d*+") ? "" : key);
      if (key.equals(name) || whole.size() == 1) {
        return array;
      }
      if (isState(array)
          || whole.values().stream().limit(MAX_SHOWN).noneMatch(NamedArrays::isState)) {
        notes.accept("read " + key + ", the only plain array in it; FILE:NAME chooses another");
        return array;
      }
    }
    String names =
        String.join(", ", Iterables.limit(Sets.union(foremost, arrays.keySet()), MAX_SHOWN));
    throw name.isEmpty()
        ? BadInputException.of("it holds several arrays (%s); choose one as FILE:NAME", names)
        : BadInputException.of(
            "it has no array '%s'; it holds %s",
            name, names.isEmpty() ? "one with no name" : names);
  }

  private static boolean isState(NumberArray array) {
    return array.isKet() ? array.isNormalised() : array.resemblesDensityMatrix();
  }

  private static boolean isState(Supplier<NumberArray> array) {
    return BadInputException.attempt(array).filter(NamedArrays::isState).isPresent();
  }

  /** Puts rho in the place of rho_re and rho_im, unless that name is taken. */
  private static Map<String, Supplier<NumberArray>> joined(
      Map<String, Supplier<NumberArray>> arrays, Consumer<String> notes) {
    Map<String, Supplier<NumberArray>> whole = new LinkedHashMap<>(arrays);
    ListMultimap<String, String> spellings = Multimaps.index(arrays.keySet(), Ascii::toLowerCase);
    arrays.forEach(
        (re, real) -> {
          for (Matcher word = REAL.matcher(re); re.length() <= Limits.MAX_NAME && word.find(); ) {
            String before = re.substring(0, word.start());
            String after = re.substring(word.end());
            List<String> partners =
                Stream.of("im", "imag", "imaginary")
                    .flatMap(im -> spellings.get(Ascii.toLowerCase(before + im + after)).stream())
                    .toList();
            String rest = JOINT.trimLeadingFrom(after.replaceFirst("^[_ ]?[Pp]art", ""));
            String stem = JOINT.trimFrom(before + rest);
            if (partners.size() == 1 && !whole.containsKey(stem)) {
              String im = partners.get(0);
              Supplier<NumberArray> imaginary = requireNonNull(arrays.get(im));
              Supplier<NumberArray> sum = () -> sum(re + " and " + im, real, imaginary, notes);
              whole.remove(re);
              whole.remove(im);
              whole.put(
                  stem.isEmpty() ? re + "+" + im : stem,
                  real instanceof Aside ? new Aside(sum) : sum);
            }
          }
        });
    return whole;
  }

  private static NumberArray sum(
      String names,
      Supplier<NumberArray> real,
      Supplier<NumberArray> imaginary,
      Consumer<String> notes) {
    NumberArray re = real.get();
    Limits.checkEntries(2.0 * re.re.length);
    NumberArray im = imaginary.get();
    NumberArray sum =
        Limits.inFile(
            names + " are named as parts of one array; correct them, or choose one as FILE:NAME",
            () -> re.withImaginary(im));
    notes.accept(names + " were read as the real and imaginary parts of one array");
    return re.caption.says(Sign.TEXT) ? sum : sum.withPrecision(Math.max(re.slack[0], im.slack[0]));
  }
}
