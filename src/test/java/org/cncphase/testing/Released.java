package org.cncphase.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** The listings of what has been released, which may gain lines and never lose one. */
public final class Released {
  private Released() {}

  /** Fails if a released line is gone. Leaves today's listing in target/released, to be copied. */
  public static void assertKept(String name, Set<String> today) throws IOException {
    Files.write(Files.createDirectories(Path.of("target/released")).resolve(name), today);
    assertThat(Files.readAllLines(Resources.path("released/" + name)))
        .isNotEmpty()
        .filteredOn(line -> !today.contains(line))
        .as("released, and now missing")
        .isEmpty();
  }
}
