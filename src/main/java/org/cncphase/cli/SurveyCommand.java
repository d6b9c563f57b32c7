package org.cncphase.cli;

import static org.cncphase.base.BadInputException.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.io.survey.SurveyLog;
import org.cncphase.plot.PageLayout;
import org.cncphase.region.Shard;
import org.cncphase.region.Survey;
import org.cncphase.region.Tally;
import org.cncphase.report.SurveyReport;
import org.cncphase.report.Text;
import org.cncphase.state.Ensemble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code survey}. */
@Command(
    description = "Find the share of random states in each region.",
    footer = "  cnc survey -d 3 -n 2 --ensemble rank:3 --samples 1000 --seed 1 --out rank3.csv")
final class SurveyCommand extends Subcommand {

  @Mixin private SystemOptions system = new SystemOptions();
  @Mixin private ModelOptions models = new ModelOptions();

  @Option(
      names = "--ensemble",
      paramLabel = "NAME",
      description = "hs (default), haar, bures or rank:K.")
  private String ensemble = "hs";

  @Option(
      names = "--samples",
      required = true,
      paramLabel = "N",
      description = "Number of states, in all shards together.")
  private long samples;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Sample i depends only on S and i (default: 0).")
  private long seed;

  @Option(names = "--noise", paramLabel = "P", description = "Take (1-P) rho + P 1/d^n.")
  private double noise;

  @Option(
      names = "--local-noise",
      paramLabel = "P",
      description = "Apply that noise to each qudit.")
  private double localNoise;

  @Option(
      names = "--shard",
      paramLabel = "I/K",
      description = "Only the samples with i mod K = I; see merge.")
  private String shardText = "0/1";

  @Mixin private TimeLimit time = new TimeLimit();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "One CSV row a state. The same command continues a killed run.")
  private @Nullable Path output;

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Save the shares as a table (.tex, .md). May be repeated.")
  private List<Path> tables = new ArrayList<>();

  @Override
  int run() throws IOException {
    Qudits qudits = system.qudits();
    Survey survey =
        new Survey(
            qudits,
            Ensemble.parse(ensemble),
            noise,
            localNoise,
            seed,
            samples,
            models.forSystem(qudits));
    if (output != null) {
      Outputs.check(output, List.of(), "csv");
    }
    for (Path table : tables) {
      Outputs.check(table, output == null ? List.of() : List.of(output.toString()), "tex", "md");
      if (table.equals(output)) {
        throw new BadInputException("--table and --out need different files");
      }
    }
    Shard shard = shard(shardText, samples, "sample");
    long wanted = shard.size(samples);
    Tally tally = new Tally();
    Deadline deadline = start(time.seconds);
    try (SurveyLog log = output == null ? null : SurveyLog.open(output, survey, shard, tally)) {
      if (tally.samples() > 0) {
        note("continuing after the " + Text.count(tally.samples(), "sample") + " in " + output);
      }

      survey.run(
          shard,
          tally.samples(),
          threads,
          deadline,
          done -> {
            if (log != null) {
              log.append(done);
            }
            done.forEach(tally::add);
            ticker.bar(tally.samples(), wanted);
          });
      answer(SurveyReport.fields(survey, tally), SurveyReport.lines(survey, tally));
      tables.forEach(file -> SurveyReport.table(survey, tally).save(file, PageLayout.ofSize(null)));
    }
    return ExitStatus.of(tally.samples() == wanted);
  }

  /** Reads I/K, refusing more shards than there are samples. */
  static Shard shard(String text, long samples, String noun) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
    refuseIf(!parts.matches(), "--shard takes I/K, such as 0/4, not '%s'", text);
    Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    refuseIf(
        shard.count() > samples,
        "%d shards are more than the %d %s",
        shard.count(),
        samples,
        samples == 1 ? noun : noun + "s");
    return shard;
  }
}
