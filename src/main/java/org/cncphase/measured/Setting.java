package org.cncphase.measured;

import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableLongArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.PackedPoint;

/**
 * The counts of one joint measurement. The outcome s of a label a is the eigenvalue omega^s of T_a.
 *
 * @param labels independent Pauli operators that commute
 * @param counts how often each outcome came. Its index has a digit in base d for each label, the
 *     first label's highest
 */
public record Setting(List<PauliLabel> labels, ImmutableLongArray counts) {
  /** The most times that one outcome may be counted. */
  @Internal public static final long MAX_COUNT = 1_000_000_000_000L;

  /** Checks the labels and the counts. */
  public Setting {
    labels = List.copyOf(labels);
    int outcomes = outcomes(labels);
    if (counts.length() != outcomes
        || counts.stream().anyMatch(count -> count < 0 || count > MAX_COUNT)) {
      throw BadInputException.of(
          "the setting %s needs %d counts, each from 0 to 1e12", labels, outcomes);
    }
  }

  /** Returns the number of outcomes, refusing labels that are no setting. */
  @Internal
  public static int outcomes(List<PauliLabel> labels) {
    if (labels.isEmpty() || labels.stream().map(PauliLabel::qudits).distinct().count() > 1) {
      throw new BadInputException("a setting needs at least one label, and all on one system");
    }
    Qudits qudits = labels.get(0).qudits();
    MeasuredData.checkSize(qudits);
    Subspace span = Subspace.span(qudits, List.of());
    for (PauliLabel label : labels) {
      if (!span.commutesWith(label)) {
        throw BadInputException.of(
            "%s does not commute with the labels before it, so they cannot be measured together",
            label);
      }
      if (span.contains(label)) {
        throw BadInputException.of(
            "%s is the identity or a product of the labels before it; leave it and its digit out",
            label);
      }
      span = span.with(label);
    }
    return IntMath.pow(qudits.d(), labels.size());
  }

  /** Returns an outcome as it is written: its digits in base d, which stand apart above d = 10. */
  @Internal
  public static String digits(int outcome, int d, int length) {
    return IntStream.range(0, length)
        .mapToObj(k -> String.valueOf(outcome / IntMath.pow(d, length - 1 - k) % d))
        .collect(Collectors.joining(d > 10 ? " " : ""));
  }

  /** Returns the number of shots. */
  public long shots() {
    return counts.stream().sum();
  }

  /** Returns a setting that is yet to be measured. Only the sum of its counts means anything. */
  static Setting planned(List<PauliLabel> labels, long shots) {
    long[] counts = new long[outcomes(labels)];
    counts[0] = shots;
    return new Setting(labels, ImmutableLongArray.copyOf(counts));
  }

  /** Returns the chance of each outcome, given the probabilities of all events. */
  double[] chances(double[] probabilities, Lines lines) {
    double[] chances = new double[counts.length()];
    for (int o = 0; o < chances.length; o++) {
      double excess =
          Arrays.stream(events(o, lines)).mapToDouble(e -> lines.d() * probabilities[e] - 1).sum();
      chances[o] = Math.max(0, 1 + excess) / chances.length;
    }
    return chances;
  }

  /** Returns the events that an outcome makes certain, one for each line of the labels' span. */
  int[] events(int outcome, Lines lines) {
    int[] generators = new int[labels.size()];
    for (int k = generators.length - 1, rest = outcome; k >= 0; k--, rest /= lines.d()) {
      generators[k] = lines.event(labels.get(k).index(), rest % lines.d());
    }
    return PackedPoint.cone(generators, new int[0]).events(lines);
  }
}
