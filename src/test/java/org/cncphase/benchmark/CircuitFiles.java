package org.cncphase.benchmark;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Writes the qubit circuits of scripts/benchmark. */
public final class CircuitFiles {
  private static final int DISTANCE = 5;

  private CircuitFiles() {}

  /** Takes the folder to write to. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Files.writeString(folder.resolve("surface.stim"), surfaceCode());
    for (int qubits : new int[] {10, 20, 50}) {
      Files.writeString(folder.resolve("t-" + qubits + ".stim"), thousandTGates(qubits));
    }
  }

  private static String range(int count) {
    return Ints.join(" ", IntStream.range(0, count).toArray());
  }

  private static String thousandTGates(int qubits) {
    SplittableRandom random = new SplittableRandom(qubits);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 1000; i++) {
      int[] pair = random.ints(0, qubits).distinct().limit(2).toArray();
      text.append("H %1$d\nT %1$d\nCX %1$d %2$d\n".formatted(pair[0], pair[1]));
    }
    return text + "M " + range(qubits);
  }

  /** Noisy rounds of the rotated code's checks, each measured by an ancilla of its own. */
  private static String surfaceCode() {
    int data = DISTANCE * DISTANCE;
    int ancilla = data;
    StringBuilder round = new StringBuilder("DEPOLARIZE1(0.001) " + range(data) + "\n");
    for (int row = -1; row < DISTANCE; row++) {
      for (int column = -1; column < DISTANCE; column++) {
        boolean x = (row + column) % 2 == 0;
        int along = x ? column : row;
        if (along >= 0 && along < DISTANCE - 1) {
          round.append(check(row, column, x, ancilla++));
        }
      }
    }
    return "REPEAT " + DISTANCE + " {\n" + round + "}\nM(0.001) " + range(data);
  }

  private static String check(int row, int column, boolean x, int ancilla) {
    String turn = x ? "H %1$d\nDEPOLARIZE1(0.001) %1$d\n".formatted(ancilla) : "";
    StringBuilder text = new StringBuilder(turn);
    for (int corner = 0; corner < 4; corner++) {
      int r = row + corner / 2;
      int c = column + corner % 2;
      if (Math.min(r, c) >= 0 && Math.max(r, c) < DISTANCE) {
        int qubit = r * DISTANCE + c;
        String pair = x ? ancilla + " " + qubit : qubit + " " + ancilla;
        text.append("CX %1$s\nDEPOLARIZE2(0.001) %1$s\n".formatted(pair));
      }
    }
    return text + turn + "MR(0.001) %1$d\nX_ERROR(0.001) %1$d\n".formatted(ancilla);
  }
}
