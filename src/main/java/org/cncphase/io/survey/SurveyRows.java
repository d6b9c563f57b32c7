package org.cncphase.io.survey;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Csv;
import org.cncphase.io.array.Table;
import org.cncphase.io.source.Limits;
import org.cncphase.io.source.Sources;
import org.cncphase.io.source.TextDecoder;
import org.cncphase.region.Membership;
import org.cncphase.region.Survey;
import org.cncphase.state.Ensemble;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the rows of a survey's CSV file. Every row repeats the survey's parameters, so
 * that the file is plain CSV and a row from another survey cannot go unnoticed. Columns are found
 * by name, so the file may have been saved again by pandas or a spreadsheet.
 */
public final class SurveyRows implements AutoCloseable {
  private static final String FIXED_COLUMNS =
      "index,d,n,ensemble,noise,local_noise,seed,samples,purity,wigner_norm";
  private static final List<String> FIXED = Table.cells(FIXED_COLUMNS, FIXED_COLUMNS);
  private static final int MAX_LINE = 1000;
  private static final int MAX_GAP = 10_000;

  private final Path file;
  private final Reader reader;
  private final boolean singleBytes;
  private final List<Model> models = new ArrayList<>();
  private List<String> columns = List.of();
  private String header = "";
  private @Nullable Survey survey;
  private List<String> parameters = List.of();
  private String version = "";
  private long line;
  private long wholeBytes;
  private boolean unended;
  private boolean torn;

  private SurveyRows(Path file, InputStream stream) throws IOException {
    this.file = file;
    stream.mark(64);
    Charset charset = TextDecoder.charset(stream.readNBytes(64));
    stream.reset();
    singleBytes = !charset.name().matches("UTF-(16|32).*");
    reader =
        new BufferedReader(
            new InputStreamReader(stream, singleBytes ? StandardCharsets.ISO_8859_1 : charset));
  }

  /** Opens a file for reading. */
  public static SurveyRows open(Path file) {
    try {
      return over(file, Sources.stream(file));
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  static SurveyRows over(Path file, InputStream stream) throws IOException {
    return new SurveyRows(file, new BufferedInputStream(stream));
  }

  /** Files that were begun without the column of the version are continued without it. */
  static String header(Survey survey, boolean versioned) {
    return FIXED_COLUMNS
        + survey.models().stream().map(model -> "," + model.key()).collect(Collectors.joining())
        + (versioned ? ",version\n" : "\n");
  }

  static String format(Survey survey, Survey.Sample sample, Optional<String> version) {
    List<Object> cells =
        Lists.newArrayList(
            sample.index(), survey.qudits().d(), survey.qudits().n(), survey.ensemble());
    cells.addAll(List.of(survey.noise(), survey.localNoise(), survey.seed(), survey.samples()));
    cells.add(figure(sample.purity()));
    cells.add(sample.wignerNorm().isPresent() ? figure(sample.wignerNorm().getAsDouble()) : "");
    survey.models().forEach(model -> cells.add(requireNonNull(sample.verdicts().get(model)).key()));
    version.ifPresent(cells::add);
    return Csv.row(cells);
  }

  /** Twelve digits read back to the same text on any JDK. */
  private static BigDecimal figure(double value) {
    return new BigDecimal(value).round(new MathContext(12)).stripTrailingZeros();
  }

  /** Returns the next row; none at the end, or at a last line that a kill has cut short. */
  public Optional<Survey.Sample> next() {
    long from = line;
    try {
      for (Optional<String> text = readLine(); text.isPresent(); text = readLine()) {
        Limits.check((double) line - from, MAX_GAP, "lines between two samples");
        if (columns.isEmpty()) {
          readHeader(text.get());
        } else if (!text.get().matches("[\\s,;]*+") && !cells(text.get()).equals(columns)) {
          return Optional.of(parse(cells(text.get())));
        }
      }
      return Optional.empty();
    } catch (IllegalArgumentException | ArithmeticException e) {
      // No verdict is the start of another, so a last line that parses is whole.
      if (unended && line > 1) {
        torn = true;
        return Optional.empty();
      }
      Object cause = e instanceof BadInputException ? e : "not a row of a survey";
      throw BadInputException.of("%s: line %d: %s", file, line, cause);
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  /** Returns the survey that the rows belong to, once one has been read. */
  public Survey survey() {
    if (survey == null) {
      throw BadInputException.of("%s: the file holds no samples", file);
    }
    return survey;
  }

  boolean isVersioned() {
    return columns.contains("version");
  }

  /** Returns the version that decided the last row, if that is known. */
  String version() {
    return version;
  }

  /** Returns the length of the complete lines read so far. */
  long wholeBytes() {
    return wholeBytes;
  }

  /** Returns whether the file ended in the middle of a row. */
  public boolean isTorn() {
    return torn;
  }

  /** Returns whether the last line that was read had no line end. */
  boolean isUnended() {
    return unended;
  }

  /** Returns whether rows can be appended: the encoding and the columns are still those written. */
  boolean isAsWritten(Survey wanted) {
    return singleBytes
        && header.replace("\"", "").startsWith("index,")
        && header(wanted, isVersioned()).equals(String.join(",", columns) + "\n");
  }

  private void readHeader(String text) {
    header = text;
    List<String> names = cells(text);
    if (names.containsAll(FIXED)) {
      columns = names;
      Arrays.stream(Model.values())
          .filter(model -> names.contains(model.key()))
          .forEach(models::add);
    } else if (!(unended && FIXED_COLUMNS.startsWith(text)) && !text.matches("[\\s,;]*+|sep=.")) {
      throw new BadInputException("not a survey file as a survey saves it");
    }
  }

  /** Quotes and decimal commas come from other programs. */
  private List<String> cells(String text) {
    return List.copyOf(
        Lists.transform(
            Table.cells(text.toLowerCase(Locale.ROOT), header), cell -> cell.replace(',', '.')));
  }

  private Optional<String> readLine() throws IOException {
    line++;
    StringBuilder text = new StringBuilder();
    int length = 0;
    int c = reader.read();
    for (; c >= 0 && c != '\n'; c = reader.read()) {
      if (++length == MAX_LINE) {
        throw new BadInputException("not a survey file as a survey saves it");
      }
      if (c != '\r' && !(line == 1 && length <= 3 && c > 127)) {
        text.append((char) c);
      }
    }
    unended = c < 0 && length > 0;
    wholeBytes += c < 0 ? 0 : length + 1;
    return c < 0 && length == 0 ? Optional.empty() : Optional.of(text.toString());
  }

  private Survey.Sample parse(List<String> cells) {
    // An empty cell at the end is lost, and only the version may be empty there.
    int needed = columns.size() - (columns.indexOf("version") == columns.size() - 1 ? 1 : 0);
    checkArgument(cells.size() >= needed && cells.size() <= columns.size());
    UnaryOperator<String> cell = name -> Iterables.get(cells, columns.indexOf(name), "");
    Map<Model, Membership> verdicts = new EnumMap<>(Model.class);
    models.forEach(
        model ->
            verdicts.put(
                model, Membership.valueOf(cell.apply(model.key()).toUpperCase(Locale.ROOT))));
    List<String> own = FIXED.subList(1, 8).stream().map(cell).toList();
    Survey stated =
        survey != null && own.equals(parameters)
            ? survey
            : new Survey(
                new Qudits(Math.toIntExact(whole(own.get(0))), Math.toIntExact(whole(own.get(1)))),
                Ensemble.parse(own.get(2)),
                Double.parseDouble(own.get(3)),
                Double.parseDouble(own.get(4)),
                whole(own.get(5)),
                whole(own.get(6)),
                models);
    if (survey != null && !survey.equals(stated)) {
      throw new BadInputException("this row belongs to another survey than the first row");
    }
    survey = stated;
    String written = isVersioned() ? cell.apply("version") : "";
    version = !unended || written.equals(version) ? written : "";
    parameters = own;
    long index = whole(cell.apply("index"));
    double purity = Double.parseDouble(cell.apply("purity"));
    OptionalDouble norm =
        cell.apply("wigner_norm").matches("|na|nan")
            ? OptionalDouble.empty()
            : OptionalDouble.of(Double.parseDouble(cell.apply("wigner_norm")));
    checkArgument(
        index >= 0 && index < stated.samples() && Double.isFinite(purity + norm.orElse(0)));
    return new Survey.Sample(index, purity, norm, verdicts);
  }

  /** Reads an integer that may have been saved again as 3.0 or 1e5. */
  private static long whole(String cell) {
    return new BigDecimal(cell).longValueExact();
  }

  /** Names the first parameter in which two surveys differ, if any. */
  static Optional<String> difference(Survey found, Survey wanted) {
    Map<String, Function<Survey, Object>> parts = new LinkedHashMap<>();
    parts.put("system", Survey::qudits);
    parts.put("ensemble", Survey::ensemble);
    parts.put("noise", Survey::noise);
    parts.put("local noise", Survey::localNoise);
    parts.put("seed", Survey::seed);
    parts.put("models", Survey::models);
    parts.put("number of samples", Survey::samples);
    for (Map.Entry<String, Function<Survey, Object>> part : parts.entrySet()) {
      Object own = part.getValue().apply(found);
      Object other = part.getValue().apply(wanted);
      if (!own.equals(other)) {
        return Optional.of("its " + part.getKey() + " is " + own + ", not " + other);
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }
}
