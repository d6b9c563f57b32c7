package org.cncphase.io;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;

/**
 * A table of means whose header names its columns, in any order and perhaps among others, as pyQuil
 * gives one.
 */
final class ResultsTable {
  private static final List<String> COLUMNS =
      List.of(
          "setting|pauli|label|observable|operator",
          "expectation|mean|value|expval",
          "(?:std[_ ]?|standard[_ ])?err(?:or)?|sigma|sem?|uncertainty");

  /** Columns that say nothing more about the means. */
  private static final String OTHERS =
      "type|(?:total_|n_?|num_)?(?:shots|counts)|n|(?:raw|calibration|additional)_\\w++|";

  /** What was prepared, an arrow that is no ASCII, and what was measured. */
  private static final Pattern SETTING =
      Pattern.compile("(.*?)(?:\\?++|->)\\(1(?:\\.0)?[-+]0j\\)\\*(I|(?:[XYZ]\\d++\\*?)++)");

  private static final int MAX_COLUMNS = 50;

  private ResultsTable() {}

  /**
   * Returns such a table as rows of label, value and error on the same lines; any other text as it
   * is.
   */
  static String plain(String text) {
    List<String> lines = text.lines().toList();
    int first = Iterables.indexOf(lines, line -> !line.isBlank() && !line.startsWith("#"));
    String head = first < 0 ? "" : lines.get(first).toLowerCase(Locale.ROOT);
    String delimiter = head.contains(";") ? ";" : head.contains("\t") ? "\t" : ",";
    Splitter splitter =
        Splitter.on(delimiter).trimResults(CharMatcher.anyOf(" \"")).limit(MAX_COLUMNS);
    List<String> header = splitter.splitToList(head);
    List<Integer> places =
        COLUMNS.stream()
            .map(names -> Iterables.indexOf(header, name -> name.matches(names)))
            .toList();
    if (places.contains(-1)
        || header.stream().filter(name -> !name.matches(OTHERS)).count() > places.size()) {
      return text;
    }
    StringBuilder rows =
        new StringBuilder("\n".repeat(first) + "label,value,error\n".replace(",", delimiter));
    Set<String> prepared = new HashSet<>();
    for (int i = first + 1; i < lines.size(); i++, rows.append('\n')) {
      List<String> cells = splitter.splitToList(lines.get(i));
      if (cells.stream().allMatch(String::isEmpty) || lines.get(i).startsWith("#")) {
        continue;
      }
      if (cells.size() != header.size()) {
        throw BadInputException.of(
            "line %d has %d cells, and the header has %d", i + 1, cells.size(), header.size());
      }
      List<String> own = Lists.transform(places, cells::get);
      Matcher setting = SETTING.matcher(own.get(0));
      if (setting.matches() && prepared.add(setting.group(1)) && prepared.size() > 1) {
        throw BadInputException.of(
            "line %d prepares another state than the lines above; give the rows of one state",
            i + 1);
      }
      rows.append(
          String.join(
              delimiter,
              setting.matches() ? setting.group(2) : own.get(0),
              own.get(1),
              own.get(2)));
    }
    return rows.toString();
  }
}
