package org.cncphase;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Python module in a real notebook. It needs Debian's pandas, nbclient and ipykernel. */
@Tag("long")
class NotebookTest {
  @Test
  void resultsDisplay(@TempDir Path folder) throws IOException, InterruptedException {
    // The module gets a launcher of the classes under test, so that nothing is built meanwhile.
    Path module = Files.createDirectories(folder.resolve("scripts/cncphase"));
    try (Stream<Path> sources = Files.list(Path.of("scripts/cncphase"))) {
      for (Path source : sources.filter(Files::isRegularFile).toList()) {
        Files.copy(source, module.resolve(source.getFileName()));
      }
    }
    Files.copy(Path.of("pom.xml"), folder.resolve("pom.xml"));
    Path launcher =
        Files.writeString(
            module.resolveSibling("cnc"),
            "#!/bin/sh\nexec java -Djava.awt.headless=true org.cncphase.cli.Main \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    ProcessBuilder python =
        new ProcessBuilder("/usr/bin/python3", "src/test/python/notebook.py")
            .redirectErrorStream(true);
    python.environment().put("PYTHONPATH", module.getParent().toString());
    python.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process run = python.start();
    String log = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(run.waitFor()).as(log).isZero();
  }
}
