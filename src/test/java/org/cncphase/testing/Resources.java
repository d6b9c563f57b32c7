package org.cncphase.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.io.StateExpression;
import org.cncphase.io.StateReader;
import org.cncphase.phasespace.Cone;
import org.cncphase.state.DensityMatrix;

/** The files of the tests. */
public final class Resources {
  private Resources() {}

  /** Returns the path of a resource. */
  public static Path path(String name) {
    return Path.of("src/test/resources", name);
  }

  /** Returns the state that a STATE expression names. */
  public static DensityMatrix state(String text) {
    String located = text.startsWith("states/") ? path("reference/" + text).toString() : text;
    return new StateExpression(StateReader.create(), OptionalInt.empty()).state(located);
  }

  /** Writes a text file in which a semicolon and a space stand for a line end. */
  public static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text.replace("; ", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the text of each file of the source, by a name such as io/StateReader. */
  public static Map<String, String> sources() {
    Path root = Path.of("src/main/java/org/cncphase");
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(
            root.relativize(file).toString().replace('\\', '/').replace(".java", ""),
            Files.readString(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return texts;
  }

  /** Returns a cone on 28 lines of four qutrits. */
  public static Cone largestCone() throws IOException {
    List<PauliValue> lines =
        Files.readAllLines(path("reference/noncommuting-28.txt")).stream()
            .skip(1)
            .map(
                line ->
                    new PauliValue(
                        PauliLabel.of(
                            3,
                            line.substring(5).chars().map(c -> c - '0').toArray(),
                            line.substring(0, 4).chars().map(c -> c - '0').toArray()),
                        0))
            .toList();
    return new Cone(new Qudits(3, 4), List.of(), lines);
  }
}
