package org.cncphase.lp;

/**
 * Minimises the sum of c |x| subject to A x = b, roughly, with nothing but products by A and its
 * transpose: the primal-dual hybrid gradient method, reflected and anchored as in Halpern's
 * iteration, with restarts (Lu and Yang, arXiv:2407.16144). It is quick when the columns are close
 * to a tight frame.
 */
public final class FirstOrder {
  // The method converges if the step is below 1 / norm. Once a step has proved too long, the norm
  // is in doubt and the margin is wider.
  private static final double FIRST_STEP = 0.99;
  private static final double SHORTENED_STEP = 0.85;
  // A move this small is rounding, and says nothing about the norm.
  private static final double LEAST_MOVE = 1e-12;

  /** A matrix, with the costs of its columns. */
  public interface Operator {
    /** Returns A x. */
    double[] times(double[] x);

    /** Returns A^T y. */
    double[] transposeTimes(double[] y);

    /** Returns c, which must not be changed. */
    double[] costs();

    /** Returns whether x may be negative. */
    default boolean isSigned() {
      return true;
    }
  }

  private final Operator matrix;
  private final double[] b;
  private double step;
  private double[] x;
  private double[] y;
  // The dual's step over the common step, and the common step over the primal's.
  private double balance;

  /**
   * Starts from x and y. The steps shrink if the spectral norm of the matrix proves to exceed
   * {@code norm}.
   */
  public FirstOrder(
      Operator matrix, double norm, double[] b, double[] x, double[] y, double balance) {
    this.matrix = matrix;
    this.b = b;
    this.x = x;
    this.y = y;
    this.balance = balance;
    step = FIRST_STEP / norm;
  }

  /** Returns x, which satisfies A x = b only roughly. */
  public double[] primal() {
    return x.clone();
  }

  /** Returns y, whose products with the columns may exceed the costs a little. */
  public double[] dual() {
    return y.clone();
  }

  /** Returns the ratio of the steps, as it has adapted. */
  public double balance() {
    return balance;
  }

  /** Takes so many steps, in runs that each end once the change in a step has fallen to a fifth. */
  public void run(int steps) {
    for (int done = 0; done < steps; ) {
      done += restart(Math.min(steps - done, Math.max(30, done / 2)));
    }
  }

  /** Takes one such run, of at most so many steps, and returns their number. */
  public int restart(int most) {
    double[] anchorX = x;
    double[] anchorY = y;
    double[] nowX = x.clone();
    double[] nowY = y.clone();
    // A nowX is carried along, since x has many zeros and nowX has few.
    double[] anchorImage = matrix.times(x);
    double[] nowImage = anchorImage.clone();
    double first = 0;
    for (int k = 0; ; k++) {
      x = shrunk(nowX, matrix.transposeTimes(nowY));
      double[] image = matrix.times(x);
      y = raised(nowY, image, nowImage);
      double moved = distance(x, nowX);
      double change = Math.hypot(balance * moved, distance(y, nowY));
      first = k == 0 ? change : first;
      double stretch = step * distance(image, nowImage) / (moved + LEAST_MOVE);
      if (stretch > 1) {
        step *= SHORTENED_STEP / stretch;
        return k + 1;
      }
      if (k + 1 >= most || change < first / 5) {
        double primal = distance(x, anchorX);
        double dual = distance(y, anchorY);
        balance = primal > 0 && dual > 0 ? Math.sqrt(balance * dual / primal) : balance;
        return k + 1;
      }
      double pull = 1.0 / (k + 2);
      reflect(nowX, x, anchorX, pull);
      reflect(nowY, y, anchorY, pull);
      reflect(nowImage, image, anchorImage, pull);
    }
  }

  /** Overwrites the scores with the primal step. */
  private double[] shrunk(double[] from, double[] scores) {
    double tau = step / balance;
    double negative = matrix.isSigned() ? 1 : 0;
    double[] costs = matrix.costs();
    for (int j = 0; j < from.length; j++) {
      double above = from[j] + tau * (scores[j] - costs[j]);
      double below = from[j] + tau * (scores[j] + costs[j]);
      scores[j] = (above + Math.abs(above) + negative * (below - Math.abs(below))) / 2;
    }
    return scores;
  }

  private double[] raised(double[] from, double[] image, double[] before) {
    double sigma = step * balance;
    double[] to = new double[from.length];
    for (int i = 0; i < to.length; i++) {
      to[i] = from[i] + sigma * (b[i] - 2 * image[i] + before[i]);
    }
    return to;
  }

  private static void reflect(double[] now, double[] mirror, double[] anchor, double pull) {
    for (int i = 0; i < now.length; i++) {
      now[i] = (1 - pull) * (2 * mirror[i] - now[i]) + pull * anchor[i];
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
