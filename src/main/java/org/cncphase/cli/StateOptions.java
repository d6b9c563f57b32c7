package org.cncphase.cli;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.cncphase.io.StateExpression;
import org.cncphase.io.StateReader;
import org.cncphase.state.DensityMatrix;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a STATE is read. */
final class StateOptions {
  @Option(
      names = "-d",
      paramLabel = "D",
      order = 50,
      description = "Dimension of a qudit, for zero, plus and mixed.")
  @Nullable Integer d;

  @Option(
      names = "--noise",
      paramLabel = "P",
      order = 51,
      description = "Take (1-P) rho + P 1/d^n.")
  double noise;

  @Option(
      names = "--local-noise",
      paramLabel = "P",
      order = 52,
      description = "Apply that noise to each qudit.")
  double localNoise;

  @Option(
      names = "--little-endian",
      order = 53,
      description = "Files have qudit 0 rightmost, as in Qiskit.")
  boolean littleEndian;

  @Option(
      names = "--project",
      order = 54,
      description = "Take a matrix that is no state to the nearest state.")
  boolean project;

  StateExpression expression(Consumer<String> notes) {
    return expression(notes, d == null ? OptionalInt.empty() : OptionalInt.of(d));
  }

  StateExpression expression(Consumer<String> notes, OptionalInt dimension) {
    DensityMatrix.checkNoise(noise);
    DensityMatrix.checkNoise(localNoise);
    return new StateExpression(
        StateReader.create()
            .withProjection(project)
            .withLittleEndian(littleEndian)
            .withNotes(notes),
        dimension);
  }

  /** Reads a STATE and applies the noise. */
  DensityMatrix read(String text, Consumer<String> notes) {
    return noisy(expression(notes).state(text));
  }

  DensityMatrix noisy(DensityMatrix state) {
    DensityMatrix local = localNoise == 0 ? state : state.depolarizeLocally(localNoise);
    return noise == 0 ? local : local.depolarize(noise);
  }

  boolean isNoisy() {
    return noise != 0 || localNoise != 0;
  }

  /** Returns the STATE with its noise in words. */
  String describe(String text) {
    return Text.printable(text) + Text.noise(localNoise, noise);
  }

  /** Returns the first line of a report. */
  String heading(String text, DensityMatrix state) {
    return describe(text) + ": " + state.qudits();
  }
}
