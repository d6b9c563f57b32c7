package org.cncphase.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Named pipes that give a file's bytes once. */
public final class Pipes {
  private Pipes() {}

  /** Runs an action on a pipe that stands for a while in the place of a file. */
  public static <T> T inPlaceOf(Path file, Function<Path, T> action)
      throws IOException, InterruptedException {
    Path kept = Files.move(file, file.resolveSibling("kept-" + file.getFileName()));
    assertThat(new ProcessBuilder("mkfifo", file.toString()).start().waitFor()).isZero();
    Process writer = new ProcessBuilder("cp", kept.toString(), file.toString()).start();
    try {
      return action.apply(file);
    } finally {
      writer.destroyForcibly().waitFor();
      Files.delete(file);
      Files.move(kept, file);
    }
  }
}
