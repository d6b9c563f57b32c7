package org.cncphase.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Dialect;
import org.cncphase.io.array.Limits;
import org.cncphase.io.array.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Reads circuit files, in any encoding and with any line ends. */
public final class CircuitFile {
  private CircuitFile() {}

  /**
   * Reads sdim's format if the name ends in .chp, OpenQASM for .qasm, and otherwise by the text.
   */
  public static Circuit read(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    Dialect dialect =
        name.endsWith(".chp") ? Dialect.CHP : name.endsWith(".qasm") ? Dialect.QASM : null;
    return parse(TextDecoder.read(file), file.toString(), dialect);
  }

  /**
   * Reads a file in the given format.
   *
   * @throws BadInputException with the file's name and the line number
   */
  public static Circuit read(Path file, Dialect dialect) {
    return parse(TextDecoder.read(file), file.toString(), dialect);
  }

  /** Returns whether a file's name says that it is a circuit. */
  static boolean isNamedAsOne(Path file) {
    return file.toString().matches("(?is).*\\.(stim|tsim|qasm|chp)");
  }

  /** Returns the circuit of a file that is named as one, or of a short text that reads as one. */
  static Optional<Circuit> ifCircuit(Path file) {
    if (isNamedAsOne(file)) {
      return Optional.of(read(file));
    }
    try {
      // A pipe can be read only once.
      return Files.isRegularFile(file) && Files.size(file) < 1 << 20
          ? Optional.of(read(file))
          : Optional.empty();
    } catch (BadInputException | IOException notOne) {
      return Optional.empty();
    }
  }

  /** Reads a stream to its end. Without a format, it goes by the text as {@link Circuit} does. */
  @Internal
  public static Circuit read(InputStream stream, String name, @Nullable Dialect dialect) {
    return parse(Limits.inFile(name, () -> TextDecoder.read(stream)), name, dialect);
  }

  private static Circuit parse(String text, String name, @Nullable Dialect dialect) {
    Circuit circuit =
        Limits.inFile(
            name, () -> dialect == null ? Circuit.parse(text) : Circuit.parse(text, dialect));
    if (circuit.operations().isEmpty()) {
      throw BadInputException.of("%s: the circuit is empty: it has no gate or measurement", name);
    }
    return circuit;
  }
}
