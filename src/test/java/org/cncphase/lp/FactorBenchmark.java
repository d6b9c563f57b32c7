package org.cncphase.lp;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Assembling and factoring normal equations with five columns a row, on one thread. */
@State(Scope.Benchmark)
public class FactorBenchmark {
  @Param({"256", "1024", "4096"})
  public int rows;

  private final List<Column> columns = new ArrayList<>();
  private double[] theta;
  private NormalEquations equations;

  /** Draws columns with 50 entries. */
  @Setup
  public void setUp() {
    SplittableRandom random = new SplittableRandom(1);
    for (int j = 0; j < 5 * rows; j++) {
      columns.add(
          new Column(
              rows,
              random.ints(0, rows).distinct().limit(50).sorted().toArray(),
              random.doubles(50, -1, 1).toArray()));
    }
    theta = random.doubles(columns.size()).toArray();
    equations = new NormalEquations(rows, 1);
  }

  /** Factors once. */
  @Benchmark
  public boolean factor() {
    return equations.factor(columns, theta, () -> false);
  }
}
