package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.measured.MeasuredData;
import org.cncphase.state.Ensemble;
import org.cncphase.testing.Pipes;
import org.junit.jupiter.api.condition.OS;

/** What holds for every form of text and table, of states and of measured data. */
class OneWayInTest {
  private static final StateReader READER = StateReader.create();
  private static final List<String> BAD =
      List.of("oops", "n/a", "?", "0.3.1", "#DIV/0!", "0.25 oops", "None");
  private static final int TABLES = 14;
  private static final int FORMS = TABLES + 8;

  /**
   * A file with one row a line.
   *
   * @param above the rows that are no data, such as a header
   * @param line holds the cells of a row, joined by the gap
   */
  private record Form(
      boolean measured,
      List<List<String>> above,
      List<List<String>> rows,
      String gap,
      String line,
      String end) {
    String text() {
      return Stream.concat(
                  above.stream().map(row -> String.join(gap, row)),
                  rows.stream().map(row -> line.formatted(String.join(gap, row))))
              .collect(Collectors.joining("\n", "", "\n"))
          + end;
    }

    /** Returns all that is read from a file, or the refusal. */
    Object read(Path file) {
      try {
        if (measured) {
          MeasuredData data = READER.readData(file);
          return List.of(data.means(), data.settings(), data.assumptions());
        }
        return READER.readAll(file, "").stream()
            .map(state -> List.of(state.matrix(), state.uncertainty(), state.assumptions()))
            .toList();
      } catch (BadInputException e) {
        return e.getMessage().replace(file.toString(), "");
      }
    }
  }

  /** A spreadsheet drops the zeros at the end. */
  private static String number(double value) {
    return new BigDecimal(value)
        .setScale(5, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static List<List<String>> rows(int count, IntFunction<List<String>> row) {
    return IntStream.range(0, count)
        .<List<String>>mapToObj(r -> new ArrayList<>(row.apply(r)))
        .toList();
  }

  private static Form form(int kind, String gap, SplittableRandom random) {
    ComplexMatrix rho =
        Ensemble.HILBERT_SCHMIDT.sample(new Qudits(2, 2), random).depolarize(0.2).matrix();
    ComplexMatrix pure = Ensemble.HAAR.sample(new Qudits(2, 2), random).matrix();
    double[] means = Coordinates.of(StateForm.PAULI, rho);
    IntFunction<String> re = r -> number(pure.re(r, 0) / Math.sqrt(pure.re(0, 0)));
    IntFunction<String> im = r -> number(pure.im(r, 0) / Math.sqrt(pure.re(0, 0)));
    BinaryOperator<String> complex = (a, b) -> a + (b.startsWith("-") ? "" : "+") + b + "j";
    IntFunction<String> amplitude = r -> complex.apply(re.apply(r), im.apply(r));
    List<String> bits = List.of("00", "01", "10", "11");
    IntFunction<String> pauli = r -> "" + "IXYZ".charAt((r + 1) / 4) + "IXYZ".charAt((r + 1) % 4);
    IntFunction<String> mean = r -> number(means[r + 1]);
    IntFunction<List<String>> entries =
        r ->
            IntStream.range(0, 4)
                .mapToObj(c -> complex.apply(number(rho.re(r, c)), number(rho.im(r, c))))
                .toList();
    IntFunction<String> count = r -> String.valueOf(random.nextInt(2, 900));
    List<String> settings = List.of("XX", "YZ", "ZX");
    BiFunction<String, List<String>, List<String>> after =
        (first, rest) -> Lists.asList(first, rest.toArray(String[]::new));
    BiFunction<String, List<List<String>>, Form> table =
        (header, rows) ->
            new Form(
                kind >= 9,
                header.isEmpty() ? List.of() : List.of(List.of(header.split(","))),
                rows,
                gap,
                "%s",
                "");
    return switch (kind) {
      case 0 -> table.apply("", rows(4, entries));
      case 1 -> table.apply("amplitude", rows(4, r -> List.of(amplitude.apply(r))));
      case 2 -> table.apply("imag,real", rows(4, r -> List.of(im.apply(r), re.apply(r))));
      case 3 -> table.apply(",re,im", rows(4, r -> List.of("" + r, re.apply(r), im.apply(r))));
      case 4 ->
          table.apply("state,amplitude", rows(4, r -> List.of(bits.get(r), amplitude.apply(r))));
      case 5 -> table.apply("", rows(4, r -> List.of("|" + bits.get(r) + ">", amplitude.apply(r))));
      case 6 ->
          table.apply(",00,01,10,11", rows(4, r -> after.apply(bits.get(r), entries.apply(r))));
      case 7 -> table.apply("", rows(15, r -> List.of(pauli.apply(r), mean.apply(r))));
      case 8 ->
          table.apply("XX,YI,ZZ", rows(3, r -> List.of(mean.apply(r), mean.apply(r + 3), "0.003")));
      case 9 ->
          table.apply(
              "pauli,mean,error", rows(6, r -> List.of(pauli.apply(r), mean.apply(r), "0.01")));
      case 10 ->
          table.apply(
              "stderr,shots,mean,pauli",
              rows(6, r -> List.of("0.01", "100", mean.apply(r), pauli.apply(r))));
      case 11, 12 ->
          table.apply(
              kind == 11 ? "" : "setting,outcome,count",
              rows(12, r -> List.of(settings.get(r / 4), bits.get(r % 4), count.apply(r))));
      case 13 ->
          table.apply(
              ",00,01,10,11",
              rows(
                  3,
                  r ->
                      after.apply(
                          settings.get(r), IntStream.range(0, 4).mapToObj(count).toList())));
      default ->
          printed(
              kind,
              entries,
              r -> List.of("(" + amplitude.apply(r) + ")", "|" + bits.get(r) + ">"),
              r -> List.of(pauli.apply(r), mean.apply(r)),
              r -> List.of("'" + settings.get(r) + "'", "{'00'", count.apply(r)));
    };
  }

  private static Form printed(
      int kind,
      IntFunction<List<String>> entries,
      IntFunction<List<String>> ket,
      IntFunction<List<String>> paulis,
      IntFunction<List<String>> counts) {
    return switch (kind) {
      case 14 ->
          new Form(false, List.of(List.of("rho = array([")), rows(4, entries), ", ", "[%s],", "])");
      case 15 -> new Form(false, List.of(List.of("rho = [")), rows(4, entries), " ", "%s;", "]");
      case 16 ->
          new Form(
              false,
              List.of(List.of("{\"rho\": [")),
              rows(4, r -> Lists.transform(entries.apply(r), z -> '"' + z + '"')),
              ", ",
              "[%s],",
              "]}");
      case 17 ->
          new Form(
              false,
              List.of(List.of("\\begin{pmatrix}")),
              rows(4, entries),
              " & ",
              "%s \\\\",
              "\\end{pmatrix}");
      case 18 -> new Form(false, List.of(), rows(4, ket), "", "+ %s", "");
      case 19 ->
          new Form(
              false,
              List.of(List.of("{")),
              rows(15, r -> List.of("'" + paulis.apply(r).get(0) + "'", paulis.apply(r).get(1))),
              ": ",
              "%s,",
              "}");
      case 20 -> new Form(false, List.of(), rows(15, paulis), " = ", "%s", "");
      default -> new Form(true, List.of(List.of("{")), rows(3, counts), ": ", "%s},", "}");
    };
  }

  private static Form form(SplittableRandom random) {
    int kind = random.nextInt(FORMS);
    // Blanks cannot show an empty corner, nor columns in any order.
    return form(
        kind,
        List.of(",", "\t", ";", " ").get(random.nextInt(Set.of(3, 10, 13).contains(kind) ? 3 : 4)),
        random);
  }

  private interface Check {
    void on(Path file) throws Exception;
  }

  private static void inFile(String text, Check check) throws Exception {
    Path file = Files.createTempFile("form", "");
    try {
      check.on(Files.writeString(file, text));
    } finally {
      Files.delete(file);
    }
  }

  @Property(tries = 600, seed = "1")
  void damagedRowRefusesTheFileByItsLine(@ForAll long seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    Form form = form(random);
    inFile(
        form.text(),
        file -> assertThat(form.read(file)).as(form.text()).isNotInstanceOf(String.class));
    int r = random.nextBoolean() ? 0 : random.nextInt(form.rows.size());
    List<String> row = form.rows.get(r);
    int c = random.nextInt(row.size());
    c = row.get(c).equals("100") ? 0 : c;
    row.set(
        c,
        random.nextInt(4) == 0 ? row.get(c) + " corrected" : BAD.get(random.nextInt(BAD.size())));
    inFile(
        form.text(),
        file ->
            assertThat(form.read(file).toString())
                .as(form.text())
                .containsPattern("line " + (form.above.size() + r + 1) + "\\b"));
  }

  @Property(tries = 140, seed = "2")
  void workbookGivesWhatItsCsvGives(@ForAll long seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    Form form = form(random.nextInt(TABLES), ",", random);
    inFile(
        form.text(),
        file -> {
          Object csv = form.read(file);
          assertThat(
                  form.read(
                      Workbooks.write(
                          file, Stream.concat(form.above.stream(), form.rows.stream()).toList())))
              .as(form.text())
              .isEqualTo(csv)
              .isNotInstanceOf(String.class);
        });
  }

  @Property(tries = 100, seed = "3")
  void pipeGivesWhatThePathGives(@ForAll long seed) throws Exception {
    Assume.that(!OS.WINDOWS.isCurrentOs());
    SplittableRandom random = new SplittableRandom(seed);
    Form form = form(random);
    if (random.nextInt(4) == 0) {
      form.rows.get(0).set(0, "oops");
    }
    inFile(
        form.text(),
        file -> assertThat(Pipes.inPlaceOf(file, form::read)).isEqualTo(form.read(file)));
  }

  @Property(tries = 800, seed = "4")
  void noEditEndsInAStackTrace(@ForAll long seed) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    Form form = form(random);
    StringBuilder text = new StringBuilder(form.text());
    for (int edits = random.nextInt(1, 4); edits > 0 && text.length() > 0; edits--) {
      int at = random.nextInt(random.nextBoolean() ? text.length() : Math.min(40, text.length()));
      String marks = "[]{}(),;:='\"\n\t *^#%|<>\\01XI-";
      text.replace(
          at,
          at + List.of(0, 1, 1, 9, 999).get(random.nextInt(5)),
          random.nextBoolean() ? "" : "" + marks.charAt(random.nextInt(marks.length())));
    }
    inFile(
        text.toString(),
        file -> assertThatCode(() -> form.read(file)).as("%s", text).doesNotThrowAnyException());
  }
}
