package org.cncphase.state;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.base.Internal;

/**
 * The gate or the circuit that a state is of.
 *
 * @param name it in words; empty for any other state
 * @param inputs the qudits of a Choi state that stand for the gate's input, on which no noise acts
 * @param accepted the probability of the outcomes that were given
 */
@Internal
public record Subject(String name, List<Integer> inputs, OptionalDouble accepted) {
  public static final Subject NONE = new Subject("", List.of(), OptionalDouble.empty());

  /** Returns the subject of the Choi state of a gate on n qudits. */
  public static Subject ofGate(String name, int n) {
    return new Subject(name, IntStream.range(0, n).boxed().toList(), OptionalDouble.empty());
  }

  public boolean isGate() {
    return !inputs.isEmpty();
  }

  /** Returns this subject with more words, unless it has none. */
  public Subject then(String words) {
    return name.isEmpty() ? this : new Subject(name + words, inputs, accepted);
  }

  Subject moved(IntUnaryOperator place) {
    return new Subject(name, inputs.stream().map(place::applyAsInt).toList(), accepted);
  }

  /** Returns the subject of a product, whose second factor starts at a qudit. */
  Subject and(Subject other, int start) {
    if (equals(NONE) && other.equals(NONE)) {
      return NONE;
    }
    return new Subject(
        Ascii.truncate(
            (name.isEmpty() ? "a state" : name)
                + ", "
                + (other.name.isEmpty() ? "a state" : other.name),
            1000,
            "..."),
        Stream.concat(inputs.stream(), other.inputs.stream().map(q -> q + start)).toList(),
        DoubleStream.concat(accepted.stream(), other.accepted.stream()).reduce((a, b) -> a * b));
  }
}
