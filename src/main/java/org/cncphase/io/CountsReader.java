package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableLongArray;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;
import org.cncphase.measured.MeasuredData;
import org.cncphase.measured.Setting;

/**
 * Reads counts by setting. A setting is a letter for each qudit, as in {@code XZ}, or a list of
 * labels, as in {@code Z0*X0 X1} or {@code XX ZZ}. An outcome has a digit for each letter or label.
 */
record CountsReader(boolean littleEndian, OptionalInt stated) {
  private static final Splitter WORDS = Splitter.on(CharMatcher.anyOf(" ,")).omitEmptyStrings();
  private static final Pattern NUMBER = Pattern.compile("(?<=[XYZ])\\d{1,9}");
  private static final Pattern POWER = Pattern.compile("(?<=\\^)\\d{1,3}");
  private static final String BRIEF =
      "short outcomes leave out the digit of each I, and have not lost leading zeros";
  private static final int MAX_LENGTH = 1000;

  /** Returns the counts of a text; nothing if it holds something else. */
  Optional<MeasuredData> read(String text) {
    List<CountRows.Row> rows = CountRows.of(text);
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Map<String, List<CountRows.Row>> groups = new LinkedHashMap<>();
    for (CountRows.Row row : rows) {
      String setting = String.join(" ", WORDS.split(row.setting().toUpperCase(Locale.ROOT)));
      check(
          setting.length() + row.outcome().length() < MAX_LENGTH
              && setting.matches("[IXYZ][IXYZ\\d*^ ]*+"),
          row,
          "a setting is written as XZ or as Z0*X0 X1, not as '"
              + Ascii.truncate(row.setting(), 40, "...")
              + "'");
      check(
          row.outcome().matches("\\d[\\d ,]*+"),
          row,
          "an outcome has a plain digit for each label");
      groups.computeIfAbsent(setting, key -> new ArrayList<>()).add(row);
    }
    groups.keySet().removeIf(setting -> setting.matches("I++"));
    List<String> assumed = new ArrayList<>();
    UnaryOperator<String> renumbered = DataReader.renumbering(groups.keySet(), assumed);
    int n =
        groups.keySet().stream()
            .map(renumbered)
            .flatMap(WORDS::splitToStream)
            .flatMapToInt(
                word ->
                    isLetters(word)
                        ? IntStream.of(word.length())
                        : NUMBER
                            .matcher(word)
                            .results()
                            .mapToInt(k -> Integer.parseInt(k.group()) + 1))
            .reduce(1, Math::max);
    Qudits qudits = new Qudits(stated.orElseGet(() -> dimension(groups.keySet(), rows)), n);
    MeasuredData.checkSize(qudits);
    if (qudits.d() > 2) {
      assumed.add(
          (stated.isPresent()
                  ? ""
                  : "d = " + qudits.d() + ", the least that the digits allow, and ")
              + String.format(
                  Locale.ROOT,
                  "the outcome s is the eigenvalue exp(2 pi i s/%1$d); the label Z0*X0 stands for exp(2 pi i %2$d/%1$d) Z X",
                  qudits.d(),
                  qudits.d() / 2));
    }
    List<Setting> settings = new ArrayList<>();
    long outcomes = 0;
    for (Map.Entry<String, List<CountRows.Row>> group : groups.entrySet()) {
      settings.add(setting(renumbered.apply(group.getKey()), group.getValue(), qudits, assumed));
      outcomes += settings.get(settings.size() - 1).counts().length();
      MeasuredData.checkCounts(outcomes);
    }
    return Optional.of(MeasuredData.ofCounts(settings).assuming(assumed));
  }

  private static boolean isLetters(String word) {
    return word.matches("[IXYZ]++");
  }

  private static void check(boolean holds, CountRows.Row row, String problem) {
    if (!holds) {
      throw BadInputException.of("line %d: %s", row.line(), problem);
    }
  }

  /** Returns the least prime above every digit and every power. Only qubits have a Y. */
  private static int dimension(Set<String> settings, List<CountRows.Row> rows) {
    if (settings.stream().anyMatch(setting -> setting.contains("Y"))) {
      return 2;
    }
    IntStream powers =
        settings.stream()
            .flatMap(setting -> POWER.matcher(setting).results())
            .mapToInt(power -> Integer.parseInt(power.group()));
    IntStream digits = rows.stream().flatMapToInt(row -> row.outcome().chars()).map(c -> c - '0');
    int d = Primes.nextPrime(IntStream.concat(powers, digits).reduce(1, Math::max) + 1);
    if (d > 10) {
      throw new BadInputException(
          "counts are given by setting and outcome, and these outcomes have digits above 6; use withDimension if d is that large");
    }
    return d;
  }

  private Setting setting(
      String text, List<CountRows.Row> rows, Qudits qudits, List<String> assumed) {
    CountRows.Row first = rows.get(0);
    List<String> words = WORDS.splitToList(text);
    boolean perQudit = words.size() == 1 && isLetters(text);
    check(
        words.stream().allMatch(word -> !isLetters(word) || word.length() == qudits.n()),
        first,
        "a string of letters needs one for each of the "
            + qudits
            + "; write a list of labels as X0 Z1");
    List<String> names =
        perQudit
            ? factors(text)
            : Lists.transform(
                words,
                word ->
                    isLetters(word)
                        ? String.join("*", factors(word))
                        : word.replaceAll("(?<=\\d)(?=[XYZ])", "*"));
    List<PauliLabel> all =
        Limits.inFile(
            "line " + first.line(),
            () -> names.stream().map(name -> PauliText.parse(name).observable(qudits)).toList());
    // The qudits of an I may have been measured too; their digits are summed over.
    List<PauliLabel> labels =
        perQudit ? all.stream().filter(label -> !label.isZero()).toList() : all;
    long[] counts = new long[Limits.inFile("line " + first.line(), () -> Setting.outcomes(labels))];
    boolean brief =
        labels.size() < all.size()
            && digits(first.outcome(), qudits.d()).size() == labels.size()
            && (qudits.d() == 2 || stated.isPresent());
    if (brief && !assumed.contains(BRIEF)) {
      assumed.add(BRIEF);
    }
    check(
        !littleEndian || words.size() == 1,
        first,
        "a list of labels gives the order of its own digits, so they cannot be read from the right");
    int length = brief ? labels.size() : all.size();
    Set<List<String>> seen = new HashSet<>();
    for (CountRows.Row row : rows) {
      List<String> digits = digits(row.outcome(), qudits.d());
      check(
          digits.size() == length,
          row,
          "the outcome '"
              + row.outcome()
              + "' needs "
              + length
              + " digits, one for each label of "
              + text
              + "; a spreadsheet may have dropped leading zeros");
      check(
          seen.add(digits),
          row,
          "the outcome " + row.outcome() + " of " + text + " is given twice; add its counts up");
      int index = 0;
      for (int k = 0; k < length; k++) {
        String digit = digits.get(k);
        check(
            digit.length() < 4 && Integer.parseInt(digit) < qudits.d(),
            row,
            "the outcome has the digit " + digit + ", but d = " + qudits.d());
        index =
            length > labels.size() && all.get(k).isZero()
                ? index
                : index * qudits.d() + Integer.parseInt(digit);
      }
      counts[index] += count(row);
    }
    return new Setting(labels, ImmutableLongArray.copyOf(counts));
  }

  /** Returns a label for each letter, in the order in which they are written. */
  private List<String> factors(String letters) {
    return IntStream.range(0, letters.length())
        .mapToObj(
            k ->
                letters.charAt(k) == 'I'
                    ? "I"
                    : letters.charAt(k)
                        + String.valueOf(littleEndian ? letters.length() - 1 - k : k))
        .toList();
  }

  /** Above d = 10 the values of an outcome stand apart. */
  private static List<String> digits(String outcome, int d) {
    return d > 10
        ? WORDS.splitToList(outcome)
        : Splitter.fixedLength(1).splitToList(outcome.replaceAll("[ ,]", ""));
  }

  private static long count(CountRows.Row row) {
    Double count = Doubles.tryParse(row.count());
    String shown = "the count '" + Ascii.truncate(row.count(), 40, "...") + "' ";
    check(count == null || count >= 0, row, shown + "is negative");
    check(
        count != null
            && count == Math.rint(count)
            && count <= Setting.MAX_COUNT
            && !row.count().matches("[1-9]\\d{0,2}\\.000|.*[a-df-zA-DF-Z].*"),
        row,
        shown + "is not a whole number of shots up to 1e12");
    return requireNonNull(count).longValue();
  }
}
