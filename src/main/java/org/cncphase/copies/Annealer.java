package org.cncphase.copies;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliRows;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.PhasePoint;

/**
 * Looks for points with a high score under a dual, by simulated annealing. A move is a Pauli
 * operator or a transvection on two qudits. It proves nothing.
 */
final class Annealer {
  private static final int MAX_TABLE = 1 << 21;
  private static final int MOVES = 600;
  // The temperature falls between these, in units of a tight score.
  private static final double HOT = 0.15;
  private static final double COLD = 0.01;

  // Walks start at different multiples of HOT, from this one on, since no one suits every dual.
  private static final double LEAST_HEAT = 0.3;
  // Scores this close are taken for those of one orbit.
  private static final double SAME_SCORE = 1e-9;
  // A point that scores less is too far from tight to be a useful column.
  private static final double WORTH_KEEPING = 0.8;

  private final Symbols symbols;
  private final int n;
  private final int[] radix;
  private final List<Move> moves = new ArrayList<>();

  /**
   * A Clifford on two qudits, with what it does to each label, to each pair of symbols and to the
   * pair's monomial.
   */
  private static final class Move {
    final int[] labels;

    final int[] image;
    final int[] factor;
    final int[] change;

    Move(int[] labels) {
      this.labels = labels;
      int pairs = labels.length;
      image = new int[pairs];
      factor = new int[pairs];
      change = new int[pairs];
    }
  }

  /** Prepares the moves for n qudits, which must {@link #fit}. */
  Annealer(Symbols symbols, int n) {
    this.symbols = symbols;
    this.n = n;
    // An entry's monomial is coded by its exponents in base n + 1. Symbols that cancel get the top
    // digit.
    radix =
        Arrays.stream(symbols.classOf)
            .map(c -> c == 0 ? 0 : IntMath.pow(n + 1, (c < 0 ? symbols.count() : c) - 1))
            .toArray();
    Qudits two = new Qudits(symbols.d, 2);
    SplittableRandom random = new SplittableRandom(n);
    for (int i = 0; i < MOVES; i++) {
      moves.add(
          move(
              PauliLabel.ofIndex(two, random.nextInt(1, two.labelCount())),
              i % 5 == 0 ? 0 : random.nextInt(1, symbols.d),
              random.nextInt(symbols.d)));
    }
  }

  static boolean fit(Symbols symbols, int n) {
    return n > 1 && Math.pow(n + 1.0, symbols.count()) <= MAX_TABLE;
  }

  /** Returns the move b -> b + k [a, b] a, followed by T_a to a power; with k = 0, T_a alone. */
  private Move move(PauliLabel a, int k, int power) {
    int d = symbols.d;
    int shift = k == 0 ? 1 : power;
    IntFunction<List<PauliValue>> images =
        x ->
            IntStream.range(0, 2)
                .mapToObj(
                    q -> {
                      PauliLabel b = PauliLabel.single(a.qudits(), q, 1 - x, x);
                      return new PauliValue(
                          b.plus(a.times(k * a.symplectic(b))), shift * b.symplectic(a) % d);
                    })
                .toList();
    Lines lines = Lines.of(a.qudits());
    int[] table = lines.images(new Clifford(images.apply(0), images.apply(1)));
    Move move = new Move(table);
    for (int label = 0; label < table.length; label++) {
      // A Wigner point moves as a label does, and then by the power of a.
      int to =
          d == 2 ? table[label] / d : lines.plus(table[label] / d, lines.times(a.index(), shift));
      int from = pair(label);
      move.image[from] = pair(to);
      move.factor[from] = (d == 2 ? 1 - 2 * (table[label] % d) : 1) * sign(from) * sign(pair(to));
      move.change[from] = code(pair(to)) - code(from);
    }
    return move;
  }

  /** Turns a label of two qudits into its two symbols. */
  private int pair(int label) {
    int d = symbols.d;
    return ((label / (d * d * d) * d + label / d % d) * d + label / (d * d) % d) * d + label % d;
  }

  private int sign(int pair) {
    return symbols.sign[pair / radix.length] * symbols.sign[pair % radix.length];
  }

  private int code(int pair) {
    return radix[pair / radix.length] + radix[pair % radix.length];
  }

  /** Lists a dual by the code of each monomial. */
  double[] table(double[] dual) {
    Monomials monomials = Monomials.of(n, symbols.count());
    double[] table = new double[IntMath.pow(n + 1, symbols.count())];
    for (int m = 0; m < dual.length; m++) {
      int code = 0;
      for (int v = symbols.count() - 1; v > 0; v--) {
        code = code * (n + 1) + monomials.exponent(m, v);
      }
      table[code] = dual[m];
    }
    return table;
  }

  /**
   * Returns the point with the highest modulus of its score that a walk from a start meets
   * elsewhere.
   */
  Optional<PhasePoint> run(Cone start, double[] table, int steps, SplittableRandom random) {
    Entries entries = Entries.of(start);
    int[] weights = entries.weights;
    int[] codes = new int[weights.length];
    for (int[] row : entries.symbols) {
      Arrays.setAll(codes, e -> codes[e] + radix[row[e]]);
      Arrays.setAll(weights, e -> weights[e] * symbols.sign[row[e]]);
    }
    double unit = Math.pow(symbols.d, -entries.exponent);
    double first =
        unit
            * Math.abs(
                IntStream.range(0, codes.length)
                    .mapToDouble(e -> weights[e] * table[codes[e]])
                    .sum());
    double current = first;
    double best = 0;
    double hot = HOT * (LEAST_HEAT + 2 * random.nextDouble());
    List<int[]> path = new ArrayList<>();
    int length = 0;
    for (int step = 0; step < steps; step++) {
      int i = random.nextInt(n);
      int j = (i + random.nextInt(1, n)) % n;
      int chosen = random.nextInt(MOVES);
      double score =
          unit
              * Math.abs(
                  score(
                      moves.get(chosen),
                      entries.symbols[i],
                      entries.symbols[j],
                      weights,
                      codes,
                      table));
      if (score - current
          > hot * Math.pow(COLD / hot, (double) step / steps) * Math.log(random.nextDouble())) {
        apply(moves.get(chosen), entries.symbols[i], entries.symbols[j], weights, codes);
        path.add(new int[] {chosen, i, j});
        current = score;
        if (score > best + SAME_SCORE && Math.abs(score - first) > SAME_SCORE) {
          best = score;
          length = path.size();
        }
      }
    }
    return best > WORTH_KEEPING
        ? Optional.of(replay(start, path.subList(0, length)))
        : Optional.empty();
  }

  private double score(
      Move move, int[] left, int[] right, int[] weights, int[] codes, double[] table) {
    double sum = 0;
    for (int e = 0; e < codes.length; e++) {
      int pair = left[e] * radix.length + right[e];
      sum += weights[e] * move.factor[pair] * table[codes[e] + move.change[pair]];
    }
    return sum;
  }

  private void apply(Move move, int[] left, int[] right, int[] weights, int[] codes) {
    for (int e = 0; e < codes.length; e++) {
      int pair = left[e] * radix.length + right[e];
      weights[e] *= move.factor[pair];
      codes[e] += move.change[pair];
      left[e] = move.image[pair] / radix.length;
      right[e] = move.image[pair] % radix.length;
    }
  }

  /** Takes the generators along the moves that the entries made. */
  private PhasePoint replay(Cone start, List<int[]> path) {
    int d = symbols.d;
    List<short[]> rows = start.generators().stream().map(PauliRows::of).toList();
    for (int[] step : path) {
      int[] places = {step[1], step[2], n + step[1], n + step[2]};
      for (short[] row : rows) {
        int image =
            moves.get(step[0])
                .labels[
                ((row[places[0]] * d + row[places[1]]) * d + row[places[2]]) * d + row[places[3]]];
        PauliRows.addToValue(row, image % d, d);
        for (int k = 3; k >= 0; k--) {
          image /= d;
          row[places[k]] = (short) (image % d);
        }
      }
    }
    List<PauliValue> generators = rows.stream().map(row -> PauliRows.toStatement(row, d)).toList();
    int core = start.isotropic().size();
    return new Cone(
        start.qudits(), generators.subList(0, core), generators.subList(core, generators.size()));
  }
}
