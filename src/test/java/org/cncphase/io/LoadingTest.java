package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loading a saved file runs no solver, whatever the file. */
class LoadingTest {
  @TempDir Path folder;

  /** Loads the product afresh, and keeps the names of the classes that it needs. */
  private static final class Watch extends ClassLoader {
    final Set<String> used = new TreeSet<>();

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith("org.cncphase.")) {
        return super.loadClass(name, resolve);
      }
      if (!used.add(name)) {
        return findLoadedClass(name);
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] code = in.readAllBytes();
        return defineClass(name, code, 0, code.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analyze strange^2 --noise 0.5",
        "analyze @",
        "analyze @,zero^7",
        "analyze @,strange^7",
        "analyze strange^9 --noise 0.1",
        "threshold @"
      })
  void noSolverIsLoaded(String command) throws ReflectiveOperationException {
    // Its Wigner function is negative, but not beyond its digits.
    Path rounded = Resources.write(folder, "a", "0.250 0 0; 0 0.375 -0.1255; 0 -0.1255 0.375");
    Path file = folder.resolve("saved.json");
    Cli.run((Object[]) (command.replace("@", rounded.toString()) + " --out " + file).split(" "));
    assertThat(Cli.run("verify", file).status()).isZero();
    Watch watch = new Watch();
    boolean analysis = command.startsWith("analyze");
    Object loaded =
        watch
            .loadClass((analysis ? AnalysisFile.class : ThresholdFile.class).getName())
            .getMethod(analysis ? "readResult" : "read", Path.class)
            .invoke(null, file);
    assertThat(loaded.getClass().getClassLoader()).isSameAs(watch);
    assertThat(watch.used)
        .noneMatch(
            name ->
                name.matches(
                    ".*\\.(lp\\..*|PointSearch|ColumnGeneration|Robustness|Gauge|AgreeingMixture)"));
  }
}
