package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.io.array.ArrayFile;
import org.cncphase.io.array.Limits;
import org.cncphase.io.array.NumberArray;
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

  /** Returns the channel, given how to read a probability. */
  public static Channel parse(
      String text, ToDoubleFunction<String> probability, Consumer<String> notes) {
    if (isKind(text)) {
      return requireNonNull(KINDS.get(kind(text)))
          .apply(probability.applyAsDouble(text.substring(text.indexOf(':') + 1)));
    }
    Path file =
        StateExpression.existing(text)
            .orElseThrow(
                () ->
                    BadInputException.of(
                        "a channel is depolarizing:P, dephasing:P, damping:P or a file of Kraus operators, not '%s'",
                        text));
    NumberArray numbers = ArrayFile.read(file, "", note -> notes.accept(file + ": " + note));
    return Limits.inFile(
        file.toString(), () -> Channel.ofKraus(operators(numbers), Rounding.widestSlack(numbers)));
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
