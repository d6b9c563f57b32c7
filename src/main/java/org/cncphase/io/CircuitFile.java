package org.cncphase.io;

import java.nio.file.Path;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Dialect;
import org.cncphase.io.source.Content;
import org.jspecify.annotations.Nullable;

/** Reads circuit files, in any encoding and with any line ends. */
public final class CircuitFile {
  private CircuitFile() {}

  /**
   * Reads sdim's format if the name ends in .chp, OpenQASM for .qasm, and otherwise by the text.
   */
  public static Circuit read(Path file) {
    return read(Content.of(file), null);
  }

  /**
   * Reads a file in the given format.
   *
   * @throws BadInputException with the file's name and the line number
   */
  public static Circuit read(Path file, Dialect dialect) {
    return read(Content.of(file), dialect);
  }

  /** Parses a file that has been read, in its own format unless one is given. */
  @Internal
  public static Circuit read(Content content, @Nullable Dialect given) {
    Dialect dialect =
        given != null
            ? given
            : content.format().isCircuit()
                ? Dialect.valueOf(content.format().name())
                : Dialect.STIM;
    Circuit circuit =
        content.read(
            () ->
                Circuit.parse(
                    dialect == Dialect.QASM ? content.textWithLetters() : content.text(), dialect));
    if (circuit.operations().isEmpty()) {
      throw BadInputException.of(
          "%s: the circuit is empty: it has no gate or measurement", content.name());
    }
    return circuit;
  }
}
