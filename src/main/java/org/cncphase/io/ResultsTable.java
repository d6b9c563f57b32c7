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
 * A table of results by setting, as pyQuil gives one, with the columns {@code setting}, {@code
 * expectation} and {@code std_err} among others.
 */
final class ResultsTable {
  private static final List<String> COLUMNS = List.of("setting", "expectation", "std_err");
  private static final Splitter CELLS =
      Splitter.on(CharMatcher.anyOf(",;\t")).trimResults(CharMatcher.anyOf(" \""));

  /** What was prepared, an arrow that is no ASCII, and what was measured. */
  private static final Pattern SETTING =
      Pattern.compile("(.*?)(?:\\?++|->)\\(1(?:\\.0)?[-+]0j\\)\\*(I|(?:[XYZ]\\d++\\*?)++)");

  private ResultsTable() {}

  /**
   * Returns such a table as rows of label, value and error on the same lines; any other text as it
   * is.
   */
  static String plain(String text) {
    List<String> lines = text.lines().toList();
    int first = Iterables.indexOf(lines, line -> !line.isBlank() && !line.startsWith("#"));
    List<String> header =
        first < 0 ? List.of() : CELLS.splitToList(lines.get(first).toLowerCase(Locale.ROOT));
    if (!header.containsAll(COLUMNS) || !text.contains("j)*")) {
      return text;
    }
    StringBuilder rows = new StringBuilder("\n".repeat(first) + "label,value,error\n");
    Set<String> prepared = new HashSet<>();
    for (int i = first + 1; i < lines.size(); i++, rows.append('\n')) {
      List<String> cells = CELLS.splitToList(lines.get(i));
      if (cells.stream().allMatch(String::isEmpty) || lines.get(i).startsWith("#")) {
        continue;
      }
      if (cells.size() != header.size()) {
        throw BadInputException.of(
            "line %d has %d cells, and the header has %d", i + 1, cells.size(), header.size());
      }
      List<String> own = Lists.transform(COLUMNS, name -> cells.get(header.indexOf(name)));
      Matcher setting = SETTING.matcher(own.get(0));
      if (!setting.matches()) {
        throw BadInputException.of(
            "line %d: the setting must end in (1+0j)* and a product of Paulis", i + 1);
      }
      if (prepared.add(setting.group(1)) && prepared.size() > 1) {
        throw BadInputException.of(
            "line %d prepares another state than the lines above; give the rows of one state",
            i + 1);
      }
      rows.append(String.join(",", setting.group(2), own.get(1), own.get(2)));
    }
    return rows.toString();
  }
}
