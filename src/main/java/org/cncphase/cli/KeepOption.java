package org.cncphase.cli;

import com.google.common.base.Splitter;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.state.ProductState;
import picocli.CommandLine.Option;

/** The qudits of a STATE that are kept. */
final class KeepOption {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,6})(?: *- *(\\d{1,6}))?");

  @Option(
      names = "--keep",
      paramLabel = "QUDITS",
      order = 50,
      description =
          "Trace out all but these qudits, such as 0,1,4 or 0-3, before any noise. Several give a table in analyze and threshold.")
  private List<String> texts = new ArrayList<>();

  boolean isGiven() {
    return !texts.isEmpty();
  }

  /**
   * Returns each use of the option; without one, a single empty list, which stands for all qudits.
   */
  List<int[]> all() {
    return texts.isEmpty() ? List.of(new int[0]) : texts.stream().map(KeepOption::parse).toList();
  }

  int[] one() {
    if (texts.size() > 1) {
      throw new BadInputException(
          "--keep is given once here, as in --keep 0,1; only analyze and threshold take several");
    }
    return all().get(0);
  }

  private static int[] parse(String text) {
    ImmutableIntArray.Builder qudits = ImmutableIntArray.builder();
    long count = 0;
    for (String item : Splitter.on(',').trimResults().split(text)) {
      Matcher range = RANGE.matcher(item);
      int first = range.matches() ? Integer.parseInt(range.group(1)) : -1;
      int last = first < 0 || range.group(2) == null ? first : Integer.parseInt(range.group(2));
      count += last - first + 1;
      if (first < 0 || last < first || count > ProductState.MAX_QUDITS) {
        throw BadInputException.of(
            "--keep takes the numbers of qudits, from 0, as in 0,1,4 or 0-3, not '%s'", text);
      }
      qudits.addAll(IntStream.rangeClosed(first, last));
    }
    return qudits.build().toArray();
  }

  /** Returns the words that follow a state's name for one use of the option. */
  String inWords(int use) {
    return texts.isEmpty() ? "" : " on " + texts.get(use).replace(" ", "");
  }
}
