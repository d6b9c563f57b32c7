package org.cncphase.base;

import java.util.List;
import java.util.stream.Collectors;

/** Writes CSV rows in which text stays text. */
@Internal
public final class Csv {
  private Csv() {}

  /** Returns a row with its line end. Numbers are written in full, and anything else as text. */
  public static String row(List<?> cells) {
    return cells.stream()
        .map(cell -> cell instanceof Number ? cell.toString() : text(String.valueOf(cell)))
        .collect(Collectors.joining(",", "", "\n"));
  }

  /** Quotes where needed, and puts an apostrophe before what a spreadsheet would evaluate. */
  private static String text(String cell) {
    String inert = cell.matches("(?s)(\\s*[=+\\-@]|[\\t\\r]).*") ? "'" + cell : cell;
    return inert.matches("(?s).*[\",;\\t\\r\\n].*")
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }
}
