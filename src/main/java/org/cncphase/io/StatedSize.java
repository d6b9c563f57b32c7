package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.Caption;
import org.cncphase.io.array.NumberArray;

/** What a file says of the size of its state. Whatever it says must be true of the reading. */
final class StatedSize {
  private static final String IS = "[\"']?(?: *+[=:] *+| ++)";
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  /** One for each of Cirq's qudits. */
  private static final Pattern QID =
      Pattern.compile("qid\\([^()]*?dimension=(\\d{1,9})\\)|(?<=\\w|\\)) \\(d=(\\d{1,9})\\)");

  private static final Pattern DIMS =
      Pattern.compile(
          "(?<![a-z])(?:dims|dimensions|qid_shape)" + IS + "([\\[(][\\[\\](),\\d\\s]{1,400}+)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?<![a-z_])(?:shape|size)[\"']? *+[=:] *+[\\[(]([\\d,\\s]{1,80}+)[\\])]|(?m:^(\\d++(?:[*x]\\d++)*+)(?:-element| (?:matrix|array)))|# (rows: \\d++\\n# columns: \\d++)");
  private static final Pattern DIMENSION =
      Pattern.compile(
          "\"?(?<![a-z])(?:d[\"']? *+[=:] *+|(?:dim|dimension|levels(?=[\"=:]))"
              + IS
              + ")(\\d{1,9}+)(?![.,]\\d)");
  private static final List<String> NUMERALS =
      List.of("single", "one", "two", "three", "four", "five", "six");
  private static final ImmutableMap<String, Integer> NOUNS =
      ImmutableMap.of(
          "qubit", 2, "qutrit", 3, "ququint", 5, "three-level", 3, "3-level", 3, "spin-1", 3);
  private static final Pattern NOUN =
      Pattern.compile("(?<![a-z])(" + String.join("|", NOUNS.keySet()) + ")(?!/)");
  private static final Pattern COUNT =
      Pattern.compile(
          "(?<![\\w.])(\\d{1,3}|"
              + String.join("|", NUMERALS)
              + ")[ _-]?qu(?:bi|tri|quin|di)t|(?:(?<![a-z])(?:n|num|number of)[ _]?qu(?:bi|tri|quin|di)ts|\"qu(?:bi|tri|di)ts)[\"']? *+[=:] *+(\\d{1,3}+)");

  private static final Pattern CODE = Pattern.compile("\\b(?:code|distance|logical)\\b");

  private final String text;

  StatedSize(Caption caption) {
    text = caption.context().toLowerCase(Locale.ROOT);
  }

  private static List<Integer> numbers(String list) {
    return NUMBER.matcher(list).results().map(number -> Integer.parseInt(number.group())).toList();
  }

  private static String value(MatchResult match) {
    return IntStream.rangeClosed(1, match.groupCount())
        .mapToObj(match::group)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  private static double product(List<Integer> factors) {
    return factors.stream().mapToDouble(factor -> factor).reduce(1, (a, b) -> a * b);
  }

  /**
   * Returns the dimensions of the qudits, if the file lists them. Of QuTiP's two lists the larger
   * counts.
   */
  private List<Integer> qudits() {
    List<Integer> qids =
        QID.matcher(text).results().map(qid -> Integer.parseInt(value(qid))).toList();
    return DIMS.matcher(text)
        .results()
        .findFirst()
        .map(
            dims ->
                Splitter.onPattern("[\\])]")
                    .splitToStream(dims.group(1))
                    .map(StatedSize::numbers)
                    .max(Comparator.comparingDouble(StatedSize::product))
                    .orElseThrow())
        .filter(dims -> !dims.isEmpty())
        .orElse(qids);
  }

  /** Refuses an array that has more or fewer numbers than a shape in the file. */
  NumberArray checkShape(NumberArray array) {
    for (MatchResult shape : SHAPE.matcher(text).results().toList()) {
      if (product(numbers(value(shape))) != array.re.length
          && product(numbers(value(shape))) * 2 != array.re.length) {
        throw BadInputException.of(
            "it says '%s', but its numbers are %s",
            shape.group().replace('\n', ' '), array.describe());
      }
    }
    return array;
  }

  /** Returns whether the file gives the shape of a square matrix, or QuTiP's dims of one. */
  boolean isMatrix() {
    return SHAPE
            .matcher(text)
            .results()
            .map(shape -> numbers(value(shape)))
            .anyMatch(axes -> axes.size() == 2 && Collections.min(axes) > 1)
        || DIMS.matcher(text)
            .results()
            .map(dims -> dims.group(1).replaceAll("\\s", ""))
            .anyMatch(dims -> dims.matches("\\[(\\[[2-9][\\d,]*+]),\\1].*"));
  }

  /**
   * Returns the words that are not true of a system, if any. A dimension may be that of one qudit,
   * of all, or of the list of numbers.
   *
   * @param prose whether sentences count, and not only lists of dimensions
   */
  Optional<String> against(Qudits system, int count, boolean prose) {
    List<Integer> listed = qudits();
    double rows = Math.pow(system.d(), system.n());
    if (!listed.isEmpty()) {
      // Some programs give the shape of a matrix as its dims.
      boolean fits =
          product(listed) == rows
              || (listed.size() == 2 && product(listed) == rows * rows && count == rows * rows);
      return fits ? Optional.empty() : Optional.of("the dimensions " + listed);
    }
    // The distance and the length of a code say nothing of its logical state.
    if (!prose || CODE.matcher(text).find()) {
      return Optional.empty();
    }
    return unmet(
            DIMENSION,
            number ->
                DoubleStream.of(system.d(), rows, count)
                    .anyMatch(size -> size == Integer.parseInt(number)))
        .or(() -> unmet(NOUN, noun -> requireNonNull(NOUNS.get(noun)) == system.d()))
        .or(
            () ->
                unmet(
                    COUNT,
                    n ->
                        system.n()
                            == (NUMERALS.contains(n)
                                ? Math.max(1, NUMERALS.indexOf(n))
                                : Integer.parseInt(n))));
  }

  /** Prose may speak of other things too, so one statement of a kind that holds is enough. */
  private Optional<String> unmet(Pattern kind, Predicate<String> holds) {
    List<MatchResult> all = kind.matcher(text).results().toList();
    return all.isEmpty() || all.stream().anyMatch(match -> holds.test(value(match)))
        ? Optional.empty()
        : Optional.of("'" + all.get(0).group() + "'");
  }

  /**
   * Says so if the file's qudits have been cut into smaller ones, as a ququart is into two qubits.
   */
  Optional<String> cut(Qudits system) {
    List<Integer> listed = qudits();
    boolean smaller =
        listed.stream().anyMatch(d -> d > system.d())
            && product(listed) == Math.pow(system.d(), system.n());
    return smaller || (system.d() == 2 && text.contains("ququart"))
        ? Optional.of(
            (listed.size() == 1
                    ? "the file's one qudit of dimension " + listed.get(0) + " stands"
                    : "the file's qudits of a dimension that is not prime stand")
                + " for "
                + system)
        : Optional.empty();
  }
}
