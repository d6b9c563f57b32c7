package org.cncphase.cli;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cncphase.analysis.Model;
import org.cncphase.base.BadInputException;
import org.cncphase.io.Json;
import org.cncphase.io.StateExpression;
import org.cncphase.io.survey.TableShard;
import org.cncphase.region.Shard;
import org.cncphase.report.Text;

/** Works out one shard of a table of states, and writes each row as it comes. */
final class TableShards {
  private static final int ROWS_PER_THREAD = 8;
  // The options on which no row depends.
  private static final Set<String> IMMATERIAL =
      Set.of("--shard", "--out", "--threads", "--time-limit", "--row-limit", "--json");

  private TableShards() {}

  /** Returns the exit status, which goes by the rows of this run and the errors of earlier ones. */
  static int run(
      StatesCommand command,
      List<NamedState> all,
      String shardText,
      Function<NamedState, StateTable.Row> task)
      throws IOException {
    Shard shard = SurveyCommand.shard(shardText, all.size(), "row");
    List<String> columns = Lists.newArrayList("state", "d", "n");
    Arrays.stream(Model.values())
        .forEach(model -> command.suffixes().forEach(suffix -> columns.add(model.key() + suffix)));
    columns.addAll(List.of("error", "assumed", "accepted"));
    Multiset<Integer> statuses = HashMultiset.create();
    Deadline deadline = command.deadline();
    long wanted = shard.size(all.size());
    try (TableShard file =
        new TableShard(command.outputs.get(0), shard, columns, all.size(), key(command, all))) {
      if (file.done() > 0) {
        command.note(
            "continuing after the "
                + Text.count(file.done(), "row")
                + " in "
                + command.outputs.get(0));
      }
      if (file.marked() > 0) {
        command.note(
            Text.format(
                "%,d of them failed or ran out of time; they are done again only in a new file",
                file.marked()));
      }
      // A row that the stop has cut short is left to the next run, and so are those after it.
      shard.inWaves(
          all.size(),
          file.done(),
          ROWS_PER_THREAD * command.threads,
          command.threads,
          deadline,
          index ->
              Optional.of(index)
                  .filter(any -> !deadline.getAsBoolean())
                  .map(any -> task.apply(all.get((int) index)))
                  .filter(row -> !deadline.getAsBoolean()),
          wave ->
              wave.stream()
                  .takeWhile(Optional::isPresent)
                  .map(Optional::get)
                  .forEach(
                      row -> {
                        file.append(shard.sample(file.done()), row.columns());
                        statuses.add(row.status());
                        command.ticker.bar(file.done(), wanted);
                      }));
      int refused = statuses.count(ExitStatus.REFUSED);
      int open = statuses.count(ExitStatus.UNDECIDED);
      command.answer(
          Json.of("rows", wanted).put("done", file.done()),
          List.of(
              Text.format(
                  "rows done in this shard: %,d of %,d; in this run %,d failed and %,d stayed open",
                  file.done(), wanted, refused, open)));
      return refused > 0
          ? ExitStatus.REFUSED
          : ExitStatus.of(open == 0 && file.marked() == 0 && file.done() == wanted);
    }
  }

  /** Returns a hash of the options, the names of the rows and the files that they come from. */
  private static String key(StatesCommand command, List<NamedState> all) {
    Hasher hash =
        Hashing.sha256().newHasher().putUnencodedChars(command.getClass().getSimpleName());
    command.options().stream()
        .filter(option -> !IMMATERIAL.contains(option.longestName()))
        .forEach(option -> hash.putUnencodedChars(option.longestName() + option.stringValues()));
    all.forEach(state -> hash.putUnencodedChars(state.name() + "\n"));
    for (String text :
        command.states.sources(all.stream().map(NamedState::text).distinct().toList())) {
      BadInputException.attempt(
              () ->
                  StateExpression.files(text).stream()
                      .map(file -> command.states.files.open(file))
                      .toList())
          .ifPresent(files -> files.forEach(file -> file.addTo(hash)));
    }
    return "t" + hash.hash().toString().substring(0, 16);
  }
}
