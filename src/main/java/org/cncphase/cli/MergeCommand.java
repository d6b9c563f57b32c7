package org.cncphase.cli;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cncphase.io.survey.SurveyMerge;
import org.cncphase.region.Survey;
import org.cncphase.region.Tally;
import org.cncphase.report.SurveyReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code merge}. */
@Command(
    description =
        "Join the shards of a survey, checking that none is missing, repeated or foreign.",
    footer = "  cnc merge shard-*.csv --out survey.csv")
final class MergeCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "The files that survey --shard --out wrote.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the file of the unsharded run.")
  private @Nullable Path output;

  @Override
  int run() {
    if (output != null) {
      Outputs.check(output, Lists.transform(files, Path::toString), "csv");
    }
    Tally tally = new Tally();
    Survey survey = SurveyMerge.merge(files, tally, output);
    return answer(SurveyReport.fields(survey, tally), SurveyReport.lines(survey, tally));
  }
}
