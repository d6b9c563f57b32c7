package org.cncphase.circuit.steps;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One step of a circuit, on qudits numbered in order of first use. */
public sealed interface Operation {
  /** The lookback that means the true outcome of the latest measurement, recorded or not. */
  int LATEST = 0;

  /** What to do with each kind of operation. Nothing else tells the kinds apart. */
  record Visitor(
      Consumer<Unitary> unitary,
      Consumer<Measure> measure,
      Consumer<Feedback> feedback,
      Consumer<Noise> noise,
      Consumer<Inject> inject,
      Consumer<Rotate> rotate,
      Consumer<Probe> probe,
      Consumer<If> condition,
      Consumer<Repeat> repeat,
      Consumer<Draw> draw) {
    /** For the operations that {@link #unroll} hands over, which hold no loop. */
    public static void unrolled(Repeat loop) {
      checkState(loop.body().isEmpty(), "a loop was not unrolled");
    }

    /** For all but the sampling of points, which alone is given draws. */
    public static void undrawn(Draw draw) {
      checkState(draw.options().isEmpty(), "only points can take a signed mixture");
    }
  }

  /** Hands this operation to the visitor's action for its kind. */
  void accept(Visitor visitor);

  /** Returns whether this lengthens the record. */
  default boolean recorded() {
    return false;
  }

  /** Returns a loop or a condition with a change made to each block, given how often it runs. */
  static Operation withBlocks(
      Operation step, BiFunction<List<Operation>, Long, List<Operation>> change) {
    if (step instanceof Repeat loop) {
      return new Repeat(loop.count(), change.apply(loop.body(), loop.count()));
    }
    return step instanceof If choice
        ? new If(
            choice.condition(),
            change.apply(choice.body(), 1L),
            change.apply(choice.otherwise(), 1L))
        : step;
  }

  /** Returns whether this is a T gate. */
  default boolean injects() {
    return this instanceof Inject;
  }

  /** Returns whether this is a rotation that is no T gate. */
  default boolean rotates() {
    return this instanceof Rotate;
  }

  /** Returns whether this is a random error. */
  default boolean isNoise() {
    return this instanceof Noise;
  }

  /** Returns the weights from which this draws, if it does. */
  default List<SignedWeights> weights() {
    return List.of();
  }

  /** Hands over the operations in order, with loops unrolled. A condition is one operation. */
  static void unroll(List<Operation> operations, Consumer<Operation> action) {
    for (Operation step : operations) {
      if (step instanceof Repeat loop) {
        for (long turn = 0; turn < loop.count(); turn++) {
          unroll(loop.body(), action);
        }
      } else {
        action.accept(step);
      }
    }
  }

  /** Returns what {@link #unroll} hands over. */
  static List<Operation> unrolled(List<Operation> operations) {
    List<Operation> all = new ArrayList<>();
    unroll(operations, all::add);
    return all;
  }

  /** Returns the number of operations, with loops unrolled and both branches of a condition. */
  static long count(List<Operation> operations) {
    return (long) sum(operations, step -> 1);
  }

  /** Returns the operation that applies a Pauli operator. */
  static Operation applying(Pauli pauli) {
    return new Noise(1, pauli.support(), chance -> pauli, Noise.Mode.INDEPENDENT);
  }

  /** Hands over each qudit on which this operation may act, perhaps more than once. */
  default void forEachQudit(IntConsumer action) {
    Consumer<List<Operation>> all = steps -> steps.forEach(step -> step.forEachQudit(action));
    accept(
        new Visitor(
            gate -> IntStream.of(gate.first, gate.second).forEach(action),
            measure -> measure.observable.support().forEach(action),
            feedback -> feedback.pauli.support().forEach(action),
            noise -> noise.qudits.forEach(action),
            inject -> action.accept(inject.qudit),
            rotation -> action.accept(rotation.qubit),
            probe -> {},
            choice -> List.of(choice.body, choice.otherwise).forEach(all),
            loop -> all.accept(loop.body),
            draw -> draw.options.forEach(all)));
  }

  /**
   * Returns the sum of a function over all that is no loop or condition, with every turn and both
   * branches.
   */
  static double sum(List<Operation> operations, ToDoubleFunction<Operation> term) {
    double sum = 0;
    for (Operation step : operations) {
      if (step instanceof Repeat loop) {
        sum += loop.count() * sum(loop.body(), term);
      } else {
        sum +=
            step instanceof If choice
                ? sum(choice.body(), term) + sum(choice.otherwise(), term)
                : term.applyAsDouble(step);
      }
    }
    return sum;
  }

  /**
   * A Clifford gate.
   *
   * @param action what it does
   * @param first its first qudit
   * @param second its second qudit, or the first again
   */
  record Unitary(Action action, int first, int second) implements Operation {
    @Override
    public void accept(Visitor visitor) {
      visitor.unitary.accept(this);
    }
  }

  /**
   * A Pauli measurement.
   *
   * @param observable the label; with no qudits, the outcome is 0
   * @param recorded whether the outcome is added to the record
   * @param shift what is added to the recorded outcome
   * @param error the probability that the recorded outcome is a wrong one
   * @param overwrites k if the outcome replaces rec[-k] and is not added, and otherwise 0
   * @param peeks whether the state is left alone, so that the terms of a sum can share a shot
   */
  record Measure(
      Pauli observable, boolean recorded, int shift, double error, int overwrites, boolean peeks)
      implements Operation {
    @Override
    public void accept(Visitor visitor) {
      visitor.measure.accept(this);
    }

    /** Records a 0. */
    public static final Measure ZERO = new Measure(Pauli.product(List.of()), true, 0, 0);

    /** Creates a measurement that overwrites nothing. */
    public Measure(Pauli observable, boolean recorded, int shift, double error) {
      this(observable, recorded, shift, error, 0, false);
    }

    /** Returns whether the outcome goes into the record. */
    public boolean writes() {
      return recorded || overwrites > 0;
    }
  }

  /**
   * A Pauli operator to the power of an earlier outcome.
   *
   * @param lookback k for rec[-k], or {@link #LATEST}
   * @param pauli the operator
   */
  record Feedback(int lookback, Pauli pauli) implements Operation {
    @Override
    public void accept(Visitor visitor) {
      visitor.feedback.accept(this);
    }
  }

  /**
   * A random Pauli error.
   *
   * @param probability the probability that it strikes
   * @param qudits those on which it may act
   * @param error draws the error when it does
   * @param mode how it relates to the record and to other errors
   */
  record Noise(
      double probability, ImmutableIntArray qudits, Function<Chance, Pauli> error, Mode mode)
      implements Operation {
    @Override
    public void accept(Visitor visitor) {
      visitor.noise.accept(this);
    }

    @Override
    public boolean recorded() {
      return mode == Mode.HERALDED;
    }

    /**
     * Returns each error with its probability, given that the noise strikes. If there are more than
     * the most that are wanted, it stops at one more.
     */
    public Map<Pauli, Double> errors(int most) {
      Map<Pauli, Double> errors = new LinkedHashMap<>();
      Paths paths = new Paths();
      do {
        errors.merge(error.apply(paths), Math.exp(paths.logProbability()), Double::sum);
      } while (paths.advance() && errors.size() <= most);
      return errors;
    }

    /** The kinds of noise. */
    public enum Mode {
      INDEPENDENT,
      /** Records whether it struck. */
      HERALDED,
      /** Starts a chain of errors of which at most one strikes. */
      FIRST,
      /** Continues that chain. */
      ELSE
    }
  }

  /**
   * A T gate, which consumes a fresh magic state.
   *
   * @param qudit its qudit
   */
  record Inject(int qudit) implements Operation {
    @Override
    public void accept(Visitor visitor) {
      visitor.inject.accept(this);
    }

    /** The angle of the gate on a qubit. */
    public static final double HALF_TURNS = 0.25;
  }

  /**
   * A qubit's rotation exp(-i a pi Z / 2) that is neither a Clifford nor a T gate.
   *
   * @param qubit its qubit
   * @param halfTurns a
   */
  record Rotate(int qubit, double halfTurns) implements Operation {
    @Override
    public void accept(Visitor visitor) {
      visitor.rotate.accept(this);
    }
  }

  /**
   * A Pauli target of an observable. It leaves the state alone, and notes whether the errors so far
   * anticommute with an operator.
   *
   * @param row the sum to which that is added, counted from the end of the record
   * @param pauli the operator
   */
  record Probe(int row, Pauli pauli) implements Operation {
    @Override
    public void accept(Visitor visitor) {
      visitor.probe.accept(this);
    }
  }

  /**
   * Operations that depend on the record. They do not lengthen it.
   *
   * @param condition what is asked of the record
   * @param body the operations if it holds
   * @param otherwise the operations if not
   */
  record If(Condition condition, List<Operation> body, List<Operation> otherwise)
      implements Operation {
    @Override
    public void accept(Visitor visitor) {
      visitor.condition.accept(this);
    }
  }

  /** A test of the record. */
  @FunctionalInterface
  interface Condition {
    /** Decides, given rec[-k] for each k. It asks for the same k whatever their values are. */
    boolean holds(IntUnaryOperator record);
  }

  /**
   * A loop.
   *
   * @param count the number of turns
   * @param body the operations
   */
  record Repeat(long count, List<Operation> body) implements Operation {
    @Override
    public void accept(Visitor visitor) {
      visitor.repeat.accept(this);
    }
  }

  /**
   * One place of a signed mixture that stands for a gate and its noise. The first place draws a
   * term, and each runs its part of that term.
   *
   * @param register where the term is kept
   * @param weights none if it has been drawn; for a Wigner point there may be a set for each of its
   *     values of Z on the qudit
   * @param options the operations of each term
   */
  record Draw(int register, List<SignedWeights> weights, int qudit, List<List<Operation>> options)
      implements Operation {
    @Override
    public void accept(Visitor visitor) {
      visitor.draw.accept(this);
    }
  }
}
