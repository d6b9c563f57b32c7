package org.cncphase.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks from the XML of their rows. */
final class Workbooks {
  private Workbooks() {}

  /** The sheets are called a, b and so on. Style 1 is a percentage, and 2 and 3 are dates. */
  static Path write(Path file, String calculation, String strings, String... sheets)
      throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    String type = "' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.";
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/t.xml"
            + type
            + "sharedStrings+xml'/><Override PartName='/xl/s.xml"
            + type
            + "styles+xml'/></Types>");
    parts.put("xl/t.xml", strings);
    parts.put(
        "xl/s.xml",
        "<styleSheet><numFmt numFmtId='164' formatCode='[Red]d/m'/><cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='16'/><xf numFmtId='164'/></cellXfs></styleSheet>");
    StringBuilder names = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int k = 0; k < sheets.length; k++) {
      char name = (char) ('a' + k);
      names.append("<sheet name='%s' r:id='%<s'/>".formatted(name));
      links.append("<Relationship Id='%s' Target='%<s.xml'/>".formatted(name));
      parts.put(
          "xl/" + name + ".xml", "<worksheet><sheetData>" + sheets[k] + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
            + names
            + "</sheets>"
            + calculation
            + "</workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");

    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  static String row(String... texts) {
    return Arrays.stream(texts)
        .map(text -> "<c t='inlineStr'><is><t>" + text + "</t></is></c>")
        .collect(Collectors.joining("", "<row>", "</row>"));
  }

  /** Writes rows as a spreadsheet holds them: decimals as numbers, and all else as text. */
  static Path write(Path file, List<List<String>> rows) throws IOException {
    StringBuilder xml = new StringBuilder();
    for (List<String> row : rows) {
      xml.append("<row>");
      for (String cell : row) {
        xml.append(
            cell.isEmpty()
                ? "<c/>"
                : cell.matches("-?(?:0|[1-9]\\d*)(?:\\.\\d*[1-9])?")
                    ? "<c><v>" + cell + "</v></c>"
                    : "<c t='inlineStr'><is><t>" + cell.replace("<", "&lt;") + "</t></is></c>");
      }
      xml.append("</row>");
    }
    return write(file, "", "<sst/>", xml.toString());
  }
}
