package org.cncphase.io.survey;

import static org.cncphase.base.BadInputException.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;

/**
 * Goes through the rows of several shards by their indices, refusing any that is missing or
 * repeated.
 */
final class InOrder {
  private InOrder() {}

  /** Takes a row with the number of its file, of which no later row has been read. */
  interface Action<T> {
    void take(T row, int file) throws IOException;
  }

  /** Takes the first row of each file, if it has one, and how to read the next of a file. */
  static <T> void forEach(
      List<Path> files,
      List<Optional<T>> first,
      IntFunction<Optional<T>> next,
      ToLongFunction<T> indexOf,
      long count,
      Action<T> action)
      throws IOException {
    PriorityQueue<Map.Entry<Integer, T>> heads =
        new PriorityQueue<>(Comparator.comparingLong(head -> indexOf.applyAsLong(head.getValue())));
    IntStream.range(0, files.size())
        .forEach(file -> first.get(file).ifPresent(row -> heads.add(Map.entry(file, row))));
    int previous = 0;
    for (long index = 0; index < count || !heads.isEmpty(); index++) {
      Map.Entry<Integer, T> head = heads.poll();
      if (head == null || indexOf.applyAsLong(head.getValue()) > index) {
        throw BadInputException.of(
            "sample %d is missing: of K shards, shard %d mod K was not given or is incomplete",
            index, index);
      }
      int file = head.getKey();
      refuseIf(
          indexOf.applyAsLong(head.getValue()) < index,
          "sample %d is repeated, in %s and %s",
          indexOf.applyAsLong(head.getValue()),
          files.get(previous),
          files.get(file));
      action.take(head.getValue(), file);
      previous = file;
      next.apply(file).ifPresent(row -> heads.add(Map.entry(file, row)));
    }
  }

  static void checkWhole(Path file, boolean torn) {
    refuseIf(
        torn,
        "%s is incomplete: its last line is cut short; run that shard again to finish it",
        file);
  }
}
