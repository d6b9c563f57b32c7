package org.cncphase.io.array;

import static java.util.Objects.requireNonNull;
import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.Ascii;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.io.source.Limits;

/**
 * Counts of single projectors on photons: under the letters H, V, D, A, R and L, or in the Kwiat
 * group's two formats.
 */
public record ProjectorRows(List<Projector> rows, Caption caption) {
  /** The letters, two for each axis, with the eigenvalue +1 first. */
  private static final String LETTERS = "DARLHV";

  private static final Pattern ROW =
      Pattern.compile("(?m)^[\\d\\s,;\"]*+[HV,;\\s\"]*+[DARL][DARLHV,;\\s\"]*+\\d");
  private static final Pattern ROW_START = Pattern.compile("^[\\d\\s,;\"]*+[DARLHV]++\\b");
  private static final Pattern KEY =
      Pattern.compile("[\"'][HV]*+[DARL][DARLHV]*+[\"'],?\\)?\\s*+:\\s*+(?:np\\.\\w++\\()?\\d");
  private static final Pattern STATEMENT =
      Pattern.compile("\\s*+(?:conf\\[[\"'](\\w++)[\"']]|(\\w++)) *+= *+");

  /**
   * One projector, with its count.
   *
   * @param bloch the Bloch vector of each qubit's state
   * @param exposure the time or the intensity, to which counts are in proportion
   */
  public record Projector(List<List<Double>> bloch, double count, double exposure) {}

  /** Returns the counts, or nothing if the text holds something else. */
  static Optional<ProjectorRows> read(Document document, Consumer<String> notes) {
    return document
        .part(part -> Optional.of(read(part)).filter(rows -> !rows.isEmpty()))
        .map(rows -> new ProjectorRows(rows, document.finish(notes)));
  }

  private static List<Projector> read(Document document) {
    Cursor all = document.rest();
    if (all.text.contains("tomo_input")) {
      return statements(document);
    } else if (all.text.contains("{") && all.text.contains("\"measurement_states\"")) {
      return named(Literal.whole(document, line -> line.sees(Titles.NUMBERS)));
    } else if (all.text.contains("{") && all.matcher(KEY).find()) {
      Literal counts = Literal.whole(document, line -> line.sees(Titles.NUMBERS));
      return IntStream.range(0, counts.keys().size())
          .mapToObj(k -> lettered(counts.keys().get(k).joined(""), counts.items().get(k)))
          .toList();
    }
    FluentIterable<Cursor> lines = Document.lines(all);
    if (!lines.limit(100).anyMatch(line -> line.start().sees(ROW))) {
      return List.of();
    }
    Predicate<Cursor> isRow = line -> line.start().matcher(ROW_START).find();
    Cursor first = lines.firstMatch(isRow::test).or(all);
    List<String> firstCells = Table.split(first.start(), false).texts();
    lines
        .limit(100)
        .filter(line -> line.at < first.at)
        .last()
        .toJavaUtil()
        .ifPresent(line -> checkHeader(line, firstCells.size()));
    Titles.claim(document, first.at, line -> line.sees(Titles.NUMBERS));
    List<Projector> rows = new ArrayList<>();
    for (Cursor line : Document.lines(document.rest())) {
      List<String> cells = Table.split(line, false).texts();
      Literal count =
          new Literal(line, Literal.Kind.WORD, cells.get(cells.size() - 1), List.of(), List.of());
      int from = cells.size() > 2 && Caption.isDigits(cells.get(0)) ? 1 : 0;
      count.expect(
          from == 0
              || cells
                  .get(0)
                  .equals(String.valueOf(rows.size() + (firstCells.get(0).equals("0") ? 0 : 1))),
          "no number before the letters but that of the row; unequal times need the Kwiat format,");
      rows.add(lettered(String.join("", cells.subList(from, cells.size() - 1)), count));
      document.claim(line.at, line.end);
      Limits.check(rows.size(), CountRows.MAX_ROWS, "counts");
    }
    return rows;
  }

  /** A title with as many cells as the rows is their header. */
  private static void checkHeader(Cursor title, int width) {
    List<String> names = Table.split(title.start(), false).texts();
    if (names.size() == width
        && Column.of(names.get(width - 1)) != Column.COUNT
        && !names.get(width - 1).matches("(?i)coinc\\w*+|cc|clicks")) {
      throw title.error("the last column must hold raw counts, under the name 'counts',");
    }
  }

  private static Projector lettered(String letters, Literal count) {
    count.expect(
        letters.matches("[" + LETTERS + "]{1,7}"),
        "one of H, V, D, A, R and L for each photon, and then one count,");
    List<List<Double>> bloch =
        letters
            .chars()
            .map(LETTERS::indexOf)
            .mapToObj(
                k ->
                    IntStream.range(0, 3)
                        .mapToObj(axis -> axis == k / 2 ? 1 - 2.0 * (k % 2) : 0)
                        .toList())
            .toList();
    return projector(bloch, count, 1);
  }

  private static Projector projector(List<List<Double>> bloch, Literal count, double exposure) {
    double value = count.number();
    count.expect(
        value >= 0 && value <= 1e12 && value % 1 == 0,
        "a raw count, which is a whole number with nothing subtracted or rescaled,");
    count.expect(exposure > 0 && exposure < 1e15, "a positive time and intensity");
    return new Projector(bloch, value, exposure);
  }

  private static List<Double> bloch(List<Literal> ket, int sign) {
    Complex up = ket.get(0).complex();
    Complex down = ket.get(1).complex();
    double norm = sign * (Math.pow(up.abs(), 2) + Math.pow(down.abs(), 2));
    ket.get(0).expect(Math.abs(norm) > 1e-9, "a ket that is not 0");
    Complex cross = up.conjugate().multiply(down).multiply(2 / norm);
    return List.of(
        cross.getReal(),
        cross.getImaginary(),
        (Math.pow(up.abs(), 2) - Math.pow(down.abs(), 2)) / norm);
  }

  /**
   * A row is the time, the singles, the coincidences and a ket for each photon. A second detector
   * sees the ket at right angles.
   */
  private static List<Projector> statements(Document document) {
    Cursor in = document.rest();
    Map<String, Literal> said = new HashMap<>();
    for (Matcher name = in.matcher(STATEMENT); name.lookingAt(); name = in.matcher(STATEMENT)) {
      in.at = name.end();
      String key = Ascii.toLowerCase(Objects.toString(name.group(1), name.group(2)));
      if (name.group(1) == null && !key.matches("tomo_input|intensity")) {
        throw in.error("only tomo_input, intensity and conf[...] can be set,");
      } else if (said.put(key, Literal.read(in)) != null) {
        throw in.error("this is set twice,");
      }
    }
    document.claim(document.rest().at, in.at);
    Literal table = said.get("tomo_input");
    refuseIf(
        !said.containsKey("tomo_input") || !said.containsKey("nqubits"),
        "the Kwiat format needs tomo_input and conf['NQubits'], in one file");
    Function<String, double[]> numbers =
        key -> Stream.ofNullable(said.get(key)).flatMapToDouble(Literal::numbers).toArray();
    checkIdeal(numbers.apply("crosstalk"), numbers.apply("efficiency"));
    int n = (int) Doubles.constrainToRange(requireNonNull(said.get("nqubits")).number(), 1, 7);
    int detectors = Arrays.equals(numbers.apply("ndetectors"), new double[] {2}) ? 2 : 1;
    int ports = detectors == 2 ? 1 << n : 1;
    int kets = 1 + detectors * n + ports;
    List<Literal> lines = requireNonNull(table).items();
    lines.forEach(
        row ->
            row.expect(
                row.items().size() == kets + 2 * n,
                kets + 2 * n + " numbers in each row of tomo_input"));
    double[] exposures =
        exposures(
            lines.stream().mapToDouble(row -> row.items().get(0).number()).toArray(),
            numbers.apply("intensity"));
    List<Projector> rows = new ArrayList<>();
    for (int k = 0; k < lines.size() * ports; k++) {
      List<Literal> row = lines.get(k / ports).items();
      int port = k % ports;
      List<List<Double>> bloch =
          IntStream.range(0, n)
              .mapToObj(
                  q ->
                      bloch(
                          row.subList(kets + 2 * q, kets + 2 * q + 2),
                          1 - 2 * ((port >> (n - 1 - q)) & 1)))
              .toList();
      rows.add(projector(bloch, row.get(kets - ports + port), exposures[k / ports]));
    }
    return rows;
  }

  /** The later format names its kets. The last of a row's counts is that of coincidences. */
  private static List<Projector> named(Literal file) {
    file.expect(
        file.find("n_detectors_per_qubit").map(Literal::number).orElse(1.0) == 1,
        "one detector for each photon");
    Function<String, double[]> numbers =
        key -> file.find(key).stream().flatMapToDouble(Literal::numbers).toArray();
    checkIdeal(numbers.apply("crosstalk"), numbers.apply("relative_efficiency"));
    List<Literal> lines = file.get("data").items();
    Literal.checkAlike(lines, "basis|counts|integration_time|relative_intensity");
    Function<String, double[]> column =
        key ->
            lines.stream()
                .mapToDouble(row -> row.find(key).map(Literal::number).orElse(1.0))
                .toArray();
    double[] exposures =
        exposures(column.apply("integration_time"), column.apply("relative_intensity"));
    List<Projector> rows = new ArrayList<>();
    for (Literal row : lines) {
      List<Literal> kets =
          Lists.transform(
              row.get("basis").items(), name -> file.get("measurement_states").get(name.text()));
      kets.forEach(ket -> ket.expect(ket.items().size() == 2, "a ket of two amplitudes"));
      row.expect(!kets.isEmpty(), "a list of the photons' states");
      Literal counts = row.get("counts");
      rows.add(
          projector(
              kets.stream().map(ket -> bloch(ket.items(), 1)).toList(),
              counts.items().stream().reduce(counts, (earlier, later) -> later),
              exposures[rows.size()]));
    }
    return rows;
  }

  private static void checkIdeal(double[] crosstalk, double[] efficiencies) {
    int side = (int) Math.round(Math.sqrt(crosstalk.length));
    refuseIf(
        IntStream.range(0, crosstalk.length)
                .anyMatch(k -> crosstalk[k] != (k % (side + 1) == 0 ? 1 : 0))
            || Arrays.stream(efficiencies).distinct().count() > 1,
        "it states crosstalk or unequal efficiencies, which are not corrected for; give the true operators with their means and errors, in an .npz");
  }

  /** Intensities may or may not include the times, so only one of the two may vary. */
  private static double[] exposures(double[] times, double[] intensities) {
    boolean drifts = Arrays.stream(intensities).distinct().count() > 1;
    boolean timed = Arrays.stream(times).distinct().count() > 1;
    refuseIf(
        drifts && (timed || intensities.length != times.length),
        "give one intensity for each row, and let either those or the times vary, not both");
    return drifts ? intensities : timed ? times : Arrays.stream(times).map(time -> 1).toArray();
  }
}
