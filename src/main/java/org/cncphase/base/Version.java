package org.cncphase.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The version of this product, which the build copies from pom.xml. */
@Internal
public final class Version {
  private static final String CURRENT = read();

  private Version() {}

  /** Returns the version, such as 0.1.0. */
  public static String current() {
    return CURRENT;
  }

  private static String read() {
    try (InputStream text = requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
      return new String(text.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
