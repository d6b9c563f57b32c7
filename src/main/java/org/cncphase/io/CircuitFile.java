package org.cncphase.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.Dialect;
import org.cncphase.circuit.qasm.QasmParser;
import org.cncphase.io.array.ArrayFile;
import org.cncphase.io.array.Limits;
import org.cncphase.io.array.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Reads circuit files, in any encoding and with any line ends. */
public final class CircuitFile {
  // A character that is neither plain ASCII nor part of a name in OpenQASM.
  private static final Pattern SIGN = Pattern.compile("[^ -~\\n\\t\\p{L}\\p{M}\\p{N}]");

  // A format names itself within this many bytes.
  private static final int HEAD = 4096;
  private static final Pattern DITQASM = Pattern.compile("(?m)^[ \\t\\ufeff]*+DITQASM\\s++\\d");
  private static final Pattern CIRQ =
      Pattern.compile(
          "(?s)\\A[\\s\\ufeff\\[]*+\\{.*\"cirq_type\"\\s*+:\\s*+\"(?:Frozen)?Circuit\"");

  private CircuitFile() {}

  /**
   * Reads sdim's format if the name ends in .chp, OpenQASM for .qasm, and otherwise by the text.
   */
  public static Circuit read(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    Dialect dialect =
        name.endsWith(".chp") ? Dialect.CHP : name.endsWith(".qasm") ? Dialect.QASM : null;
    return parse(content(file), file.toString(), dialect);
  }

  /**
   * Reads a file in the given format.
   *
   * @throws BadInputException with the file's name and the line number
   */
  public static Circuit read(Path file, Dialect dialect) {
    return parse(content(file), file.toString(), dialect);
  }

  private static byte[] content(Path file) {
    byte[] bytes = Limits.read(file);
    return Limits.inFile(file.toString(), () -> ArrayFile.unzipped(bytes));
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
    // A pipe can be read only once.
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream stream = Files.newInputStream(file)) {
      refuseOtherFormats(stream.readNBytes(HEAD), file.toString());
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
    try {
      return Files.size(file) < 1 << 20 ? Optional.of(read(file)) : Optional.empty();
    } catch (BadInputException | IOException notOne) {
      return Optional.empty();
    }
  }

  /** Reads a stream to its end. Without a format, it goes by the text as {@link Circuit} does. */
  @Internal
  public static Circuit read(InputStream stream, String name, @Nullable Dialect dialect) {
    try {
      // The decoder refuses the byte that is over the limit.
      return parse(stream.readNBytes(Limits.MAX_BYTES + 1), name, dialect);
    } catch (IOException e) {
      throw BadInputException.of("%s: damaged or cut short (%s)", name, e.getMessage());
    }
  }

  private static Circuit parse(byte[] bytes, String name, @Nullable Dialect dialect) {
    refuseOtherFormats(bytes, name);
    Circuit circuit = Limits.inFile(name, () -> parse(bytes, dialect));
    if (circuit.operations().isEmpty()) {
      throw BadInputException.of("%s: the circuit is empty: it has no gate or measurement", name);
    }
    return circuit;
  }

  private static Circuit parse(byte[] bytes, @Nullable Dialect dialect) {
    String text = plain(bytes);
    return dialect == Dialect.QASM || (dialect == null && QasmParser.recognizes(text))
        ? Circuit.parse(withLetters(bytes), Dialect.QASM)
        : Circuit.parse(text, dialect == null ? Dialect.STIM : dialect);
  }

  private static void refuseOtherFormats(byte[] bytes, String name) {
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD), TextDecoder.charset(bytes));
    if (DITQASM.matcher(head).find()) {
      throw BadInputException.of(
          "%s: it is a circuit in MQT's DITQASM, which is not read; write it in Stim's format with a first line such as DIM 3 (see the table of gates), or for its state save the vector with numpy.save",
          name);
    }
    if (CIRQ.matcher(head).find()) {
      throw BadInputException.of(
          "%s: it is a Cirq circuit in JSON, which is not read; export qubits with cirq.qasm(circuit), write qudits in Stim's format with a first line such as DIM 3, or for its state save cirq.final_state_vector(circuit) with numpy.save",
          name);
    }
  }

  private static String plain(byte[] bytes) {
    return TextDecoder.read(new ByteArrayInputStream(bytes));
  }

  /** Makes only the signs plain, since in ASCII two different names could become the same. */
  private static String withLetters(byte[] bytes) {
    Map<String, String> signs = new HashMap<>();
    return SIGN.matcher(new String(bytes, TextDecoder.charset(bytes)).replace("\r\n", "\n"))
        .replaceAll(
            sign ->
                signs.computeIfAbsent(
                    sign.group(), key -> plain(key.getBytes(StandardCharsets.UTF_8))));
  }
}
