package org.cncphase.circuit.steps;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cncphase.base.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The detectors and the logical observables of a circuit, each as the places in the record of the
 * outcomes whose parity it is. A place past the end of the record is the row of an {@link
 * Operation.Probe}.
 *
 * @param detectors in time order
 * @param observables by their numbers, from 0 up to the largest in use
 * @param raw whether a parity fires if it is 1, as in tsim, and not if it differs from its value
 *     without noise
 */
public record Parities(
    List<ImmutableIntArray> detectors, List<ImmutableIntArray> observables, boolean raw) {
  private static final int MAX_WRITTEN = 1_000_000;
  private static final int MAX_UNROLLED = 5_000_000;
  private static final int MAX_OBSERVABLES = 100_000;
  private static final int DETECTOR = -1;

  /**
   * The annotations as they are written. They matter to few runs, so they are unrolled, and a fault
   * in them is reported, only when they are asked for.
   */
  public static final class Annotations {
    private final List<Node> nodes = new ArrayList<>();
    // The row of each observable that has Pauli targets.
    public final Map<Integer, Integer> probed = new HashMap<>();
    private int written;
    public boolean raw;
    private @Nullable String fault;

    private sealed interface Node {}

    /** The places are those of the first turn of each loop. */
    private record Parity(int observable, ImmutableIntArray places) implements Node {}

    private record Loop(long count, int stride, List<Node> body) implements Node {}

    /** Adds a DETECTOR or an OBSERVABLE_INCLUDE. */
    void add(Instruction instruction, CircuitBuilder circuit) {
      if (fault != null) {
        return;
      }
      try {
        written += 1 + instruction.targets().size();
        check(written, MAX_WRITTEN, "as written");
        int observable = observable(instruction);
        ImmutableIntArray.Builder places = ImmutableIntArray.builder(instruction.targets().size());
        for (Target target : instruction.targets()) {
          circuit.checkUnconditional();
          if (target.type() == Target.RECORD) {
            places.add(circuit.placeOf(target.index()));
          } else if (target.isPauli() && observable != DETECTOR) {
            Pauli pauli = PauliProduct.of(List.of(target), circuit.d, circuit::slot).label();
            int row = probed.computeIfAbsent(observable, key -> probed.size());
            circuit.add(new Operation.Probe(row, pauli), 1);
          } else {
            throw BadInputException.of(
                "%s cannot take the target '%s'", instruction.gate(), target.text());
          }
        }
        nodes.add(new Parity(observable, places.build()));
      } catch (BadInputException e) {
        fault = "line " + circuit.line + ": " + e.getMessage();
      }
    }

    private static int observable(Instruction instruction) {
      if (instruction.gate() == Gate.DETECTOR) {
        return DETECTOR;
      }
      instruction.expectArguments(1);
      double number = instruction.arguments().get(0);
      if (number != (int) number || number < 0 || number >= MAX_OBSERVABLES) {
        throw BadInputException.of(
            "an observable's number must be a whole one below %,d, not %s",
            MAX_OBSERVABLES, number);
      }
      return (int) number;
    }

    int size() {
      return nodes.size();
    }

    /** Makes a loop of the annotations from an index on; a turn records {@code stride} outcomes. */
    void repeat(int from, long count, int stride) {
      List<Node> tail = nodes.subList(from, nodes.size());
      if (!tail.isEmpty()) {
        Loop loop = new Loop(count, stride, List.copyOf(tail));
        tail.clear();
        nodes.add(loop);
      }
    }

    public Parities unroll(int recorded) {
      if (fault != null) {
        throw new BadInputException(fault);
      }
      check(entries(nodes), MAX_UNROLLED, "once loops are unrolled");
      List<ImmutableIntArray> detectors = new ArrayList<>();
      List<ImmutableIntArray.Builder> observables = new ArrayList<>();
      unroll(nodes, 0, detectors, observables);
      probed.forEach((observable, row) -> observables.get(observable).add(recorded + row));
      return new Parities(
          detectors, observables.stream().map(ImmutableIntArray.Builder::build).toList(), raw);
    }

    private static double entries(List<Node> list) {
      return list.stream()
          .mapToDouble(
              node ->
                  node instanceof Loop loop
                      ? loop.count * entries(loop.body)
                      : 1 + ((Parity) node).places.length())
          .sum();
    }

    private static void unroll(
        List<Node> list,
        int offset,
        List<ImmutableIntArray> detectors,
        List<ImmutableIntArray.Builder> observables) {
      for (Node node : list) {
        if (node instanceof Loop loop) {
          for (int turn = 0; turn < loop.count; turn++) {
            unroll(loop.body, offset + turn * loop.stride, detectors, observables);
          }
        } else if (node instanceof Parity parity) {
          ImmutableIntArray places =
              ImmutableIntArray.copyOf(parity.places.stream().map(place -> place + offset));
          while (observables.size() <= parity.observable) {
            observables.add(ImmutableIntArray.builder());
          }
          if (parity.observable == DETECTOR) {
            detectors.add(places);
          } else {
            observables.get(parity.observable).addAll(places);
          }
        }
      }
    }

    private static void check(double count, int limit, String when) {
      if (count > limit) {
        throw BadInputException.of(
            "the detectors and observables with their targets are over the limit of %,d %s",
            limit, when);
      }
    }
  }
}
