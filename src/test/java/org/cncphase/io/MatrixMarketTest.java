package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cncphase.io.Containers.assertGivesItsMatrix;
import static org.cncphase.io.Containers.assertRefused;
import static org.cncphase.io.Containers.read;
import static org.cncphase.io.Containers.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Matrix Market's layouts, symmetries and mistakes. */
class MatrixMarketTest {
  @TempDir Path folder;

  private Path file(String text) {
    return Resources.write(folder, "a.mtx", "%%MatrixMarket matrix " + text);
  }

  @Test
  void hermitianMatrixIsReadPlainOrGzipped() throws IOException {
    assertGivesItsMatrix("state.mtx");
    Path packed = folder.resolve("state.mtx.gz");
    try (GZIPOutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(sample("state.mtx"), out);
    }
    assertThat(read(packed, "").im).containsExactly(read(sample("state.mtx"), "").im);
  }

  @ParameterizedTest
  @CsvSource({
    "array integer general; % a; 2 3; 1; 4; 2; 5; 3; 6, 1 2 3 4 5 6",
    "array real symmetric; 2 2; 1; 2; 3, 1 2 2 3",
    "array real skew-symmetric; 3 3; 1; 2; 3, 0 -1 -2 1 0 -3 2 3 0",
    "coordinate real general; 2 2 2; 1 2 -.5E1; 2 2 +7, 0 -5 0 7",
    "Coordinate Pattern Symmetric; 2 2 1; 2 1, 0 1 1 0"
  })
  void layouts(String text, String byRows) {
    assertThat(Arrays.stream(read(file(text), "").re).mapToObj(x -> String.valueOf((int) x)))
        .containsExactly(byRows.split(" ", -1));
  }

  @Test
  void digitsGiveThePrecisionAndCommentsBind() {
    assertThat(read(file("coordinate complex general; 2 1 1; 1 1 0.707 -0.71"), "").slack)
        .containsExactly(new double[] {5e-4, 5e-3, 0, 0}, within(1e-12));
    Path ket = file("array real general; % two qutrits; 2 1; 1; 0");
    assertThatThrownBy(() -> StateReader.create().read(ket)).hasMessageContaining("it says");
  }

  @ParameterizedTest
  @CsvSource({
    "coordinate real general; 2 2 2; 1 1 1; 1 1 1, line 4: this entry is already given",
    "coordinate real symmetric; 2 2 2; 2 1 1; 1 2 1, line 4: this entry is already given",
    "coordinate real skew-symmetric; 2 2 1; 1 1 1, line 3: this entry is already given",
    "coordinate real general; 2 2 1; 3 1 1, line 3: expected a row",
    "coordinate real general; 2 2 1; 1 0 1, line 3: expected a column",
    "coordinate real general; 2 2 2; 1 1 1, line 3: the header promises 2",
    "coordinate real general; 2 2 1; 1 1 1; 2 2 1, line 4: the header promises 1",
    "array real general; 2 1; 1 0; 0 1, line 3: the line holds more",
    "array complex general; 2 1; 1; 0, line 3: expected a decimal",
    "array real symmetric; 2 1; 1; 0, must be square",
    "array quaternion general; 2 1; 1; 0, line 1",
    "coordinate real general; 100000 100000 1; 1 1 1, too large"
  })
  void refusals(String text, String cause) {
    assertRefused(file(text), "", cause);
  }
}
