package org.cncphase.io.array;

import com.google.common.collect.Lists;
import com.google.common.collect.Ordering;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;

/** What a file says of its qudits and its size. Whatever it says must be true of the reading. */
public final class StatedSize {
  private static final String IS = "[\"']?(?: *+[=:] *+| ++)";
  private static final String QID =
      "qid\\([^()]*?dimension=(\\d{1,9})\\)|(?<=\\w|\\)) \\(d=(\\d{1,9})\\)";
  private static final String DIMS =
      "(?<![a-z])(?:dims|dimensions|qid_shape)" + IS + "([\\[(][\\[\\](),\\d\\s]{1,400}+)";
  private static final String SHAPE =
      "(?<![a-z_])(?:shape|size)[\"']? *+[=:] *+[\\[(]([\\d,\\s]{1,80}+)[\\])]|(?m:^ *+(\\d++(?:[*x]\\d++)*+)(?:-element| (?:matrix|array)))|# (rows: \\d++\\n# columns: \\d++)";
  private static final String DIMENSION =
      "\"?(?<![a-z])(?:d[\"']? *+[=:] *+|(?:dim|dimension|levels(?=[\"=:]))"
          + IS
          + ")(\\d{1,9}+)(?![.,]\\d)";
  private static final String COUNT =
      "(?<![\\w.])(\\d{1,3}|single|one|two|three|four|five|six)[ _-]?qu(?:bi|tri|quin|di)t|(?:(?<![a-z])(?:n|num|number of)[ _]?qu(?:bi|tri|quin|di)ts|\"qu(?:bi|tri|di)ts)[\"']? *+[=:] *+(\\d{1,3}+)";
  private static final String NOUN =
      "(?<![a-z])(qubit|qutrit|ququint|three-level|3-level|spin-1)(?!/)";
  private static final String LISTED =
      "(?<![a-z] ?)(?:qu[bd]its|wires|qu[bd]it[ _]order)[\"']? *+[=:] *+[\\[(]([^\\n\\]]*+)";
  private static final List<String> NUMERALS =
      List.of("single", "one", "two", "three", "four", "five", "six");

  /** The numbers in a phrase. */
  private record Said(String phrase, List<Integer> numbers) {
    double product() {
      return numbers.stream().mapToDouble(factor -> factor).reduce(1, (a, b) -> a * b);
    }
  }

  private final List<Said> shapes;
  private final List<Said> dimensions;
  private final List<Said> nouns;
  private final List<Said> counts;

  /** The dimension of each qudit, if the file lists them. */
  private final Said listed;

  private final List<String> names;
  private final boolean matrix;
  private final boolean ququarts;

  StatedSize(String words) {
    String text = words.toLowerCase(Locale.ROOT);
    // The distance and the length of a code say nothing of its logical state.
    String prose = found(text, "\\b(code|distance|logical)\\b").findAny().isPresent() ? "" : text;
    shapes = said(text, SHAPE);
    dimensions = said(prose, DIMENSION);
    nouns = said(prose, NOUN);
    counts = said(prose, COUNT);
    String qids = found(words, "(?i)" + LISTED).findFirst().map(list -> list.group(1)).orElse("");
    String dims =
        found(text, DIMS).map(match -> match.group(1).replaceAll("\\s", "")).findFirst().orElse("");
    // Of QuTiP's two lists the larger counts.
    listed =
        said(dims, "([\\d,]*\\d)").stream()
            .max(Comparator.comparingDouble(Said::product))
            .orElse(
                new Said(
                    "",
                    said(qids.contains("Qid") ? qids.toLowerCase(Locale.ROOT) : text, QID).stream()
                        .map(qid -> qid.numbers.get(0))
                        .toList()));
    matrix =
        dims.matches("\\[(\\[[2-9][\\d,]*+]),\\1].*")
            || shapes.stream()
                .anyMatch(shape -> shape.numbers.size() == 2 && Collections.min(shape.numbers) > 1);
    ququarts = text.contains("ququart");
    names = names(qids);
  }

  private static Stream<MatchResult> found(String text, String pattern) {
    return text.isBlank() ? Stream.empty() : Pattern.compile(pattern).matcher(text).results();
  }

  private static List<Said> said(String text, String pattern) {
    return found(text, pattern)
        .map(
            match ->
                new Said(
                    match.group().replace('\n', ' '),
                    numbers(
                        IntStream.rangeClosed(1, match.groupCount())
                            .mapToObj(match::group)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElseThrow())))
        .toList();
  }

  private static List<Integer> numbers(String words) {
    return words.matches("qu.*|.*level|spin-1")
        ? List.of(words.equals("qubit") ? 2 : words.equals("ququint") ? 5 : 3)
        : NUMERALS.contains(words)
            ? List.of(Math.max(1, NUMERALS.indexOf(words)))
            : found(words, "\\d{1,9}").map(number -> Integer.parseInt(number.group())).toList();
  }

  /**
   * Plain numbers that do not count from 0 may be those of a device, and say nothing of the order.
   */
  private static List<String> names(String list) {
    List<String> qids =
        found(list, "(\\w++)\\(([^()]*+)\\)")
            .map(
                qid ->
                    qid.group(1).replace("Qid", "Qubit")
                        + qid.group(2).replaceFirst(", dimension=\\d++", ""))
            .toList();
    List<String> numbers =
        list.matches("[q\\d, '\"]*+\\)?")
            ? Lists.transform(numbers(list.replace("q", "")), String::valueOf)
            : List.of();
    return !qids.isEmpty()
        ? qids
        : IntStream.range(0, numbers.size()).allMatch(k -> numbers.contains(String.valueOf(k)))
            ? numbers
            : List.of();
  }

  /** Returns the names of the qudits from left to right, if the file lists them. */
  public List<String> names() {
    return names;
  }

  /** Numbers some qudits in the order of their names, as Cirq sorts them. */
  public static List<Integer> ranks(List<String> names) {
    // Digits count by their value, and then by their length. A minus sign in a name is no sign.
    List<String> keys = new ArrayList<>();
    for (String name : names) {
      keys.add(
          Pattern.compile(name.contains("'") ? "\\d{1,9}" : "-?\\d{1,9}")
              .matcher(name.replace("'", ""))
              .replaceAll(
                  number ->
                      (5_000_000_000L + Long.parseLong(number.group()))
                          + ":"
                          + number.group().length()));
    }
    if (Set.copyOf(keys).size() < keys.size()) {
      throw new BadInputException("it lists one of its qudits twice");
    }
    return keys.stream().map(Ordering.<String>natural().sortedCopy(keys)::indexOf).toList();
  }

  /** Returns some names in the order of their {@link #ranks}. */
  public static List<String> inOrder(List<String> names) {
    List<Integer> ranks = ranks(names);
    return IntStream.range(0, names.size()).mapToObj(k -> names.get(ranks.indexOf(k))).toList();
  }

  /** Refuses an array that has more or fewer numbers than a shape in the file. */
  void checkShape(NumberArray array) {
    for (Said shape : shapes) {
      if (shape.product() != array.re.length && shape.product() * 2 != array.re.length) {
        throw BadInputException.of(
            "it says '%s', but its numbers are %s", shape.phrase.strip(), array.describe());
      }
    }
  }

  /** Returns whether the file gives the shape of a square matrix, or QuTiP's dims of one. */
  public boolean isMatrix() {
    return matrix;
  }

  /**
   * Returns the words that are not true of a system, if any. A dimension may be that of one qudit,
   * of all, or of the list of numbers.
   *
   * @param prose whether sentences count, and not only lists of dimensions
   */
  public Optional<String> against(Qudits system, int count, boolean prose) {
    double rows = Math.pow(system.d(), system.n());
    if (names.size() != system.n() && new QuditOrder(false, ranks(names)).moves(names.size())) {
      return Optional.of("that it has " + names.size() + " qudits");
    }
    if (!listed.numbers.isEmpty()) {
      // Some programs give the shape of a matrix as its dims.
      boolean fits =
          listed.product() == rows
              || (listed.numbers.size() == 2
                  && listed.product() == rows * rows
                  && count == rows * rows);
      return fits ? Optional.empty() : Optional.of("the dimensions " + listed.numbers);
    }
    return !prose
        ? Optional.empty()
        : againstDimension(system, count).or(() -> unmet(counts, system.n()));
  }

  /** The same for the sentences about d alone. */
  public Optional<String> againstDimension(Qudits system, int count) {
    return unmet(dimensions, system.d(), Math.pow(system.d(), system.n()), count)
        .or(() -> unmet(nouns, system.d()));
  }

  /** Prose may speak of other things too, so one statement of a kind that holds is enough. */
  private static Optional<String> unmet(List<Said> all, double... values) {
    return all.isEmpty() || all.stream().anyMatch(said -> Doubles.contains(values, said.product()))
        ? Optional.empty()
        : Optional.of("'" + all.get(0).phrase + "'");
  }

  /** Returns whether the file lists several qudits, and they are not those of the system. */
  public boolean isNumberedOtherwise(Qudits system) {
    return listed.numbers.size() > 1
        && listed.numbers.size() != system.n()
        && listed.product() == Math.pow(system.d(), system.n());
  }

  /**
   * Says so if the file's qudits have been cut into smaller ones, as a ququart is into two qubits.
   */
  public Optional<String> cut(Qudits system) {
    boolean smaller =
        listed.numbers.stream().anyMatch(d -> d > system.d())
            && listed.product() == Math.pow(system.d(), system.n());
    return smaller || (system.d() == 2 && ququarts)
        ? Optional.of(
            (listed.numbers.size() == 1
                    ? "the file's one qudit of dimension " + listed.numbers.get(0) + " stands"
                    : "the file's qudits of a dimension that is not prime stand")
                + " for "
                + system)
        : Optional.empty();
  }
}
