package org.cncphase.cli;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.source.Limits;
import org.cncphase.simulation.Estimator;
import org.cncphase.simulation.Input;
import org.cncphase.simulation.Output;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Factor;
import org.cncphase.state.ProductState;
import org.cncphase.state.Subject;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What a circuit starts from, which of its shots count, and which qudits of what it leaves are
 * meant.
 */
final class RunOptions {
  @Option(
      names = "--input",
      order = 57,
      paramLabel = "STATE|ANALYSIS",
      completionCandidates = StateCandidates.class,
      description =
          "Fills a circuit's next qudits, and takes the noise; may be repeated. The rest start in |0>.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--given",
      order = 58,
      paramLabel = "PATTERN",
      description = "Count only the shots that match, such as 0,0,?.")
  private @Nullable String given;

  @Option(
      names = "--postselect",
      order = 58,
      description = "Count only the shots in which no detector fires.")
  boolean postselect;

  @Option(
      names = "--logical",
      order = 59,
      paramLabel = "Z,X",
      description =
          "Of the state that a circuit leaves, take the qudit with these Pauli products as its Z and X. May be repeated.")
  List<String> logical = new ArrayList<>();

  Optional<int[]> given() {
    return Optional.ofNullable(given).map(text -> pattern("--given", text));
  }

  boolean hasCondition() {
    return given != null || postselect;
  }

  /** Returns the condition as it follows an event, or nothing. */
  String describeCondition() {
    return (given == null ? "" : " | " + given)
        + (postselect ? (given == null ? " | " : " and ") + "no detector fires" : "");
  }

  /** Reads the value of an option that is a pattern of outcomes. */
  static int[] pattern(String option, String text) {
    List<String> words = Splitter.on(',').trimResults().splitToList(text);
    if (!words.stream().allMatch(word -> word.matches("\\?|\\d{1,9}"))) {
      throw BadInputException.of("%s takes numbers and ? between commas, not '%s'", option, text);
    }
    return words.stream()
        .mapToInt(word -> word.equals("?") ? Estimator.ANY : Integer.parseInt(word))
        .toArray();
  }

  boolean isGiven() {
    return hasCondition() || !inputs.isEmpty() || !logical.isEmpty();
  }

  /**
   * Returns the words that follow a state's name, given those for its kept qudits and for the
   * noise.
   */
  String inWords(String kept, String noise) {
    return (inputs.isEmpty()
            ? ""
            : " from " + String.join(",", inputs) + noise + (hasCondition() ? "," : ""))
        + (given == null ? "" : " given " + given)
        + (postselect ? " post-selected" : "")
        + (logical.isEmpty() ? "" : ", logical")
        + kept
        + (inputs.isEmpty() ? noise : "");
  }

  /** Returns the state that a circuit leaves, given its inputs after their noise and before it. */
  Factor left(
      Circuit circuit,
      String name,
      String noise,
      List<ProductState> noisy,
      Supplier<List<Input>> noiseless,
      Consumer<String> notes) {
    Output all = Output.of(circuit).withInputs(noisy).withNotes(notes);
    Output matching = given().map(all::given).orElse(all);
    Output output = postselect ? matching.postselected(noiseless.get()) : matching;
    logical.forEach(
        pair ->
            refuseIf(
                CharMatcher.is(',').countIn(pair) != 1,
                "--logical takes Z and X with a comma between, as in Z0*Z1,X0, not '%s'",
                pair));
    BiFunction<String, Supplier<Output.Left>, DensityMatrix> named =
        (part, find) -> {
          Output.Left left = Limits.inFile(name, find);
          Subject subject =
              new Subject(
                  name.replaceFirst(".*/", "") + inWords(part, inputs.isEmpty() ? "" : noise),
                  List.of(),
                  hasCondition() ? OptionalDouble.of(left.accepted()) : OptionalDouble.empty());
          return left.state().with(left.state().origin().of(subject));
        };
    if (!logical.isEmpty()) {
      return Factor.of(
          named.apply(
              " " + String.join(" ", logical),
              () ->
                  output.logical(
                      Iterables.toArray(
                          Splitter.on(',').split(String.join(",", logical)), String.class))));
    }
    int n =
        Math.max(Output.width(circuit), noisy.stream().mapToInt(input -> input.qudits().n()).sum());
    return new Factor.Left(
        new Qudits(circuit.d(), n),
        kept ->
            named.apply(
                kept.length == 0 ? "" : " on " + Ints.join(",", kept), () -> output.keep(kept)));
  }
}
