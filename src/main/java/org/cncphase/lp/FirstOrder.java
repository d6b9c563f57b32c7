package org.cncphase.lp;

/**
 * Minimises the sum of |x| subject to A x = b, roughly, with nothing but products by A and its
 * transpose: the primal-dual hybrid gradient method, reflected and anchored as in Halpern's
 * iteration, with restarts (Lu and Yang, arXiv:2407.16144). It is quick when the columns are close
 * to a tight frame.
 */
public final class FirstOrder {
  /** A matrix. */
  public interface Operator {
    /** Returns A x. */
    double[] times(double[] x);

    /** Returns A^T y. */
    double[] transposeTimes(double[] y);
  }

  private final Operator matrix;
  private final double[] b;
  private final double step;
  private double[] x;
  private double[] y;
  // The dual's step over the common step, and the common step over the primal's.
  private double balance;

  /** Starts from x and y. The spectral norm of the matrix must be at most {@code norm}. */
  public FirstOrder(
      Operator matrix, double norm, double[] b, double[] x, double[] y, double balance) {
    this.matrix = matrix;
    this.b = b;
    this.x = x;
    this.y = y;
    this.balance = balance;
    step = 0.99 / norm;
  }

  /** Returns x, which satisfies A x = b only roughly. */
  public double[] primal() {
    return x.clone();
  }

  /** Returns y, whose products with the columns may exceed 1 a little. */
  public double[] dual() {
    return y.clone();
  }

  /** Takes so many steps, in runs that each end once the change in a step has fallen to a fifth. */
  public void run(int steps) {
    for (int done = 0; done < steps; ) {
      double[] startX = x;
      double[] startY = y;
      done += restart(Math.min(steps - done, Math.max(30, done / 2)));
      double primal = distance(x, startX);
      double dual = distance(y, startY);
      balance = primal > 0 && dual > 0 ? Math.sqrt(balance * dual / primal) : balance;
    }
  }

  private int restart(int most) {
    double[] anchorX = x;
    double[] anchorY = y;
    double[] nowX = x.clone();
    double[] nowY = y.clone();
    double first = 0;
    for (int k = 0; ; k++) {
      double tau = step / balance;
      x = matrix.transposeTimes(nowY);
      double[] reflected = new double[x.length];
      for (int j = 0; j < x.length; j++) {
        double moved = nowX[j] + tau * x[j];
        x[j] = (Math.abs(moved - tau) - Math.abs(moved + tau)) / 2 + moved;
        reflected[j] = 2 * x[j] - nowX[j];
      }
      y = matrix.times(reflected);
      for (int i = 0; i < y.length; i++) {
        y[i] = nowY[i] + step * balance * (b[i] - y[i]);
      }
      double change = Math.hypot(balance * distance(x, nowX), distance(y, nowY));
      first = k == 0 ? change : first;
      if (k + 1 >= most || change < first / 5) {
        return k + 1;
      }
      double pull = 1.0 / (k + 2);
      for (int j = 0; j < x.length; j++) {
        nowX[j] = (1 - pull) * reflected[j] + pull * anchorX[j];
      }
      for (int i = 0; i < y.length; i++) {
        nowY[i] = (1 - pull) * (2 * y[i] - nowY[i]) + pull * anchorY[i];
      }
    }
  }

  private static double distance(double[] a, double[] c) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - c[i]) * (a[i] - c[i]);
    }
    return Math.sqrt(sum);
  }
}
