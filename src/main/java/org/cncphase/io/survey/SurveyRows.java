package org.cncphase.io.survey;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Csv;
import org.cncphase.region.Membership;
import org.cncphase.region.Survey;
import org.cncphase.state.Ensemble;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the rows of a survey's CSV file. Every row repeats the survey's parameters, so
 * that the file is plain CSV and a row from another survey cannot go unnoticed.
 */
public final class SurveyRows implements AutoCloseable {
  static final String FIXED_COLUMNS =
      "index,d,n,ensemble,noise,local_noise,seed,samples,purity,wigner_norm";

  private static final int FIRST_VERDICT = 10;
  private static final int MAX_LINE = 1000;

  private final Path file;
  private final InputStream stream;
  private final List<Model> models = new ArrayList<>();
  private @Nullable Survey survey;
  private List<String> parameters = List.of();
  private long line;
  private long wholeBytes;
  private boolean torn;

  private SurveyRows(Path file, InputStream stream) {
    this.file = file;
    this.stream = stream;
  }

  /** Opens a file for reading. */
  public static SurveyRows open(Path file) {
    try {
      return over(file, Files.newInputStream(file));
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  static SurveyRows over(Path file, InputStream stream) {
    return new SurveyRows(file, new BufferedInputStream(stream));
  }

  static String header(Survey survey) {
    return FIXED_COLUMNS
        + survey.models().stream().map(model -> "," + model.key()).collect(Collectors.joining())
        + "\n";
  }

  static String format(Survey survey, Survey.Sample sample) {
    List<Object> cells = new ArrayList<>();
    cells.add(sample.index());
    cells.addAll(
        List.of(
            survey.qudits().d(),
            survey.qudits().n(),
            survey.ensemble(),
            survey.noise(),
            survey.localNoise(),
            survey.seed(),
            survey.samples()));
    cells.add(figure(sample.purity()));
    cells.add(sample.wignerNorm().isPresent() ? figure(sample.wignerNorm().getAsDouble()) : "");
    survey.models().forEach(model -> cells.add(requireNonNull(sample.verdicts().get(model)).key()));
    return Csv.row(cells);
  }

  /** Twelve digits read back to the same text on any JDK. */
  private static BigDecimal figure(double value) {
    return new BigDecimal(value).round(new MathContext(12)).stripTrailingZeros();
  }

  /** Returns the next row; none at the end, or at a last line that a kill has cut short. */
  public Optional<Survey.Sample> next() {
    try {
      if (line == 0 && !readHeader()) {
        return Optional.empty();
      }
      return readLine().map(this::parse);
    } catch (IllegalArgumentException e) {
      String cause = e instanceof BadInputException ? e.getMessage() : "not a row of a survey";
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

  /** Returns the length of the complete lines read so far. */
  long wholeBytes() {
    return wholeBytes;
  }

  /** Returns whether the file ended in the middle of a line. */
  boolean isTorn() {
    return torn;
  }

  private boolean readHeader() throws IOException {
    Optional<String> header = readLine();
    if (header.isEmpty()) {
      return false;
    }
    List<String> columns = Splitter.on(',').splitToList(header.get());
    for (String name : columns.subList(Math.min(FIRST_VERDICT, columns.size()), columns.size())) {
      models.add(Model.valueOf(name.toUpperCase(Locale.ROOT)));
    }
    return true;
  }

  private Optional<String> readLine() throws IOException {
    line++;
    StringBuilder text = new StringBuilder();
    int length = 0;
    int c = stream.read();
    for (; c >= 0 && c != '\n' && length < MAX_LINE; c = stream.read(), length++) {
      // A byte-order mark, carriage returns and quotes come from saving in other programs.
      text.append(c == '\r' || c == '"' || (line == 1 && length < 3 && c > 127) ? "" : (char) c);
    }
    boolean header =
        text.indexOf(FIXED_COLUMNS) == 0 || (c < 0 && FIXED_COLUMNS.startsWith(text.toString()));
    if ((line == 1 && !header) || length == MAX_LINE) {
      throw new BadInputException("not a survey file as 'cnc survey --out' writes it");
    }
    torn |= c < 0 && length > 0;
    wholeBytes += c < 0 ? 0 : length + 1;
    return c < 0
        ? Optional.empty()
        : line > 1 && text.isEmpty() ? readLine() : Optional.of(text.toString());
  }

  private Survey.Sample parse(String text) {
    List<String> cells = Splitter.on(',').splitToList(text);
    checkArgument(cells.size() == FIRST_VERDICT + models.size());
    if (survey == null) {
      parameters = cells.subList(1, 8);
      survey =
          new Survey(
              new Qudits(Integer.parseInt(cells.get(1)), Integer.parseInt(cells.get(2))),
              Ensemble.parse(cells.get(3)),
              Double.parseDouble(cells.get(4)),
              Double.parseDouble(cells.get(5)),
              Long.parseLong(cells.get(6)),
              Long.parseLong(cells.get(7)),
              models);
    } else if (!parameters.equals(cells.subList(1, 8))) {
      throw new BadInputException("this row belongs to another survey than the first row");
    }
    Map<Model, Membership> verdicts = new EnumMap<>(Model.class);
    for (int i = 0; i < models.size(); i++) {
      verdicts.put(
          models.get(i), Membership.valueOf(cells.get(FIRST_VERDICT + i).toUpperCase(Locale.ROOT)));
    }
    long index = Long.parseLong(cells.get(0));
    double purity = Double.parseDouble(cells.get(8));
    OptionalDouble norm =
        cells.get(9).isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(Double.parseDouble(cells.get(9)));
    checkArgument(
        index >= 0 && index < survey.samples() && Double.isFinite(purity + norm.orElse(0)));
    return new Survey.Sample(index, purity, norm, verdicts);
  }

  /** Names the first parameter in which two surveys differ, if any. */
  static Optional<String> difference(Survey found, Survey wanted) {
    Map<String, Function<Survey, Object>> parts =
        ImmutableMap.of(
            "system",
            Survey::qudits,
            "ensemble",
            Survey::ensemble,
            "noise",
            Survey::noise,
            "local noise",
            Survey::localNoise,
            "seed",
            Survey::seed,
            "models",
            Survey::models,
            "number of samples",
            Survey::samples);
    return parts.entrySet().stream()
        .filter(part -> !part.getValue().apply(found).equals(part.getValue().apply(wanted)))
        .map(
            part ->
                "its "
                    + part.getKey()
                    + " is "
                    + part.getValue().apply(found)
                    + ", not "
                    + part.getValue().apply(wanted))
        .findFirst();
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }
}
