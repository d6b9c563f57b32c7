package org.cncphase.io.array;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.base.BadInputException;

/** What a column holds, by its name in a header. The first that matches counts. */
enum Column {
  /** What pyQuil adds, which says nothing more about a mean. */
  REMARK("type|(?:raw|calibration|additional)_\\w++"),
  INTERVAL("ci\\d*+"),
  ERROR(
      "(?:(?:std|standard|stat)[._ ]*+|\\w+_)?err(?:or)?s?(?:[_ ]?bars?)?|(?:std|standard)[._ ]*+(?:dev\\w*+)?|stds|ensemble_standard_error|sigma|unc\\w*+|se|s[ed]m?|delta|\\+/?-"),
  /** Numbers that are neither means nor amplitudes. */
  OTHER("prob\\w*+.*+|p\\W?[01+-]\\W?|p_?(?:plus|minus|up|down)|var(?:iance)?s?"),
  IMAGINARY(part("(?<![a-z])im(?![a-z])|imag(?!e)|(?-i:Im(?![a-z]))")),
  REAL(part("(?<![a-z])re(?![a-z])|real(?!i)|(?-i:Re(?![a-z]))")),
  COUNT("(?:total_|n_?)?(?:shots|counts?)|n|num\\w*+|occurrences|frequency"),
  VALUE("(?:amp|val|coef|exp(?:ect|val)|mean)\\w*+(?: values?)?|evs?"),
  SETTING("(?:setting|bas[ie]s|meas|pauli|label|observable|operator|ket|index)\\w*+"),
  OUTCOME("(?:outcome|result|bit|state|string)\\w*+"),
  UNKNOWN("(?s).*+");

  private final Pattern names;

  Column(String names) {
    this.names = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
  }

  static Column of(String name) {
    return Arrays.stream(values())
        .filter(column -> column.names.matcher(name).matches())
        .findFirst()
        .orElseThrow();
  }

  static List<Column> of(List<String> names) {
    // Only side by side are x_r and x_i surely parts.
    boolean pair =
        Stream.of(".+_r", ".+_i")
            .allMatch(end -> names.stream().anyMatch(name -> name.matches(end)));
    return names.stream()
        .map(name -> of(pair ? name.replaceFirst("_r$", "_re").replaceFirst("_i$", "_im") : name))
        .toList();
  }

  /** A part is named by one word, or by two such as "real part" and "Im psi". */
  private static String part(String word) {
    return "(?:(?:psi|rho|amp\\w*+|value) |\\S{0,40}?)(?:"
        + word
        + ")\\S*+(?: (?:part|component|amp\\w*+|val\\w*+|coef\\w*+|psi|rho)(?: of \\S++)?)?";
  }

  boolean isLabel() {
    return this == SETTING || this == OUTCOME;
  }

  boolean isValue() {
    return this == VALUE || this == REAL;
  }

  boolean isError() {
    return this == ERROR || this == INTERVAL;
  }

  /** Makes one number of each row, from the columns that hold its parts and its error bar. */
  static NumberArray combine(NumberArray table, List<String> names) {
    List<Column> columns = of(names);
    int value = Iterables.indexOf(columns, Column::isValue);
    // A name that is not known can be the value's only where the value usually stands.
    value =
        value < 0 && (columns.get(0) == REMARK || columns.get(0).compareTo(COUNT) >= 0) ? 0 : value;
    int imaginary = table.isReal() ? columns.indexOf(IMAGINARY) : -1;
    int error = Iterables.indexOf(columns, Column::isError);
    if (value < 0) {
      throw BadInputException.of(
          "the header '%s' says that the values are neither means nor amplitudes; convert them",
          Ascii.truncate(String.join(",", names), 40, "..."));
    }
    for (int k = 0; k < names.size(); k++) {
      if (k != value && k != imaginary && k != error) {
        throw unclear(", '" + Ascii.truncate(names.get(k), 40, "...") + "',");
      }
    }
    NumberArray numbers = table.column(value);
    numbers = imaginary < 0 ? numbers : numbers.withImaginary(table.column(imaginary));
    numbers = error < 0 ? numbers : numbers.withErrors(table.column(error));
    return columns.contains(INTERVAL) ? numbers.with(Sign.INTERVALS) : numbers;
  }

  static BadInputException unclear(String name) {
    return BadInputException.of(
        "a column%s may be error bars, imaginary parts or something else; head the columns as label,value,error or label,re,im, and remove any other columns",
        name);
  }
}
