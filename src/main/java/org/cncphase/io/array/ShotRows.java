package org.cncphase.io.array;

import static java.util.Objects.requireNonNull;
import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.CharMatcher;
import com.google.common.collect.FluentIterable;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cncphase.algebra.PauliText;
import org.cncphase.io.array.CountRows.Count;
import org.cncphase.io.source.Limits;

/**
 * Adds up records of single shots, classical shadows among them. An outcome is digits, or for
 * qubits the eigenvalues 1 and -1.
 */
final class ShotRows {
  /** A text is known by so many rows. */
  private static final int FIRST_ROWS = 20;

  private final Map<List<String>, Long> counts = new LinkedHashMap<>();
  private final Map<List<String>, Cursor> places = new HashMap<>();
  private boolean eigenvalues;

  /** Returns the letter of the axis 0, 1 or 2. */
  static String axis(int index) {
    return PauliText.LETTERS.substring(index + 1, index + 2);
  }

  void add(Cursor place, String setting, String outcome) {
    add(place, setting, outcome, 1);
  }

  void add(Cursor place, String setting, String outcome, long times) {
    eigenvalues |= CharMatcher.anyOf("-+").matchesAnyOf(outcome);
    counts.merge(List.of(setting, outcome), times, Long::sum);
    places.putIfAbsent(List.of(setting, outcome), place);
    Limits.check(counts.size(), CountRows.MAX_ROWS, "different shots");
  }

  List<Count> counts() {
    ShotRows digits = new ShotRows();
    for (Map.Entry<List<String>, Long> shot : counts.entrySet()) {
      String outcome = shot.getKey().get(1);
      Cursor place = requireNonNull(places.get(shot.getKey()));
      if (eigenvalues && !(outcome + " ").matches("(?:[-+]?1 )++")) {
        throw place.error("expected the eigenvalues 1 and -1, as in other shots,");
      }
      String plain =
          eigenvalues ? outcome.replaceAll("(?<!-)1", "0").replaceAll("[-+]", "") : outcome;
      digits.add(place, shot.getKey().get(0), plain, shot.getValue());
    }
    List<Count> rows = new ArrayList<>();
    digits.counts.forEach(
        (key, count) ->
            rows.add(
                new Count(
                    requireNonNull(digits.places.get(key))::line,
                    key.get(0),
                    key.get(1),
                    count.toString())));
    return rows;
  }

  /**
   * Reads rows such as XZ,01 or X 1 Z -1, perhaps under the number of qubits; none if the text
   * holds something else.
   */
  static List<Count> read(Document document) {
    FluentIterable<Cursor> all = Document.lines(document.rest());
    Cursor first = all.limit(FIRST_ROWS).firstMatch(line -> shot(line).isPresent()).orNull();
    if (first == null) {
      return List.of();
    }
    FluentIterable<Cursor> lines = Document.lines(first.range(first.at, document.rest().end));
    List<Cursor> above = all.limit(FIRST_ROWS).filter(line -> line.at < first.at).toList();
    Cursor last = above.isEmpty() ? first : above.get(above.size() - 1);
    String letters = shot(first).orElseThrow().get(0);
    boolean sized = last.rest().strip().equals(String.valueOf(letters.length()));
    if (!lines.limit(FIRST_ROWS).allMatch(line -> shot(line).isPresent())
        || Column.of(Table.split(last, false).texts()).stream()
            .anyMatch(c -> c == Column.COUNT || c.isError())) {
      return List.of();
    }
    ShotRows shots = new ShotRows();
    shots.eigenvalues =
        sized && lines.limit(FIRST_ROWS).allMatch(line -> !line.rest().contains("0"));
    // The number of the latest shot of each setting, where the rows have numbers.
    Map<String, Long> settings = new HashMap<>();
    Cursor unnumbered = null;
    boolean repeats = sized;
    for (Cursor line : lines) {
      Optional<List<String>> shot = shot(line);
      if (shot.isEmpty() && !repeats) {
        return List.of();
      }
      List<String> cells =
          shot.orElseThrow(
              () -> line.error("expected a setting and its outcome, as in the other rows,"));
      long number =
          cells.size() > 2 ? Objects.requireNonNullElse(Longs.tryParse(cells.get(2)), -1L) : 0;
      Long before = settings.put(cells.get(0), number);
      repeats |= before != null;
      if (cells.size() > 2
          && (before != null ? number <= before : line.at == first.at && number > 1)) {
        unnumbered = Objects.requireNonNullElse(unnumbered, line);
      }
      shots.add(line, cells.get(0), cells.get(1));
    }
    // Rows whose labels all differ may be means of 0 and 1.
    if (!repeats) {
      return List.of();
    } else if (unnumbered != null) {
      throw unnumbered.error(
          "a first column of numbers must number the shots, from 0 or 1; counts go last,");
    }
    Titles.claim(
        document,
        sized ? last.at : first.at,
        line -> line.sees(Titles.NUMBERS) || CountRows.isSetting(Table.head(line).cell()));
    document.claim(sized ? last.at : first.at, document.rest().end);
    return shots.counts();
  }

  /** Returns the setting and the outcome of a row, and then its number if it starts with one. */
  private static Optional<List<String>> shot(Cursor line) {
    List<String> all = Table.split(line.start(), false).texts();
    List<String> cells =
        all.size() > 2 && Caption.isDigits(all.get(0)) ? all.subList(1, all.size()) : all;
    List<String> number = all.subList(0, all.size() - cells.size());
    if (cells.size() == 2
        && CountRows.isSetting(cells.get(0))
        && cells.get(1).matches("\\d[\\d ]*+")
        && (PauliText.isString(cells.get(0))
            ? cells.get(0).length() == cells.get(1).replace(" ", "").length()
            : cells.get(0).contains(" "))) {
      return Optional.of(FluentIterable.concat(cells, number).toList());
    }
    String letters = cells.stream().filter(PauliText::isString).collect(Collectors.joining());
    List<String> values = cells.stream().filter(cell -> !PauliText.isString(cell)).toList();
    return values.size() == letters.length()
            && letters.matches(PauliText.AXIS + "++")
            && PauliText.isString(cells.get(0))
            && values.stream().allMatch(value -> value.matches("0|[-+]?1"))
        ? Optional.of(FluentIterable.of(letters, String.join(" ", values)).append(number).toList())
        : Optional.empty();
  }

  /**
   * Reads PennyLane's classical shadow: a row of bits for each shot, and one of recipes, which are
   * the axes.
   */
  static List<Count> ofShadow(NumberArray bits, NumberArray recipes) {
    refuseIf(
        bits.shape.size() != 2
            || !bits.shape.equals(recipes.shape)
            || !Arrays.stream(bits.re).allMatch(b -> b == 0 || b == 1)
            || !Arrays.stream(recipes.re).allMatch(r -> r == 0 || r == 1 || r == 2),
        "bits and recipes need a row for each shot, of 0 or 1 and of 0, 1 or 2 for each qubit");
    ShotRows shots = new ShotRows();
    int n = bits.shape.get(1);
    for (int at = 0; at < bits.re.length; at += n) {
      shots.add(
          new Cursor(""),
          Arrays.stream(recipes.re, at, at + n)
              .mapToObj(r -> axis((int) r))
              .collect(Collectors.joining()),
          Arrays.stream(bits.re, at, at + n)
              .mapToObj(b -> b == 0 ? "0" : "1")
              .collect(Collectors.joining()));
    }
    return shots.counts();
  }
}
