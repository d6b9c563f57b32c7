package org.cncphase.io;

import java.nio.file.Path;
import java.util.Locale;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Dialect;
import org.cncphase.io.array.Limits;
import org.cncphase.io.array.TextDecoder;

/** Reads circuit files, in any encoding and with any line ends. */
public final class CircuitFile {
  private CircuitFile() {}

  /** Reads sdim's format if the name ends in .chp, and otherwise Stim's. */
  public static Circuit read(Path file) {
    return read(
        file,
        file.toString().toLowerCase(Locale.ROOT).endsWith(".chp") ? Dialect.CHP : Dialect.STIM);
  }

  /**
   * Reads a file in the given format.
   *
   * @throws BadInputException with the file's name and the line number
   */
  public static Circuit read(Path file, Dialect dialect) {
    String text = TextDecoder.read(file);
    Circuit circuit = Limits.inFile(file.toString(), () -> Circuit.parse(text, dialect));
    if (circuit.operations().isEmpty()) {
      throw BadInputException.of("%s: the circuit is empty: it has no gate or measurement", file);
    }
    return circuit;
  }
}
