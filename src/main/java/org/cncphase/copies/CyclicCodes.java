package org.cncphase.copies;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Subspace;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.PhasePoint;

/**
 * Points on cyclic stabilizer codes. Some of the best points, such as the cone on the logical qubit
 * of Steane's code, are so symmetric that a random walk seldom meets them.
 */
final class CyclicCodes {
  private static final int ATTEMPTS = 3000;
  private static final int MAX_CODES = 60;
  private static final int ASSIGNMENTS = 8;

  private CyclicCodes() {}

  /** Returns stabilizer states or, for CNC, cones on one logical qudit. */
  static Stream<PhasePoint> points(Qudits qudits, boolean cnc) {
    SplittableRandom random = new SplittableRandom(qudits.n());
    Set<Subspace> seen = new HashSet<>();
    return Stream.generate(() -> generators(qudits, random))
        .limit(ATTEMPTS)
        .filter(code -> code.size() >= qudits.n() - 1 && seen.add(Subspace.span(qudits, code)))
        .limit(MAX_CODES)
        .flatMap(code -> onCode(qudits, code, cnc));
  }

  /** Returns the independent shifts of one or two random words; nothing if they do not commute. */
  private static List<PauliLabel> generators(Qudits qudits, SplittableRandom random) {
    int n = qudits.n();
    int[] z = random.ints(n, 0, qudits.d()).toArray();
    int[] x = random.nextBoolean() ? new int[n] : random.ints(n, 0, qudits.d()).toArray();
    // The second word has the first one's symbols, each moved by the same map.
    int[][][] words = {{z, x}, {x.clone(), IntStream.range(0, n).map(q -> z[q] + x[q]).toArray()}};
    List<PauliLabel> generators = new ArrayList<>();
    Subspace span = Subspace.span(qudits, List.of());
    for (int i = 0, count = n * random.nextInt(1, 3); i < count; i++) {
      int[][] word = words[i / n];
      Ints.rotate(word[0], 1);
      Ints.rotate(word[1], 1);
      PauliLabel a = PauliLabel.of(qudits.d(), word[0], word[1]);
      if (!span.commutesWith(a)) {
        return List.of();
      }
      if (!span.contains(a)) {
        span = span.with(a);
        generators.add(a);
      }
    }
    return generators;
  }

  /** Gives all the generators one value, and the logical lines several assignments. */
  private static Stream<PhasePoint> onCode(Qudits qudits, List<PauliLabel> code, boolean cnc) {
    int d = qudits.d();
    List<PauliLabel> outside = Subspace.span(qudits, code).perp().basis();
    List<PauliLabel> logical =
        outside.stream()
            .flatMap(
                a ->
                    outside.stream()
                        .filter(b -> !a.commutesWith(b))
                        .map(
                            b ->
                                IntStream.rangeClosed(0, d)
                                    .mapToObj(k -> k == d ? a : b.plus(a.times(k)))
                                    .toList()))
            .findFirst()
            .orElse(List.of());
    return IntStream.range(0, d * (logical.isEmpty() ? 1 : ASSIGNMENTS))
        .mapToObj(
            choice -> {
              List<PauliValue> fixed =
                  new ArrayList<>(Lists.transform(code, a -> new PauliValue(a, choice % d)));
              List<PauliValue> lines =
                  IntStream.range(0, logical.size())
                      .mapToObj(
                          k ->
                              new PauliValue(
                                  logical.get(k), choice / d / IntMath.pow(d, Math.min(k, 3)) % d))
                      .toList();
              if (!cnc && !lines.isEmpty()) {
                fixed.add(lines.get(choice / d % lines.size()));
              }
              return new Cone(qudits, fixed, cnc ? lines : List.of());
            });
  }
}
