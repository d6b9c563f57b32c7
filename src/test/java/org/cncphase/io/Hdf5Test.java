package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cncphase.io.Containers.assertCounts;
import static org.cncphase.io.Containers.assertGivesItsMatrix;
import static org.cncphase.io.Containers.assertRefused;
import static org.cncphase.io.Containers.read;
import static org.cncphase.io.Containers.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cncphase.io.array.ArrayFile;
import org.cncphase.io.array.NumberArray;
import org.cncphase.io.source.Content;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * HDF5 in its earliest and its latest layout, written by h5py. So is v73.mat, by MATLAB's customs;
 * julia.jld2 was put together byte by byte as JLD2 lays a file out.
 */
class Hdf5Test {
  private static final List<Path> LAYOUTS = List.of(sample("earliest.h5"), sample("latest.h5"));

  @Test
  void theOnlyArrayNeedsNoName() {
    assertGivesItsMatrix("state.h5");
    List<String> notes = new ArrayList<>();
    assertCounts(new ArrayFile(Content.of(sample("one.h5")), notes::add).read(""), 3, 5);
    assertThat(String.join("\n", notes)).contains("read a/rho, the only plain", "read by rows");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run/deep/rho",
        "/soft/rho",
        "big",
        "single",
        "swapped",
        "committed",
        "parts",
        "gzip",
        "lzf",
        "skipped",
        "roomy",
        "rows",
        "columns",
        "both"
      })
  void everyStorageGivesTheSameMatrix(String name) {
    LAYOUTS.forEach(file -> assertCounts(read(file, name), 3, 5));
  }

  @Test
  void singlePrecisionKeepsItsSlack() {
    NumberArray single = read(sample("latest.h5"), "single");
    assertThat(single.slack).containsOnly(single.singlePrecision());
  }

  @ParameterizedTest
  @CsvSource({
    "'', several arrays",
    "external, never followed",
    "stored, never opened",
    "virtual, never opened",
    "circle, leads to nothing",
    "huge, too large",
    "chunk, too large",
    "bomb, stated size",
    "checksum, damaged",
    "unwritten, never written",
    "gaps, never written",
    "scaled, filter 6",
    "long, up to 64 bits",
    "text, no array of numbers"
  })
  void refusals(String name, String cause) {
    LAYOUTS.forEach(file -> assertRefused(file, name, cause));
  }

  @ParameterizedTest
  @ValueSource(strings = {"paged", "growing"})
  void spareRoomIsNotCalledDamage(String name) {
    assertRefused(sample("spare-room.h5"), name, "room to grow");
  }

  @Test
  void matlabStoresByColumn() {
    Path file = sample("v73.mat");
    assertThat(new ArrayFile(Content.of(file), note -> {}).names())
        .containsExactly("rho", "s.rho", "sparse", "stack");
    List.of("rho", "s.rho", "sparse").forEach(name -> assertCounts(read(file, name), 3, 5));
    assertCounts(read(file, "stack"), 2, 3, 5);
    List.of("name", "cell").forEach(name -> assertRefused(file, name, "no array of numbers"));
  }

  @Test
  void juliaAndOctaveStoreByColumn() {
    assertCounts(read(sample("julia.jld2"), "rho"), 3, 5);
    assertCounts(read(sample("julia.jld2"), "packed"), 3, 5);
    assertRefused(sample("julia.jld2"), "operator", "an object");
    assertCounts(read(sample("octave.h5"), ""), 3, 5);
  }

  @Test
  void fileThatIsCutShortIsRefused(@TempDir Path folder) throws IOException {
    byte[] bytes = Files.readAllBytes(sample("state.h5"));
    for (int length = 8; length < bytes.length; length += 31) {
      assertRefused(
          Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, length)), "", "cut short");
    }
  }
}
