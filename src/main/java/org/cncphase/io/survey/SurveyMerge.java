package org.cncphase.io.survey;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.region.Survey;
import org.cncphase.region.Tally;
import org.jspecify.annotations.Nullable;

/** Joins the shards of a survey, refusing any that are missing, repeated or of another survey. */
public final class SurveyMerge {
  private final List<Path> files;
  private final List<SurveyRows> readers = new ArrayList<>();
  private final List<Optional<Survey.Sample>> first = new ArrayList<>();
  private final Tally tally;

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
      first.add(next(i));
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

  private Optional<Survey.Sample> next(int file) {
    Optional<Survey.Sample> sample = readers.get(file).next();
    InOrder.checkWhole(files.get(file), readers.get(file).isTorn());
    return sample;
  }

  private void copy(Survey survey, Writer writer) throws IOException {
    boolean versioned = readers.stream().anyMatch(SurveyRows::isVersioned);
    writer.write(SurveyRows.header(survey, versioned));
    InOrder.forEach(
        files,
        first,
        this::next,
        Survey.Sample::index,
        survey.samples(),
        (sample, file) -> {
          tally.add(sample);
          writer.write(
              SurveyRows.format(
                  survey,
                  sample,
                  Optional.of(readers.get(file).version()).filter(any -> versioned)));
        });
  }
}
