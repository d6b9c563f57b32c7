package org.cncphase.cli;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cncphase.io.Json;
import org.cncphase.io.survey.SurveyMerge;
import org.cncphase.io.survey.TableShard;
import org.cncphase.region.Survey;
import org.cncphase.region.Tally;
import org.cncphase.report.SurveyReport;
import org.cncphase.report.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code merge}. */
@Command(
    description =
        "Join the shards of a survey or a table, checking that none is missing, repeated or foreign.",
    footer = "  cnc merge shard-*.csv --out survey.csv")
final class MergeCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "The files that --shard and --out wrote.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the file of the unsharded run.")
  private @Nullable Path output;

  @Override
  int run() throws IOException {
    if (output != null) {
      Outputs.check(output, Lists.transform(files, Path::toString), "csv");
    }
    if (TableShard.isOne(files.get(0))) {
      long rows = TableShard.merge(files, output);
      return answer(
          Json.of("rows", rows), List.of("the shards hold all " + Text.count(rows, "row")));
    }
    Tally tally = new Tally();
    Survey survey = SurveyMerge.merge(files, tally, output);
    return answer(SurveyReport.fields(survey, tally), SurveyReport.lines(survey, tally));
  }
}
