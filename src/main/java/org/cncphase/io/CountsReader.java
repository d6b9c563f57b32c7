package org.cncphase.io;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableLongArray;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.CountRows;
import org.cncphase.io.array.CountRows.Count;
import org.cncphase.measured.MeasuredData;
import org.cncphase.measured.Setting;

/**
 * Reads counts by setting. A setting is a letter for each qudit, as in {@code XZ}, or a list of
 * labels, as in {@code Z0*X0 X1} or {@code XX ZZ}. An outcome has a digit for each letter or label.
 */
record CountsReader(QuditOrder order, OptionalInt stated, OutcomeText text) {
  static final Splitter WORDS = Splitter.on(CharMatcher.anyOf(" ,")).omitEmptyStrings();
  private static final String BRIEF =
      "short outcomes leave out the digit of each I, and have not lost leading zeros";

  MeasuredData read(List<Count> rows) {
    Map<List<PauliText>, List<Count>> groups = new LinkedHashMap<>();
    for (Count row : rows) {
      check(
          CountRows.isSetting(row.setting()),
          row,
          "a setting is written as XZ or as Z0*X0 X1, not as '"
              + Ascii.truncate(row.setting(), 40, "...")
              + "'");
      check(
          row.outcome().matches("\\d[\\d ,]{0,999}+") || text.integer(row).isPresent(),
          row,
          "an outcome has a plain digit for each label");
      List<PauliText> setting =
          at(
              row,
              () ->
                  WORDS
                      .splitToStream(Ascii.toUpperCase(row.setting()))
                      .map(PauliText::parse)
                      .toList());
      groups.computeIfAbsent(setting, key -> new ArrayList<>()).add(row);
    }
    groups.keySet().removeIf(setting -> setting.size() == 1 && setting.get(0).isIdentity());
    text.check(groups, stated.orElse(2));
    List<PauliText> labels = groups.keySet().stream().flatMap(List::stream).toList();
    List<String> assumed = new ArrayList<>();
    UnaryOperator<PauliText> renumbered = DataReader.renumbering(labels.stream(), assumed);
    int n = labels.stream().map(renumbered).mapToInt(PauliText::width).reduce(1, Math::max);
    Qudits qudits = new Qudits(stated.orElseGet(() -> dimension(labels, rows)), n);
    MeasuredData.checkSize(qudits);
    if (qudits.d() > 2) {
      refuseIf(
          text.largest(rows) > 0 && text.largest(rows) < 1 << n,
          "the integer outcomes are all below 2^%d, as if each qudit gave one bit, which Cirq's histogram does; write them as strings of digits",
          n);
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
    assumed.addAll(text.assumptions(rows, qudits));
    List<Setting> settings = new ArrayList<>();
    long outcomes = 0;
    for (Map.Entry<List<PauliText>, List<Count>> group : groups.entrySet()) {
      settings.add(
          setting(
              group.getKey().stream().map(renumbered).toList(), group.getValue(), qudits, assumed));
      outcomes += settings.get(settings.size() - 1).counts().length();
      MeasuredData.checkCounts(outcomes);
    }
    return MeasuredData.ofCounts(settings).assuming(assumed);
  }

  /** Runs a step, and puts the line of a row before the message of a refusal. */
  private static <T> T at(Count row, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw BadInputException.of("line %d: %s", row.line().getAsInt(), e);
    }
  }

  static void check(boolean holds, Count row, String problem) {
    if (!holds) {
      throw BadInputException.of("line %d: %s", row.line().getAsInt(), problem);
    }
  }

  /** Returns the least prime above every digit and every power. Only qubits have a Y. */
  private int dimension(List<PauliText> labels, List<Count> rows) {
    if (labels.stream().anyMatch(PauliText::needsQubits)) {
      return 2;
    }
    IntStream powers =
        labels.stream()
            .flatMap(label -> label.factors().stream())
            .mapToInt(PauliText.Power::exponent);
    IntStream digits = rows.stream().flatMapToInt(this::values);
    int d = Primes.nextPrime(IntStream.concat(powers, digits).reduce(1, Math::max) + 1);
    if (d > 10) {
      throw BadInputException.of(
          "counts are given by setting and outcome, and these outcomes have digits above 6; use %s if d is that large, and %s if they are integers",
          Remedy.DIMENSION, Remedy.OUTCOMES.with(Outcomes.DECIMAL));
    }
    return d;
  }

  /** An integer shows a value only if its setting has one label. */
  private IntStream values(Count row) {
    return text.integer(row).isEmpty()
        ? row.outcome().chars().map(c -> c - '0')
        : text.integer(row).stream()
            .filter(any -> row.setting().matches(".|\\S*\\d\\S*"))
            .map(value -> Math.min(value, 100));
  }

  private Setting setting(
      List<PauliText> words, List<Count> rows, Qudits qudits, List<String> assumed) {
    Count first = rows.get(0);
    check(
        words.stream().allMatch(word -> word.numbered() || word.width() == qudits.n()),
        first,
        "a string of letters needs one for each of the "
            + qudits
            + "; write a list of labels as X0 Z1");
    check(
        !order.lastFirst() || words.size() == 1,
        first,
        "a list of labels gives the order of its own digits, so they cannot be read from the right");
    boolean perQudit = words.size() == 1 && !words.get(0).numbered();
    List<PauliText> names =
        perQudit
            ? Lists.transform(
                words.get(0).from(order).factors(),
                factor -> new PauliText(List.of(factor), true, false))
            : words;
    List<PauliLabel> all =
        at(first, () -> names.stream().map(name -> name.observable(qudits)).toList());
    // The qudits of an I may have been measured too; their digits are summed over.
    List<PauliLabel> labels =
        perQudit ? all.stream().filter(label -> !label.isZero()).toList() : all;
    long[] counts = new long[at(first, () -> Setting.outcomes(labels))];
    check(
        labels.size() == all.size()
            || text.integer(first).isEmpty()
            || text.largest(rows) >= counts.length,
        first,
        "the integers under "
            + first.setting()
            + " may or may not have a digit for each I; write the outcomes as strings of digits");
    boolean brief =
        labels.size() < all.size()
            && text.digits(first, qudits.d(), all.size()).size() == labels.size()
            && (qudits.d() == 2 || stated.isPresent());
    if (brief && !assumed.contains(BRIEF)) {
      assumed.add(BRIEF);
    }
    int length = brief ? labels.size() : all.size();
    Set<List<String>> seen = new HashSet<>();
    long[] written = text.counts(rows);
    for (int r = 0; r < written.length; r++) {
      Count row = rows.get(r);
      List<String> digits = text.digits(row, qudits.d(), all.size());
      check(
          digits.size() == length,
          row,
          "the outcome '%s' needs %s digits, one for each label of %s; a spreadsheet may have dropped leading zeros"
              .formatted(row.outcome(), length, row.setting()));
      check(
          seen.add(digits),
          row,
          "the outcome "
              + row.outcome()
              + " of "
              + row.setting()
              + " is given twice; add its counts up");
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
      counts[index] += written[r];
    }
    return new Setting(labels, ImmutableLongArray.copyOf(counts));
  }
}
