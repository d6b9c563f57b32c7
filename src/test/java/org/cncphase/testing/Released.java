package org.cncphase.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The listings of what users may rely on. They hold all of it, and never lose a line. */
public final class Released {
  private Released() {}

  /** Returns the lines of a listing. */
  public static List<String> listed(String name) throws IOException {
    return Files.readAllLines(Resources.path("released/" + name));
  }

  /**
   * Fails if a listed line is gone, or a new one is not listed. Leaves today's in target/released.
   */
  public static void assertKept(String name, Set<String> today) throws IOException {
    Files.write(Files.createDirectories(Path.of("target/released")).resolve(name), today);
    List<String> listed = listed(name);
    assertThat(listed)
        .filteredOn(line -> !today.contains(line))
        .as("released, and now missing")
        .isEmpty();
    assertThat(Sets.difference(today, Set.copyOf(listed)))
        .as("new; if users are to rely on it, copy target/released/%s over the listing", name)
        .isEmpty();
  }
}
