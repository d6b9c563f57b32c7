package org.cncphase.benchmark;

import com.google.common.collect.Iterables;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.StateReader;
import org.cncphase.io.array.NpyWriter;
import org.cncphase.simulation.Input;
import org.cncphase.simulation.Simulator;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;
import org.cncphase.state.States;

/** The measurements of scripts/benchmark that need a warm JVM or generated input. */
public final class Timings {
  private static final int SHARED_SHOTS = 100_000;

  private Timings() {}

  /** Takes {@code warm STATE...}, {@code simulation} or {@code files FOLDER}. */
  public static void main(String[] arguments) throws IOException {
    switch (arguments[0]) {
      case "warm" -> Arrays.stream(arguments).skip(1).map(Path::of).forEach(Timings::warm);
      case "simulation" -> IntStream.of(100, 300, 1000).forEach(Timings::simulation);
      default -> writeFiles(Path.of(arguments[1]));
    }
  }

  /** Returns the median time of the later half of at least 5 runs, in seconds. */
  private static double median(double seconds, Runnable task) {
    List<Double> times = new ArrayList<>();
    for (double total = 0; times.size() < 5 || total < seconds; total += Iterables.getLast(times)) {
      long start = System.nanoTime();
      task.run();
      times.add((System.nanoTime() - start) / 1e9);
    }
    return Quantiles.median().compute(times.subList(times.size() / 2, times.size()));
  }

  private static void warm(Path file) {
    DensityMatrix state = StateReader.create().read(file);
    Analyser analyser = Analyser.of(Model.CNC);
    double seconds = median(10, () -> analyser.analyze(state));
    System.out.printf(
        "%-34s %.4f s warm, robustness %.7f%n",
        file.getFileName(), seconds, analyser.analyze(state).robustness().upper());
  }

  /** Times 100 gates and one measurement for each qutrit, on one thread. */
  private static void simulation(int qutrits) {
    Simulator simulator = Simulator.of(Circuit.parse(circuit(qutrits))).withThreads(1);
    Decomposition input =
        Analyser.of(Model.CNC).decide(States.hplus().tensorPower(2)).decomposition();
    List<Input> inputs = List.of(Input.of(input));
    SplittableRandom random = new SplittableRandom(1);
    double alone =
        median(2, () -> simulator.withoutSharing().stream(inputs, 1, random, shot -> true));
    double shared =
        median(0, () -> simulator.stream(inputs, SHARED_SHOTS, random, shot -> true))
            / SHARED_SHOTS;
    System.out.printf(
        "%4d qutrits: one shot %.4f s; %,d shots %.2f us each, %.0f times less%n",
        qutrits, alone, SHARED_SHOTS, 1e6 * shared, alone / shared);
  }

  private static String circuit(int qutrits) {
    SplittableRandom random = new SplittableRandom(qutrits);
    StringBuilder text = new StringBuilder("DIM 3\n");
    for (int i = 1; i <= 100 * qutrits; i++) {
      String gate = List.of("H", "S", "CX", "CZ").get(random.nextInt(4));
      int[] targets = random.ints(0, qutrits).distinct().limit(gate.length()).toArray();
      text.append(gate).append(' ').append(Ints.join(" ", targets)).append('\n');
      if (i % 100 == 0) {
        text.append("M ").append(random.nextInt(qutrits)).append('\n');
      }
    }
    return text.toString();
  }

  private static void writeFiles(Path folder) throws IOException {
    Files.writeString(folder.resolve("large.stim"), circuit(1000));
    for (Qudits qudits : List.of(new Qudits(2, 6), new Qudits(3, 4))) {
      ComplexMatrix state = Ensemble.HAAR.sample(qudits, new SplittableRandom(1)).matrix();
      NpyWriter.write(
          folder.resolve("pure-d" + qudits.d() + "-n" + qudits.n() + ".npy"),
          state.size(),
          List.of(state));
    }
  }
}
