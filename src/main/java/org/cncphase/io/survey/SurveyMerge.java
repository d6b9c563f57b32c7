package org.cncphase.io.survey;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.region.Survey;
import org.cncphase.region.Tally;
import org.jspecify.annotations.Nullable;

/** Joins the shards of a survey, refusing any that are missing, repeated or of another survey. */
public final class SurveyMerge {
  private final List<Path> files;
  private final List<SurveyRows> readers = new ArrayList<>();
  private final PriorityQueue<Head> heads =
      new PriorityQueue<>(Comparator.comparingLong(head -> head.sample.index()));
  private final Tally tally;

  private record Head(Survey.Sample sample, int file) {}

  private SurveyMerge(List<Path> files, Tally tally) {
    this.files = files;
    this.tally = tally;
  }

  /** Counts every sample into the tally, and writes the file of the unsharded run if asked to. */
  public static Survey merge(List<Path> files, Tally tally, @Nullable Path output) {
    SurveyMerge merge = new SurveyMerge(files, tally);
    try {
      Survey survey = merge.open();
      if (output == null) {
        merge.copy(survey, Writer.nullWriter());
      } else {
        AtomicFile.writeText(output, writer -> merge.copy(survey, writer));
      }
      return survey;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      merge.readers.forEach(SurveyRows::close);
    }
  }

  private Survey open() {
    for (int i = 0; i < files.size(); i++) {
      readers.add(SurveyRows.open(files.get(i)));
      advance(i);
      Optional<String> difference =
          SurveyRows.difference(readers.get(i).survey(), readers.get(0).survey());
      if (difference.isPresent()) {
        throw BadInputException.of(
            "mismatched shards: %s is of another survey than %s: %s",
            files.get(i), files.get(0), difference.get());
      }
    }
    return readers.get(0).survey();
  }

  private void advance(int file) {
    readers.get(file).next().ifPresent(sample -> heads.add(new Head(sample, file)));
    if (readers.get(file).isTorn()) {
      throw BadInputException.of(
          "%s is incomplete: its last line is cut short; run that shard again to finish it",
          files.get(file));
    }
  }

  private void copy(Survey survey, Writer writer) throws IOException {
    boolean versioned = readers.stream().anyMatch(SurveyRows::isVersioned);
    writer.write(SurveyRows.header(survey, versioned));
    int previous = 0;
    for (long index = 0; index < survey.samples() || !heads.isEmpty(); index++) {
      Head head = heads.poll();
      if (head == null || head.sample.index() > index) {
        throw BadInputException.of(
            "sample %d is missing: of K shards, shard %d mod K was not given or is incomplete",
            index, index);
      }
      if (head.sample.index() < index) {
        throw BadInputException.of(
            "sample %d is repeated, in %s and %s",
            head.sample.index(), files.get(previous), files.get(head.file));
      }
      tally.add(head.sample);
      Optional<String> version = Optional.of(readers.get(head.file).version());
      writer.write(SurveyRows.format(survey, head.sample, version.filter(any -> versioned)));
      previous = head.file;
      advance(head.file);
    }
  }
}
