package org.cncphase.io.array;

import static com.google.common.base.Preconditions.checkState;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Archive;
import org.cncphase.io.source.Limits;
import org.cncphase.io.source.TextDecoder;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Turns each sheet of an .xlsx workbook into text with tabs, one line for a row, for the readers of
 * text. The fastexcel library allocates whatever a cell claims, so the parts are checked first.
 */
final class XlsxFormat {
  private static final String KIND = "an .xlsx workbook";
  private static final int MAX_COLUMNS = 16_384;
  private static final int MAX_ROWS = 1 << 20;
  private static final int MAX_TEXT = 1 << 20;
  private static final int MAX_DIGITS = 1000;
  private static final int MAX_ARRAY_FORMULAS = 100;

  /** Empty sheets are looked for in workbooks of up to this many. */
  private static final int FEW_SHEETS = 8;

  private static final Pattern ADDRESS = Pattern.compile("[A-Z]{1,3}+\\d{1,7}+");
  private static final Pattern ERROR = Pattern.compile("#(?:N/A|[A-Z/0_]++[!?]?)");
  private static final Pattern NUMBER = Pattern.compile("\\t*+[-+(\"]*+[\\d.][^\\t]*+");

  /** A format shows a date or a time if it has one of these letters outside quotes and brackets. */
  private static final Pattern DATE =
      Pattern.compile("(?i)(?:\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|[^dmyhs])*+[dmyhs]");

  /** The numbers of the built-in formats for dates and times. */
  private static final Pattern DATE_ID = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

  private final byte[] bytes;
  private boolean styled;

  /** Whether the workbook was saved without being computed, so its formulas have no values. */
  private boolean stale;

  private boolean stringsDeclared;
  private double strings;
  private long lastString = -1;
  private double area;

  private XlsxFormat(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Lists the sheets that are not empty, with their texts. */
  static Map<String, Supplier<String>> sheets(byte[] bytes, Archive zip) {
    return Limits.guarded(KIND, () -> new XlsxFormat(bytes).sheets(zip));
  }

  private Map<String, Supplier<String>> sheets(Archive zip) throws IOException, XMLStreamException {
    Limits.checkBytes(zip.size());
    for (String name : zip.names()) {
      byte[] part = zip.get(name);
      if (name.matches("(?i).*\\.(?:xml|rels)")) {
        check(part);
      }
    }
    // The library takes a string for empty if it has no table, and seeks a missing one for ever.
    checkState(lastString < (stringsDeclared ? strings : 0));
    Map<String, Supplier<String>> arrays = new LinkedHashMap<>();
    try (ReadableWorkbook book = open()) {
      List<Sheet> sheets = book.getSheets().toList();
      for (Sheet sheet : sheets) {
        int index = sheet.getIndex();
        if (sheets.size() > FEW_SHEETS || !isEmpty(sheet)) {
          arrays.put(
              Limits.checkName(sheet.getName()),
              () -> Limits.guarded(KIND, () -> TextDecoder.plain(text(index))));
        }
      }
    }
    if (arrays.isEmpty()) {
      throw new BadInputException("the workbook's sheets are empty");
    }
    return arrays;
  }

  private ReadableWorkbook open() throws IOException {
    area = 0;
    return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, false));
  }

  private void check(byte[] part) throws XMLStreamException {
    for (int i = 0, tag = 0; i < part.length; i++) {
      tag = part[i] == '<' ? i : tag;
      Limits.check(i - tag, MAX_TEXT, "bytes in one text");
    }
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLStreamReader xml = factory.createXMLStreamReader(new ByteArrayInputStream(part));
    Multiset<String> counts = HashMultiset.create();
    String cell = "";
    int longest = 0;
    for (int depth = 0; xml.hasNext(); depth -= xml.isEndElement() ? 1 : 0) {
      if (xml.next() == XMLStreamConstants.DTD) {
        throw new BadInputException(
            "the workbook declares XML entities, which are never expanded; save it again");
      }
      if (!xml.isStartElement()) {
        continue;
      }
      Limits.checkNesting(++depth);
      String type = String.valueOf(xml.getAttributeValue(null, "t"));
      switch (xml.getLocalName()) {
        case "cellXfs" -> styled = true;
        case "calcPr" ->
            stale =
                String.valueOf(xml.getAttributeValue(null, "fullCalcOnLoad")).matches("1|true")
                    || String.valueOf(xml.getAttributeValue(null, "calcOnSave")).matches("0|false");
        case "sheet" -> Limits.checkArrays(counts.add("sheet", 1) + 1);
        case "si" -> Limits.check(++strings, MAX_ROWS, "shared strings");
        case "row" -> counts.setCount("c", 0);
        case "c" -> {
          String address = xml.getAttributeValue(null, "r");
          checkState(address == null || ADDRESS.matcher(address).matches());
          // The list of formulas to calculate has such elements too, outside any row.
          Limits.check(counts.add("c", depth > 2 ? 1 : 0) + 1.0, MAX_COLUMNS, "cells in a row");
          cell = type;
        }
        case "f" -> {
          // The library searches all array formulas for each cell, and rewrites a shared one for
          // each.
          Limits.check(
              counts.add("f", type.equals("array") ? 1 : 0), MAX_ARRAY_FORMULAS, "array formulas");
          if (type.equals("shared")) {
            longest = Math.max(longest, xml.getElementText().length());
            Limits.check(
                (counts.add("shared", 1) + 1.0) * longest,
                Limits.MAX_BYTES,
                "characters in shared formulas");
          }
        }
        case "v" -> {
          String value = xml.getElementText();
          Limits.check(cell.equals("str") ? 0 : value.length(), MAX_DIGITS, "digits in a number");
          if (cell.equals("s") && !value.isEmpty()) {
            lastString = Math.max(lastString, Long.parseLong(value));
          }
        }
        case "Override" ->
            stringsDeclared |=
                String.valueOf(xml.getAttributeValue(null, "ContentType"))
                    .endsWith(".sharedStrings+xml");
        default -> {}
      }
    }
  }

  /** Returns the rows that hold something. */
  private Stream<Row> rows(Sheet sheet) throws IOException {
    int[] widest = {1};
    return sheet
        .openStream()
        .filter(
            row -> {
              widest[0] = Math.max(widest[0], row.getCellCount());
              area += widest[0];
              Limits.check(area, Limits.MAX_BYTES, "cells, with the empty ones");
              return row.stream().anyMatch(XlsxFormat::isFilled);
            });
  }

  private static boolean isFilled(@Nullable Cell cell) {
    return cell != null
        && (cell.getType() == CellType.NUMBER
            || cell.getFormula() != null
            || !cell.getText().isBlank());
  }

  private boolean isEmpty(Sheet sheet) throws IOException {
    try (Stream<Row> rows = rows(sheet)) {
      return rows.findFirst().isEmpty();
    }
  }

  private String text(int index) throws IOException {
    StringBuilder text = new StringBuilder();
    try (ReadableWorkbook book = open();
        Stream<Row> rows = rows(book.getSheet(index).orElseThrow())) {
      int line = 0;
      int start = 0;
      for (Iterator<Row> next = rows.iterator(); next.hasNext(); ) {
        Row row = next.next();
        List<Cell> cells = row.stream().filter(XlsxFormat::isFilled).toList();
        int number = cells.get(0).getAddress().getRow();
        checkState((number > line || text.isEmpty()) && number < MAX_ROWS);
        if (number > line + 1
            && cells.size() == 1
            && NUMBER.matcher(text).region(start, text.length()).matches()) {
          throw BadInputException.of("row %d: a cell is empty; write 0, or remove it", line + 2);
        }
        start = text.append("\n".repeat(number - line)).length();
        line = number;
        int column = 0;
        for (Cell cell : cells) {
          text.append("\t".repeat(cell.getColumnIndex() - column)).append(text(cell));
          column = cell.getColumnIndex();
          Limits.check(text.length(), Limits.MAX_BYTES / 2, "characters in a sheet");
        }
      }
    }
    return text.append('\n').toString();
  }

  /** Returns what a cell holds, and not what its format shows of that: 25% is 0.25. */
  private String text(Cell cell) {
    Object value =
        cell.getFormula() != null && (stale || cell.getValue() == null)
            ? evaluate(cell.getFormula())
            : cell.getValue();
    if (value instanceof String words
        && cell.getType() != CellType.ERROR
        && !ERROR.matcher(words).matches()) {
      String line = CharMatcher.whitespace().trimAndCollapseFrom(words, ' ');
      // Quotes keep a cell from becoming two, or from hiding those after it in a comment.
      return line.matches("(?![#%])[^,;#%]*+.++") ? '"' + line + '"' : line;
    }
    boolean date =
        cell.getDataFormatId() != null
            && (DATE_ID.matcher(cell.getDataFormatId().toString()).matches()
                || DATE.matcher(Strings.nullToEmpty(cell.getDataFormatString())).lookingAt());
    if (value instanceof BigDecimal number && !date) {
      // Excel keeps 0.354 as 0.35399999999999998, which would hide that it is rounded.
      BigDecimal typed = BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros();
      return typed.scale() < 0 ? typed.toPlainString() : typed.toString();
    }
    throw BadInputException.of(
        "cell %s holds %s",
        cell.getAddress(),
        value == null
            ? "a formula with no value that a spreadsheet has computed; open the workbook in a spreadsheet and save it"
            : value instanceof BigDecimal
                ? "a date or a time, as a spreadsheet makes of 1/2; write a number, or remove it"
                : Ascii.truncate(cell.getText(), 20, "...") + " in place of a number; correct it");
  }

  /** Returns the value of plain arithmetic, or null. A spreadsheet reads powers in its own way. */
  private static @Nullable BigDecimal evaluate(String formula) {
    return Optional.of(formula.replace("PI()", "pi"))
        .filter(
            text ->
                text.length() < MAX_DIGITS
                    && text.matches("(?:[-+*/(). \\d]|E[-+]\\d|pi|(?:SQRT|COS|SIN|EXP)\\()++"))
        .flatMap(text -> BadInputException.attempt(() -> NumberGrammar.evaluate(text)))
        .filter(Double::isFinite)
        .map(BigDecimal::valueOf)
        .orElse(null);
  }
}
