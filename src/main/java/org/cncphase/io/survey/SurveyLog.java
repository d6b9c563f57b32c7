package org.cncphase.io.survey;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Version;
import org.cncphase.io.source.Sources;
import org.cncphase.region.Shard;
import org.cncphase.region.Survey;
import org.cncphase.region.Tally;

/** A survey's CSV file, open for appending. Opening it continues whatever run it holds. */
public final class SurveyLog implements AutoCloseable {
  private final Path file;
  private final Survey survey;
  private final FileChannel channel;
  private Optional<String> version = Optional.of(Version.current());

  private SurveyLog(Path file, Survey survey, FileChannel channel) {
    this.file = file;
    this.survey = survey;
    this.channel = channel;
  }

  /**
   * Opens or creates the file, and counts the rows that it has into the tally. A file of anything
   * but this shard of this survey is refused and left as it is.
   */
  public static SurveyLog open(Path file, Survey survey, Shard shard, Tally tally) {

    try {
      FileChannel channel = Sources.appendable(file);
      SurveyLog log = new SurveyLog(file, survey, channel);
      try {
        log.lock();
        log.recover(shard, tally);
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
      return log;
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  private void lock() {
    boolean taken;
    try {
      taken = channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      taken = true;
    } catch (IOException unsupported) {
      // Some cluster file systems have no locks; merging still detects repeated rows.
      taken = false;
    }
    if (taken) {
      throw BadInputException.of("%s: another run is writing to this file", file);
    }
  }

  private void recover(Shard shard, Tally tally) throws IOException {
    SurveyRows rows = SurveyRows.over(file, Channels.newInputStream(channel));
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
      if (row.get().index() != shard.sample(tally.samples())) {
        throw BadInputException.of(
            "%s is not shard %d/%d, so it was left as it is: it has sample %d where %d should be",
            file, shard.index(), shard.count(), row.get().index(), shard.sample(tally.samples()));
      }
      tally.add(row.get());
    }
    if (tally.samples() == 0
        && channel.size() > 2 * SurveyRows.header(survey, true).length() + 200) {
      throw BadInputException.of(
          "%s holds no sample that can be read, so it was left as it is", file);
    }
    channel.truncate(tally.samples() == 0 ? 0 : rows.wholeBytes());
    channel.position(channel.size());
    if (tally.samples() == 0) {
      write(SurveyRows.header(survey, true));
    } else if (!rows.isVersioned()) {
      version = Optional.empty();
    }
  }

  /** Appends rows. A kill can tear only the last line, which the next run drops. */
  public void append(List<Survey.Sample> samples) {
    try {
      write(
          samples.stream()
              .map(sample -> SurveyRows.format(survey, sample, version))
              .collect(Collectors.joining()));
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  private void write(String text) throws IOException {
    for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(text); bytes.hasRemaining(); ) {
      channel.write(bytes);
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      channel.force(true);
    }
  }
}
