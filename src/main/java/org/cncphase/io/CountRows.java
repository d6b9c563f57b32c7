package org.cncphase.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.JsonArrays;
import org.cncphase.measured.MeasuredData;

/** Finds counts in a text: a dictionary of dictionaries, or rows of setting, outcome and count. */
final class CountRows {
  private static final Pattern NESTED =
      Pattern.compile(":\\s*+\\{\\s*+[\"'](?:0[xb])?\\d[\\d ,]*+[\"']\\s*+:");
  private static final List<String> COLUMNS =
      List.of(
          "(?i)(?:setting|bas[ie]s|meas|pauli|label|observable)\\w*+",
          "(?i)(?:outcome|result|bit|state|string)\\w*+",
          "(?i)counts?|n|shots|num\\w*+|occurrences|frequency");
  private static final Pattern MEANS =
      Pattern.compile("(?i)\\b(?:mean|value|expect|err|std|sigma)");
  private static final int MAX_TITLES = 1000;
  private static final String SETTING = "(?i)[IXYZ][IXYZ\\d*^ ]*+";

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_YAML_COMMENTS)
          .build();

  /** One count, as it was written. */
  record Row(int line, String setting, String outcome, String count) {}

  private CountRows() {}

  /** Returns the counts, or none if the text holds something else. */
  static List<Row> of(String text) {
    try {
      return NESTED.matcher(text).find() ? nested(text) : table(text);
    } catch (IOException e) {
      throw JsonArrays.refusal(e);
    }
  }

  private static List<Row> nested(String text) throws IOException {
    List<Row> rows = new ArrayList<>();
    Set<String> settings = new HashSet<>();
    try (JsonParser json = FACTORY.createParser(text)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        int line = json.currentTokenLocation().getLineNr();
        List<String> keys = new ArrayList<>();
        for (JsonStreamContext in = json.getParsingContext(); in != null; in = in.getParent()) {
          if (in.getCurrentName() != null
              && !(in.getNestingDepth() == 1 && in.getCurrentName().equals("counts"))) {
            keys.add(0, in.getCurrentName());
          }
        }
        if (token == JsonToken.START_OBJECT && keys.size() == 1 && !settings.add(keys.get(0))) {
          throw BadInputException.of(
              "line %d: the setting '%s' is given twice; add its counts up",
              line, Ascii.truncate(keys.get(0), 40, "..."));
        }
        if (token.isNumeric() && keys.size() == 2) {
          rows.add(new Row(line, keys.get(0), keys.get(1), json.getText()));
          MeasuredData.checkCounts(rows.size());
        } else if (token.isScalarValue() || token == JsonToken.START_ARRAY) {
          throw BadInputException.of(
              "line %d: '%s' is no count; give only settings, as in {\"XZ\": {\"00\": 498, \"01\": 13}}",
              line, Ascii.truncate(String.join(".", keys), 40, "..."));
        }
      }
    }
    return rows;
  }

  /**
   * Rows are counts if a header says so, or if one has an outcome or a count that no mean and no
   * error could be.
   */
  private static List<Row> table(String text) {
    List<Row> rows = new ArrayList<>();
    List<Integer> places = List.of();
    int width = 0;
    boolean counts = false;
    int damaged = 0;
    Iterator<String> lines = text.lines().iterator();
    for (int line = 1; lines.hasNext(); line++) {
      String row = lines.next();
      List<String> all = cells(row.replaceFirst("#.*|^```.*|^sep=.$", ""));
      if (all.stream().allMatch(String::isEmpty)) {
        continue;
      }
      List<String> cells =
          places.isEmpty() || all.size() != width ? all : Lists.transform(places, all::get);
      boolean header =
          rows.isEmpty() && places.isEmpty() && line <= MAX_TITLES && !columns(all).contains(-1);
      if (header) {
        if (all.stream().filter(name -> !name.isEmpty()).count() > COLUMNS.size()) {
          throw BadInputException.of(
              "line %d: counts have the columns setting, outcome and count; remove the others",
              line);
        }
        places = columns(all);
        width = all.size();
      } else if (cells.size() == 3
          && cells.get(0).matches(SETTING)
          && cells.get(1).matches("\\d[\\d ]*+")) {
        rows.add(new Row(line, cells.get(0), cells.get(1), cells.get(2)));
        MeasuredData.checkCounts(rows.size());
        counts |=
            !cells.get(1).matches("[01]") || cells.get(2).matches("-?0*+[1-9]\\d*+(?:\\.\\d*+)?");
      } else if (rows.isEmpty()
          && places.isEmpty()
          && MEANS.matcher(row).find()
          && cells.size() > 2) {
        return List.of();
      } else if (damaged == 0) {
        damaged = line;
      }
    }
    counts |= !places.isEmpty();
    if (counts && damaged > 0) {
      throw BadInputException.of(
          "line %d: expected a setting, an outcome and a count, in plain digits; a title starts with #",
          damaged);
    }
    return counts ? rows : List.of();
  }

  private static List<Integer> columns(List<String> header) {
    return COLUMNS.stream()
        .map(names -> Iterables.indexOf(header, name -> name.matches(names)))
        .toList();
  }

  /** Without delimiters, the last two words are the outcome and the count. */
  private static List<String> cells(String line) {
    if (CharMatcher.anyOf(",;\t").matchesAnyOf(line)) {
      return Splitter.on(CharMatcher.anyOf(",;\t"))
          .trimResults(CharMatcher.anyOf(" \"'"))
          .limit(5)
          .splitToList(CharMatcher.anyOf(",;\t ").trimTrailingFrom(line));
    }
    List<String> words =
        Splitter.on(' ')
            .omitEmptyStrings()
            .trimResults(CharMatcher.anyOf("\"'"))
            .limit(20)
            .splitToList(line);
    int last = words.size() - 1;
    return last < 2
        ? words
        : List.of(
            String.join(" ", words.subList(0, last - 1)), words.get(last - 1), words.get(last));
  }
}
