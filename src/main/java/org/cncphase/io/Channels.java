package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Message;
import org.cncphase.io.array.ArrayFile;
import org.cncphase.io.array.NumberArray;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Sources;
import org.cncphase.state.Channel;

/** Reads the value of {@code --channel}: KIND:P, or a file of Kraus operators. */
@Internal
public final class Channels {
  private static final ImmutableMap<String, DoubleFunction<Channel>> KINDS =
      ImmutableMap.of(
          "depolarizing",
          Channel::depolarizing,
          "dephasing",
          Channel::dephasing,
          "damping",
          Channel::damping);

  private static final int MAX_OPERATORS = 1024;

  private Channels() {}

  /** Returns whether the text starts with a kind, which takes precedence over a file. */
  public static boolean isKind(String text) {
    return KINDS.containsKey(kind(text)) && text.contains(":");
  }

  private static String kind(String text) {
    return text.replaceFirst("(?s):.*", "")
        .strip()
        .toLowerCase(Locale.ROOT)
        .replace("polaris", "polariz");
  }

  /**
   * Returns the channel, given how to read a probability, and the precision of a file's numbers if
   * the user states it.
   */
  public static Channel parse(
      String text,
      ToDoubleFunction<String> probability,
      OptionalDouble precision,
      Sources sources,
      Consumer<String> notes) {
    if (isKind(text)) {
      return requireNonNull(KINDS.get(kind(text)))
          .apply(probability.applyAsDouble(text.substring(text.indexOf(':') + 1)));
    }
    Path file =
        Sources.existing(text)
            .orElseThrow(
                () ->
                    BadInputException.of(
                        "a channel is depolarizing:P, dephasing:P, damping:P or a file of Kraus operators, not '%s'",
                        text));
    return read(
        sources.open(file), precision, notes, array -> QuditOrder.OURS, (channel, size) -> channel);
  }

  /**
   * Reads Kraus operators, given the order of their qudits, and hands over the channel with its
   * number of levels.
   */
  static <T> T read(
      Content content,
      OptionalDouble precision,
      Consumer<String> notes,
      Function<NumberArray, QuditOrder> order,
      BiFunction<Channel, Integer, T> use) {
    Consumer<String> onFile = Message.naming(content.name(), notes);
    List<NumberArray> arrays = content.read(() -> new ArrayFile(content, onFile).operators());
    double slack =
        Intervals.norm(
            arrays.stream()
                .mapToDouble(
                    array ->
                        precision.isEmpty()
                            ? Rounding.widestSlack(array)
                            : Intervals.norm(array.withPrecision(precision.getAsDouble()).slack))
                .toArray());
    return content.read(
        () -> {
          List<ComplexMatrix> kraus = new ArrayList<>();
          for (NumberArray array : arrays) {
            List<ComplexMatrix> own = operators(array);
            QuditOrder written = order.apply(array);
            own.forEach(
                operator ->
                    kraus.add(
                        written.equals(QuditOrder.OURS) ? operator : written.convert(operator)));
          }
          return use.apply(Channel.ofKraus(kraus, slack), kraus.get(0).size());
        });
  }

  private static List<ComplexMatrix> operators(NumberArray numbers) {
    List<Integer> shape = numbers.shape;
    int rank = shape.size();
    if (rank < 2
        || rank > 3
        || !shape.get(rank - 1).equals(shape.get(rank - 2))
        || shape.get(0) > MAX_OPERATORS) {
      throw BadInputException.of(
          "Kraus operators must be an array of k x d x d with k up to %,d, not %s",
          MAX_OPERATORS, numbers.describe());
    }
    return rank == 2
        ? List.of(numbers.matrix())
        : IntStream.range(0, shape.get(0)).mapToObj(k -> numbers.item(k).matrix()).toList();
  }
}
