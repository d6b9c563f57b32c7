package org.cncphase.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cncphase.base.BadInputException;
import org.cncphase.plot.Label;
import org.cncphase.plot.MathLabel;
import org.cncphase.report.Text;
import picocli.CommandLine.Option;

/** The names that states get in pictures and tables. */
final class LabelOptions {
  @Option(
      names = "--label",
      order = 30,
      paramLabel = "TEXT",
      description = "What to call the state in pictures and tables; repeat it for several states.")
  private List<String> labels = new ArrayList<>();

  @Option(
      names = "--math",
      order = 36,
      description = "In labels and titles, what stands between dollar signs is LaTeX.")
  private boolean math;

  /** Returns a text of the user's as it is to be set. */
  Label label(String text) {
    return math ? MathLabel.of(text) : Label.of(text);
  }

  void check(int states) {
    labels.forEach(this::label);
    if (labels.size() > states) {
      throw BadInputException.of(
          "--label was given %d times, for %s", labels.size(), Text.count(states, "state"));
    }
  }

  /** Returns the name that the user gave to a state, if any. */
  Optional<String> given(int index) {
    return index < labels.size() ? Optional.of(labels.get(index)) : Optional.empty();
  }
}
