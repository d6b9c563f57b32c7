package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cncphase.io.Containers.assertCounts;
import static org.cncphase.io.Containers.assertGivesItsMatrix;
import static org.cncphase.io.Containers.assertRefused;
import static org.cncphase.io.Containers.read;
import static org.cncphase.io.Workbooks.row;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cncphase.io.array.NumberArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks, which are written here from the XML of their rows. */
class XlsxTest {
  @TempDir Path folder;
  private String calculation = "";

  private Path book(String strings, String... sheets) throws IOException {
    return Workbooks.write(folder.resolve("book.xlsx"), calculation, strings, sheets);
  }

  @Test
  void complexNumbersAreText() {
    assertGivesItsMatrix("state.xlsx");
  }

  @Test
  void sheetsAreChosenByNameAndEmptyOnesLeftOut() throws IOException {
    String matrix = row("1-i", "2 - 3i") + row("(3,-5)", "4\u22127j");
    assertCounts(read(book("<sst/>", "", matrix, "<row><c/></row>"), ""), 2, 2);
    Path file = book("<sst/>", row("Pauli", "mean") + row("X", "0,6") + row("Z", "0,8"), matrix);
    assertRefused(file, "", "several arrays (a, b)");
    assertThat(read(file, "a").caption.labels()).containsExactly("X", "Z");
    assertThat(read(file, "a").re).containsExactly(0.6, 0.8);
  }

  @Test
  void cellsGiveTheirValuesWithTheDigitsThatWereTyped() throws IOException {
    NumberArray array =
        read(
            book(
                "<sst><si><t>0.125</t></si></sst>",
                "<row><c><v>0.35399999999999998</v></c><c s='1'><v>0.25</v></c><c><f>A1*0</f><v>0</v></c><c t='s'><v>0</v></c></row>"),
            "");
    assertThat(array.re).containsExactly(0.354, 0.25, 0, 0.125);
    assertThat(array.slack[0]).isCloseTo(5e-4, within(1e-12));
  }

  @Test
  void residueOfArithmeticDoesNotMakeOtherNumbersRounded() throws IOException {
    String rows =
        "<row><c><v>0.5</v></c><c><v>1E-17</v></c></row><row><c><v>1E-17</v></c><c><v>0.5</v></c></row>";
    assertThat(Arrays.stream(read(book("<sst/>", rows), "").slack).max().orElseThrow())
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "<c t='e'><v>#N/A</v></c>, cell B1 holds #N/A",
        "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>, cell B1 holds #DIV/0!",
        "<c t='b'><v>1</v></c>, cell B1 holds true",
        "<c><f>A1/2</f><v/></c>, a formula with no value",
        "<c s='2'><v>45293</v></c>, a date",
        "<c s='3'><v>45293</v></c>, a date",
        "<c r='C1'><v>1</v></c>, a cell is empty",
        "</row><row><c r='A3'><v>1</v></c>, row 2: a cell is empty",
        "<c><v>0</v></c></row><row><c r='XFD1048576'><v>1</v></c>, a cell is empty",
        "<c r='ZZZZZZ1'><v>1</v></c>, damaged",
        "<c t='s'><v>2000000000</v></c>, damaged"
      })
  void refusals(String cells, String cause) throws IOException {
    assertRefused(book("<sst/>", "<row><c><v>1</v></c>" + cells + "</row>"), "", cause);
  }

  @Test
  void expansionIsRefused() throws IOException {
    assertRefused(book("<!DOCTYPE sst [<!ENTITY a '1'>]><sst>&a;</sst>", row("1")), "", "entities");
    String digits = "<row><c><v>" + "1".repeat(100_000) + "</v></c></row>";
    assertRefused(book("<sst/>", digits), "", "digits in a number");
    String formula = "<row><c><f t='shared' si='0'>" + "A1+".repeat(100_000) + "1</f></c></row>";
    String copies = "<row><c><f t='shared' si='0'/></c></row>".repeat(4000);
    assertRefused(book("<sst/>", formula + copies), "", "shared formulas");
    assertRefused(book(" ".repeat(65 << 20), row("1")), "", "64 MiB");
    assertRefused(book("<sst>" + "<si/>".repeat(1_100_000) + "</sst>", ""), "", "shared strings");
    assertRefused(book("<sst/>", "<row>" + "<c/>".repeat(20_000) + "</row>"), "", "cells in a row");
  }

  @Test
  void workbookThatAsksToBeRecalculatedHasNoValuesForItsFormulas() throws IOException {
    calculation = "<calcPr fullCalcOnLoad='1'/>";
    String row = "<row><c><f>%s</f><v>0</v></c><c><f>-1/2*COS(PI())</f><v>0</v></c></row>";
    assertThat(read(book("<sst/>", row.formatted("1/SQRT(16)")), "").re).containsExactly(0.25, 0.5);
    for (String formula : List.of("B1", "-2^2", "SQRT(-1)", "1/0", "E1")) {
      assertRefused(book("<sst/>", row.formatted(formula)), "", "cell A1 holds a formula");
    }
  }
}
