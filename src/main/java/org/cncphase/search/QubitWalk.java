package org.cncphase.search;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** The walk for qubits, where a label has one signed score and a reduction is a butterfly. */
final class QubitWalk extends Walk {
  // By level, then the value of the line above, then label. Label 0 holds the constant.
  private final double[][][] reduced;
  private final double[][] squares;
  private final double[][] current;
  private final double[][] weights;

  QubitWalk(Scores scores, boolean stabilizer, Query query, BestPoints kept, BooleanSupplier stop) {
    super(scores.lines().qudits(), stabilizer, query, kept, stop);
    reduced = new double[n][][];
    squares = new double[n][2];
    current = new double[n + 1][];
    weights = new double[n][];
    for (int m = 0; m < n; m++) {
      reduced[m] = new double[2][1 << (2 * m)];
      weights[m] = new double[(1 << (2 * m)) - 1];
    }
    current[n] = new double[1 << (2 * n)];
    Arrays.setAll(current[n], a -> a == 0 ? scores.constant() : scores.ofEvent(2 * (a - 1)));
  }

  @Override
  void reduce(int m, int line) {
    int[] lifted = quotients[m][line].lifted;
    int[] beta = quotients[m][line].table;
    double[] y = current[m];
    double[] even = reduced[m - 1][0];
    double[] odd = reduced[m - 1][1];
    int a = line + 1;
    even[0] = y[0] + y[a];
    odd[0] = y[0] - y[a];
    double evenSquares = 0;
    double oddSquares = 0;
    for (int b = 1; b < lifted.length; b++) {
      double own = y[lifted[b]];
      double shifted = (1 - 2 * beta[b]) * y[lifted[b] ^ a];
      even[b] = own + shifted;
      odd[b] = own - shifted;
      evenSquares += (own + shifted) * (own + shifted);
      oddSquares += (own - shifted) * (own - shifted);
    }
    squares[m - 1][0] = evenSquares;
    squares[m - 1][1] = oddSquares;
  }

  @Override
  void visit(int m, int value, int firstLine) {
    double[] y = reduced[m][value];
    if (m == 0) {
      offerState(y[0]);
      return;
    }
    int sign = absolute && y[0] < 0 ? -1 : 1;
    double base = sign * y[0];
    double need = kept.threshold() - base;
    // Cauchy-Schwarz bounds every point on this subspace and on those that contain it.
    if (need >= 0 && mostLines[m] * squares[m][value] <= need * need) {
      return;
    }
    current[m] = y;
    if (!stabilizer && m == 1) {
      offerPlane(sign, base + Math.abs(y[1]) + Math.abs(y[2]) + Math.abs(y[3]));
    } else if (!stabilizer && (need < 0 || (2 * m + 1) * squares[m][value] > need * need)) {
      double[] moduli = weights[m];
      for (int line = 0; line < moduli.length; line++) {
        moduli[line] = Math.abs(y[line + 1]);
      }
      offerCone(m, sign, base, moduli);
    }
    descend(m, firstLine);
  }

  @Override
  int bestValue(int m, int line, int sign) {
    return sign * current[m][line + 1] < 0 ? 1 : 0;
  }
}
