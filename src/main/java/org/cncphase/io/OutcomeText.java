package org.cncphase.io;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.CountRows.Count;
import org.cncphase.measured.Setting;

/**
 * How the outcomes and the counts of some rows are written.
 *
 * @param decimal whether an outcome is an integer even without 0x or 0b before it
 * @param reversed whether its digits run the other way from its setting's letters
 * @param shots those of each setting, if the counts are frequencies; otherwise 0
 */
record OutcomeText(boolean decimal, boolean reversed, long shots) {
  private static final Pattern PREFIXED = Pattern.compile("0x\\p{XDigit}{1,7}|0b[01]{1,30}");

  /**
   * Rounded frequencies sum to 1 within this, and those in single precision are right to the next.
   */
  private static final double SUM = 0.03;

  private static final double SINGLE = 1e-7;

  /** Returns the value of an outcome that is an integer. */
  OptionalInt integer(Count row) {
    String text = row.outcome();
    if (PREFIXED.matcher(text).matches()) {
      return OptionalInt.of(Integer.parseInt(text.substring(2), text.startsWith("0x") ? 16 : 2));
    }
    CountsReader.check(
        !decimal || text.matches("0|[1-9]\\d{0,8}"),
        row,
        "a decimal outcome is one integer, with no zero before it");
    return decimal ? OptionalInt.of(Integer.parseInt(text)) : OptionalInt.empty();
  }

  /** Returns the largest outcome that is an integer, or -1. */
  int largest(List<Count> rows) {
    return rows.stream().mapToInt(row -> integer(row).orElse(-1)).reduce(-1, Math::max);
  }

  /**
   * Returns the values of an outcome, in the order of the letters. Above d = 10 they stand apart.
   */
  List<String> digits(Count row, int d, int labels) {
    OptionalInt value = integer(row);
    if (value.isPresent() && value.getAsInt() >= Math.pow(d, labels)) {
      throw BadInputException.of(
          "line %d: the outcome %s is too large for %s at d = %d; %s sets d",
          row.line().getAsInt(), row.outcome(), row.setting(), d, Remedy.DIMENSION);
    }
    String text = value.isPresent() ? Setting.digits(value.getAsInt(), d, labels) : row.outcome();
    List<String> written =
        d > 10
            ? CountsReader.WORDS.splitToList(text)
            : text.replaceAll("[ ,]", "").chars().mapToObj(Character::toString).toList();
    QuditOrder order = new QuditOrder(reversed, List.of());
    return IntStream.range(0, written.size())
        .mapToObj(k -> written.get(order.qudit(k, written.size())))
        .toList();
  }

  /** Refuses data that need an option, and names each that they need. */
  void check(Map<List<PauliText>, List<Count>> settings, int d) {
    boolean fits = !decimal;
    boolean beyond = false;
    boolean frequencies = shots == 0;
    boolean fractions = false;
    for (Map.Entry<List<PauliText>, List<Count>> setting : settings.entrySet()) {
      PauliText first = setting.getKey().get(0);
      int labels =
          setting.getKey().size() == 1 && !first.numbered()
              ? first.width()
              : setting.getKey().size();
      for (Count row : setting.getValue()) {
        fits &=
            labels > 1
                && row.outcome().matches("0|[1-9]\\d{0,8}")
                && Integer.parseInt(row.outcome()) < Math.pow(d, labels);
        beyond |= row.outcome().chars().anyMatch(digit -> digit - '0' >= d);
        frequencies &= number(row) >= 0;
        fractions |= number(row) % 1 != 0;
      }
      frequencies &= areFrequencies(setting.getValue());
    }
    List<Message> needs = new ArrayList<>();
    if (fits && beyond) {
      needs.add(
          Message.of(
              "the outcomes look like integers whose digits in base %d are the values; say so by %s",
              d, Remedy.OUTCOMES.with(Outcomes.DECIMAL)));
    }
    if (frequencies && fractions) {
      needs.add(
          Message.of(
              "the counts are frequencies, and not whole numbers; give the shots of each setting by %s",
              Remedy.SHOTS));
    }
    refuseIf(
        !needs.isEmpty(),
        "%s",
        needs.stream().reduce((a, b) -> Message.of("%s. Also %s", a, b)).orElse(null));
  }

  private static double number(Count row) {
    Double number =
        row.count().matches(".*[a-df-zA-DF-Z].*") ? null : Doubles.tryParse(row.count());
    return number == null ? Double.NaN : number;
  }

  private static boolean areFrequencies(List<Count> rows) {
    return Math.abs(rows.stream().mapToDouble(OutcomeText::number).sum() - 1) < SUM;
  }

  /** Returns the whole counts of one setting's rows. */
  long[] counts(List<Count> rows) {
    boolean scaled = shots > 0 && areFrequencies(rows);
    double rounding = scaled ? shots * (SINGLE + Math.pow(10, -decimals(rows)) / 2) : 0;
    long[] counts = new long[rows.size()];
    for (int k = 0; k < counts.length; k++) {
      Count row = rows.get(k);
      double count = number(row) * (scaled ? shots : 1);
      String shown = "the count '" + Ascii.truncate(row.count(), 40, "...") + "' ";
      String raw =
          "; mitigated counts are no shots, so give the raw ones, or the mitigated means with their standard errors";
      CountsReader.check(!(count < 0), row, shown + "is negative" + raw);
      double slack = count >= 0 ? rounding : 0;
      CountsReader.check(
          Math.abs(count - Math.rint(count)) <= (slack < 0.5 ? slack : shots * SINGLE)
              && count <= Setting.MAX_COUNT
              && (scaled || !row.count().matches("[1-9]\\d{0,2}\\.000")),
          row,
          shown
              + (scaled
                  ? "is no whole number of " + shots + " shots, to its digits"
                  : "is not a whole number of shots up to 1e12")
              + (count % 1 > 0 ? raw : ""));
      counts[k] = Math.round(count);
    }
    long sum = Arrays.stream(counts).sum();
    CountsReader.check(
        shots == 0 || sum == shots,
        rows.get(0),
        "the setting " + rows.get(0).setting() + " has " + sum + " shots in all, and not " + shots);
    return counts;
  }

  private static int decimals(List<Count> rows) {
    return rows.stream()
        .mapToInt(row -> BigDecimal.valueOf(number(row)).scale())
        .max()
        .orElseThrow();
  }

  /** Returns what this way of reading takes for granted. */
  List<String> assumptions(List<Count> rows, Qudits qudits) {
    List<String> all = new ArrayList<>();
    if (qudits.n() > 1 && rows.stream().anyMatch(row -> integer(row).isPresent())) {
      all.add(
          "an outcome is the integer whose digits in base %d are the values, and the first letter of its setting has the %s digit"
              .formatted(qudits.d(), reversed ? "lowest" : "highest"));
    } else if (qudits.n() > 1 && reversed) {
      all.add("the digits of each outcome run the other way from the letters of its setting");
    }
    if (shots > 0) {
      all.add("the frequencies are unrounded counts out of " + shots + " shots in each setting");
    }
    return all;
  }
}
