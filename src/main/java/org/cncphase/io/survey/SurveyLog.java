package org.cncphase.io.survey;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Version;
import org.cncphase.region.Shard;
import org.cncphase.region.Survey;
import org.cncphase.region.Tally;

/** A survey's CSV file, open for appending. Opening it continues whatever run it holds. */
public final class SurveyLog implements AutoCloseable {
  private final Path file;
  private final Survey survey;
  private final RowLog log;
  private Optional<String> version = Optional.of(Version.current());

  private SurveyLog(Path file, Survey survey, Shard shard, Tally tally) {
    this.file = file;
    this.survey = survey;
    log =
        RowLog.open(
            file,
            SurveyRows.header(survey, true),
            (held, size) -> recover(held, size, shard, tally));
  }

  /**
   * Opens or creates the file, and counts the rows that it has into the tally. A file of anything
   * but this shard of this survey is refused and left as it is.
   */
  public static SurveyLog open(Path file, Survey survey, Shard shard, Tally tally) {
    return new SurveyLog(file, survey, shard, tally);
  }

  private long recover(InputStream held, long size, Shard shard, Tally tally) throws IOException {
    SurveyRows rows = SurveyRows.over(file, held);
    for (Optional<Survey.Sample> row = rows.next();
        row.isPresent() && !rows.isUnended();
        row = rows.next()) {
      Optional<String> difference =
          tally.samples() == 0 ? SurveyRows.difference(rows.survey(), survey) : Optional.empty();
      if (difference.isPresent()) {
        throw BadInputException.of(
            "%s holds another survey, so it was left as it is: %s", file, difference.get());
      }
      if (tally.samples() == 0 && !rows.isAsWritten(survey)) {
        throw BadInputException.of(
            "%s was saved again by other software, so it cannot be continued, and was left as it is",
            file);
      }
      RowLog.checkPlace(file, shard, tally.samples(), row.get().index());
      tally.add(row.get());
    }
    if (tally.samples() == 0 && size > 2 * SurveyRows.header(survey, true).length() + 200) {
      throw BadInputException.of(
          "%s holds no sample that can be read, so it was left as it is", file);
    }
    version = tally.samples() == 0 || rows.isVersioned() ? version : Optional.empty();
    return tally.samples() == 0 ? 0 : rows.wholeBytes();
  }

  /** Appends rows. */
  public void append(List<Survey.Sample> samples) {
    log.append(
        samples.stream()
            .map(sample -> SurveyRows.format(survey, sample, version))
            .collect(Collectors.joining()));
  }

  @Override
  public void close() throws IOException {
    log.close();
  }
}
