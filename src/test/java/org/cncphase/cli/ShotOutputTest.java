package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.cncphase.io.CircuitFile;
import org.cncphase.simulation.Simulator;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShotOutputTest {
  @TempDir Path folder;

  private static String lines(List<int[]> shots, String separator) {
    return shots.stream()
        .map(shot -> Ints.join(separator, shot) + "\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({"0,3", "1,1", "7,17", "8,100", "9,4099", "35,9"})
  void everyFormatHoldsTheShotsOfTheLibrary(int length, int count) throws IOException {
    Path circuit = Resources.write(folder, "c.stim", "H 0; " + "H 0; M 0; ".repeat(length));
    List<int[]> shots = new ArrayList<>();
    Simulator.of(CircuitFile.read(circuit)).stream(
        List.of(), count, new SplittableRandom(1), shots::add);
    assertThat(Cli.run("simulate", circuit, "--seed=1", "--shots", count).out())
        .isEqualTo(lines(shots, ","));
    assertThat(Cli.run("simulate", circuit, "--seed=1", "--shots", count, "--format=01").out())
        .isEqualTo(lines(shots, ""));
    int stride = (length + 7) / 8;
    byte[] bytes = new byte[count * stride];
    for (int i = 0; i < count * length; i++) {
      int k = i % length;
      bytes[i / length * stride + k / 8] |= (byte) (shots.get(i / length)[k] << (k % 8));
    }
    Path file = folder.resolve("shots.b8");
    Cli saved =
        Cli.run("simulate", circuit, "--seed=1", "--shots", count, "--format=b8", "--out", file);
    assertThat(saved.out()).isEmpty();
    assertThat(Files.readAllBytes(file)).isEqualTo(bytes);
  }

  @Test
  void anInputIsNeverOverwritten() {
    Path circuit = Resources.write(folder, "c.stim", "M 0");
    Path state = Resources.write(folder, "ket.txt", "1 0");
    Cli.run("simulate", circuit, "--out", circuit).assertRefused("also an input");
    Cli.run("simulate", circuit, "--input", state, "--out", state).assertRefused("also an input");
    assertThat(circuit).hasContent("M 0");
  }
}
