package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Strings;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;

/** Damages valid files as people do. Each must give its state or a refusal, and no other state. */
class DamagedFilesTest {
  private static final List<String> WORDS =
      List.of("Stokes parameters", "run 7", "result", "LiouvilleVec", "intensity", "data");
  private static final List<String> BAD_CELLS =
      List.of("n/a", "?", "0.3.1", "#DIV/0!", "0.25 oops", "None");
  private static final List<String> UNITS = List.of(" V", "%", " %", " dB", " counts", "mW");

  /**
   * A file of one form, by its rows of cells.
   *
   * @param row joins a row, given its number and its cells
   * @param whole holds the rows
   */
  private record Sheet(
      DensityMatrix state,
      List<List<String>> cells,
      BiFunction<Integer, List<String>, String> row,
      String between,
      String whole) {
    String text() {
      return whole.formatted(
          IntStream.range(0, cells.size())
              .mapToObj(r -> row.apply(r, cells.get(r)))
              .collect(Collectors.joining(between)));
    }

    void change(UnaryOperator<String> change) {
      cells.forEach(line -> line.replaceAll(change));
    }
  }

  private static List<List<String>> cells(
      int rows, int columns, BiFunction<Integer, Integer, String> cell) {
    return IntStream.range(0, rows)
        .<List<String>>mapToObj(
            r ->
                IntStream.range(0, columns)
                    .mapToObj(c -> cell.apply(r, c))
                    .collect(Collectors.toCollection(ArrayList::new)))
        .toList();
  }

  private static String number(double re, double im) {
    return String.format(Locale.ROOT, im == 0 ? "%.5f" : "%.5f%+.5fj", re, im);
  }

  private static Sheet ket(Qudits qudits, String gap, SplittableRandom random) {
    int size = qudits.dimension();
    BiFunction<Integer, List<String>, String> plain = (r, row) -> String.join(gap, row);
    // No amplitude is so small that its loss could pass for rounding.
    double[] re = random.doubles(size, 0.5, 1).map(v -> random.nextBoolean() ? v : -v).toArray();
    double[] im = random.nextBoolean() ? new double[size] : random.doubles(size, -1, 1).toArray();
    double norm = Intervals.norm(Doubles.concat(re, im));
    List<List<String>> cells = cells(size, 1, (r, c) -> number(re[r] / norm, im[r] / norm));
    IntFunction<String> digits =
        r -> Strings.padStart(Integer.toString(r, qudits.d()), qudits.n(), '0');
    DensityMatrix state = DensityMatrix.ofKet(re, im);
    return switch (random.nextInt(5)) {
      case 0 -> new Sheet(state, cells, plain, "\n", "%s");
      case 1 -> new Sheet(state, cells, plain, ", ", "array([%s])");
      case 2 ->
          new Sheet(
              state, cells, (r, row) -> "|" + digits.apply(r) + ">" + gap + row.get(0), "\n", "%s");
      case 3 ->
          new Sheet(
              state, cells, (r, row) -> "'" + digits.apply(r) + "': " + row.get(0), ", ", "{%s}");
      default ->
          new Sheet(
              state,
              cells,
              (r, row) -> "(" + row.get(0) + ")|" + digits.apply(r) + ">",
              " +\n",
              "%s");
    };
  }

  private static Sheet sheet(SplittableRandom random) {
    int kind = random.nextInt(5);
    Qudits qudits =
        new Qudits(
            kind == 2 ? 2 : kind > 2 ? 3 : random.nextInt(2, 4),
            kind == 4 ? 1 : random.nextInt(1, 3));
    int size = qudits.dimension();
    String gap = List.of(",", "\t", " ", ";").get(random.nextInt(4));
    BiFunction<Integer, List<String>, String> plain = (r, row) -> String.join(gap, row);
    DensityMatrix mixed = Ensemble.HILBERT_SCHMIDT.sample(qudits, random);
    StateForm form =
        List.of(
                StateForm.KET,
                StateForm.MATRIX,
                StateForm.PAULI,
                StateForm.WIGNER,
                StateForm.GELLMANN)
            .get(kind);
    if (form == StateForm.KET) {
      return ket(qudits, gap, random);
    }
    if (form == StateForm.MATRIX) {
      List<List<String>> cells =
          cells(size, size, (r, c) -> number(mixed.matrix().re(r, c), mixed.matrix().im(r, c)));
      return random.nextBoolean()
          ? new Sheet(mixed, cells, plain, "\n", "%s")
          : new Sheet(mixed, cells, (r, row) -> row.toString(), ",\n", "[%s]");
    }
    double[] x = Coordinates.of(form, mixed.matrix());
    if (form == StateForm.WIGNER) {
      return new Sheet(
          mixed,
          cells(size, size, (r, c) -> number(x[r * size + c], 0)),
          plain,
          "\n",
          "Wigner function\n%s");
    }
    IntFunction<String> label =
        r ->
            form == StateForm.GELLMANN
                ? "lambda" + r
                : Strings.padStart(Integer.toString(r, 4), qudits.n(), '0')
                    .replace('0', 'I')
                    .replace('1', 'X')
                    .replace('2', 'Y')
                    .replace('3', 'Z');
    List<List<String>> cells = cells(x.length - 1, 1, (r, c) -> number(x[r + 1], 0));
    return switch (random.nextInt(3)) {
      case 0 ->
          new Sheet(mixed, cells, (r, row) -> label.apply(r + 1) + gap + row.get(0), "\n", "%s");
      case 1 ->
          new Sheet(
              mixed,
              cells,
              (r, row) -> "\"" + label.apply(r + 1) + "\": " + row.get(0),
              ", ",
              "{%s}");
      default ->
          new Sheet(
              mixed,
              cells,
              plain,
              gap,
              IntStream.range(1, x.length).mapToObj(label).collect(Collectors.joining(gap))
                  + "\n%s");
    };
  }

  private static <T> T any(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static DensityMatrix read(String text) throws IOException {
    Path file = Files.createTempFile("state", "");
    try {
      return StateReader.create().read(Files.writeString(file, text));
    } finally {
      Files.delete(file);
    }
  }

  private static void assertReads(String text, DensityMatrix expected) throws IOException {
    DensityMatrix state = read(text);
    assertThat(state.qudits()).as(text).isEqualTo(expected.qudits());
    assertThat(state.matrix().distance(expected.matrix())).as(text).isLessThan(1e-4);
  }

  private static void assertRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text), "%s", text)
        .isInstanceOf(BadInputException.class)
        .hasMessageFindingMatch(cause);
  }

  @Property(tries = 200, seed = "1")
  void errorBarsAndTitlesLeaveTheState(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Sheet sheet = sheet(random);
    assertReads(sheet.text(), sheet.state);
    assertReads("# run 7\n" + sheet.text(), sheet.state);
    String bar = any(List.of("(12)", "(0.01)", "+-0.01", "+/-0.01", " \u00b1 0.01"), random);
    sheet.change(
        cell ->
            cell.replaceAll(
                "\\d\\.\\d++",
                cell.endsWith("j") && !bar.startsWith("(") ? "($0" + bar + ")" : "$0" + bar));
    assertReads(sheet.text(), sheet.state);
    assertThat(read(sheet.text()).assumptions())
        .anyMatch(sentence -> sentence.contains("error bars"));
  }

  @Property(tries = 1000, seed = "2")
  void badRowsAndUnitsAreRefused(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Sheet sheet = sheet(random);
    if (random.nextInt(3) == 0) {
      String unit = any(UNITS, random);
      sheet.change(cell -> cell + unit);
    } else {
      sheet
          .cells
          .get(random.nextBoolean() ? 0 : sheet.cells.size() - 1)
          .set(0, any(BAD_CELLS, random));
    }
    assertRefused(sheet.text(), "line");
  }

  @Property(tries = 200, seed = "3")
  void statedSizeIsTrueOrRefused(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Sheet sheet = sheet(random);
    Qudits qudits = sheet.state.qudits();
    String form = sheet.whole.startsWith("{") ? "# dims = %s\n" : "dims: %s\n";
    assertReads(
        form.formatted(Collections.nCopies(qudits.n(), qudits.d())) + sheet.text(), sheet.state);
    assertReads("# " + qudits + "\n" + sheet.text(), sheet.state);
    assertRefused(
        form.formatted(Collections.nCopies(qudits.n() + 2, qudits.d())) + sheet.text(), "it says");
    assertRefused("# " + new Qudits(qudits.d(), qudits.n() + 1) + "\n" + sheet.text(), "it says");
  }

  @Property(tries = 300, seed = "4")
  void unknownWordsOverNumbersThatAreNoStateAreRefused(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String words = any(WORDS, random);
    String numbers =
        Arrays.toString(
            random.doubles(any(List.of(2, 3, 4, 8, 9, 16), random), 0.8, 900).toArray());
    String form = any(List.of("%s\n%s", "# %s\n%s", "{\"%s\": %s}"), random);
    assertRefused(form.formatted(words, numbers), Pattern.quote(words) + ".*withForm.KET");
  }
}
