package org.cncphase.io;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.ArrayFile;

/** Files that other programs write, and that look like a state but do not fix one. */
final class ForeignFiles {
  private static final int HEAD = 20_000;
  private static final ImmutableMap<Pattern, String> KINDS =
      ImmutableMap.<Pattern, String>builder()
          .put(
              Pattern.compile("\\{\\s*+[\"']0x\\p{XDigit}++[\"']\\s*+:"),
              "its keys are hexadecimal indices, as Qiskit Aer writes them, which do not say how many qubits there are; write each key as a string of bits, or save the whole state vector")
          .put(
              Pattern.compile("\\{\\s*+(?:np\\.str_\\()?[\"']\\d++\\|\\d++[\"']"),
              "it is a matrix from Qiskit's to_dict, whose keys do not say which index is the row; save it with numpy.save('rho.npy', rho.data), and use withLittleEndian")
          .put(
              Pattern.compile("\"output_amplitudes\"\\s*+:"),
              "it is Quirk's export of a simulation; put its output_amplitudes in a list of their own, with the keys re and im, and use withLittleEndian")
          .put(
              Pattern.compile("\"measurement_states\"\\s*+:"),
              "it holds counts of polarisation projections, for a tomography program; group them by setting, as in {\"Z\": {\"0\": 550, \"1\": 450}}, which a Certifier takes")
          .put(
              Pattern.compile("(?m)^\\|\\d++>[\\s|][^\\n]{0,200}?\\d\\?\\?"),
              "it is a table of amplitudes from Q#, whose order of qubits differs between versions; write the imaginary unit as a plain i, and use withLittleEndian if qubit 0 is the lowest bit")
          .put(
              Pattern.compile("(?m)^\\W?[XZ]\\d{0,3}+\\^\\d[XZ\\d*^]*+\\W++[-\\d(]"),
              "it holds means of a qudit's Weyl operators, on whose phases authors differ; give the matrix, or give a Certifier an .npz with the Hermitian parts of the operators and their values")
          .buildOrThrow();

  private ForeignFiles() {}

  /** Says what a file that was refused is, and what to do, if it is of a known kind. */
  static Optional<String> describe(Path file) {
    try {
      return Optional.of(file)
          .filter(Files::isRegularFile)
          .flatMap(ArrayFile::text)
          .map(text -> Ascii.truncate(text, HEAD, ""))
          .flatMap(
              head ->
                  Maps.filterKeys(KINDS, kind -> kind.matcher(head).find()).values().stream()
                      .findFirst());
    } catch (BadInputException unreadable) {
      return Optional.empty();
    }
  }
}
