package org.cncphase.io.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.algebra.PauliText;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.qasm.QasmParser;

/** The formats of files. This is the only code that guesses one. */
public enum Format {
  NPY,
  ZIP,
  HDF5,
  MAT,
  /** Text in none of the formats below. */
  TEXT,
  /** Lines such as X 0 and Z 1, which are Pauli expectations and a circuit too. */
  PAULIS_OR_STIM,
  /** Text that starts as a JSON object or a Python dictionary does. */
  JSON,
  MATRIX_MARKET,
  OCTAVE,
  CIRQ_RESULT,
  STIM,
  QASM,
  CHP,
  ANALYSIS,
  THRESHOLD,
  CERTIFICATION;

  /** The start of the advice for a file that holds pickles. */
  public static final String PICKLED =
      "it holds pickled Python objects, which are never loaded because they can run code; export the state in Python with ";

  /** A text shows its format within this many characters. */
  private static final int HEAD = 1 << 16;

  private static final Pattern SAVED = Pattern.compile("\"format\"\\s*+:\\s*+\"cnc-(\\w*+)");
  private static final Pattern INSTRUCTION =
      Pattern.compile(
          "(?:(\\w++)(?:\\[[^]]*+]?)?(?:\\([^)]*+\\)?)?|})(?:\\s(?!.*\\s-)[-\\w\\s\\[\\]!*^={}]*+|(?<=[])]).*+)?");

  /** Files of other programs that look like a state but do not fix one, with what to do. */
  private static final ImmutableMap<String, Message> FOREIGN =
      ImmutableMap.<String, Message>builder()
          .put(
              "\\{\\s*+[\"']0x\\p{XDigit}++[\"']\\s*+:",
              Message.of(
                  "its keys are hexadecimal indices, as Qiskit Aer writes them, which do not say how many qubits there are; write each key as a string of bits, or save the whole state vector"))
          .put(
              "\\{\\s*+(?:np\\.str_\\()?[\"']\\d++\\|\\d++[\"']",
              Message.of(
                  "it is a matrix from Qiskit's to_dict, whose keys do not say which index is the row; save it with numpy.save('rho.npy', rho.data), and use %s",
                  Remedy.LITTLE_ENDIAN))
          .put(
              "\"output_amplitudes\"\\s*+:",
              Message.of(
                  "it is Quirk's export of a simulation; put its output_amplitudes in a list of their own, with the keys re and im, and use %s",
                  Remedy.LITTLE_ENDIAN))
          .put(
              "\"measurement_states\"\\s*+:",
              Message.of(
                  "it holds counts of polarisation projections, which do not fix a state; %s takes them",
                  Remedy.CERTIFY))
          .put(
              "(?m)^\\|\\d++>[\\s|][^\\n]{0,200}?\\d\\?\\?",
              Message.of(
                  "it is a table of amplitudes from Q#, whose order of qubits differs between versions; write the imaginary unit as a plain i, and use %s if qubit 0 is the lowest bit",
                  Remedy.LITTLE_ENDIAN))
          .put(
              "(?m)^\\W?" + PauliText.AXIS + "\\d{0,3}+\\^\\d[\\w*^]*+\\W++[-\\d(]",
              Message.of(
                  "it holds means of a qudit's Weyl operators, on whose phases authors differ; give the matrix, or give %s an .npz with the Hermitian parts of the operators and their values",
                  Remedy.CERTIFY))
          .buildOrThrow();

  public boolean isBinary() {
    return compareTo(TEXT) < 0;
  }

  public boolean isCircuit() {
    return this == STIM || this == QASM || this == CHP;
  }

  /** Returns whether this program saves the format. */
  public boolean isSaved() {
    return compareTo(ANALYSIS) >= 0;
  }

  /** Returns the format of a binary file, and nothing for a text. */
  static Optional<Format> of(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(16, bytes.length), ISO_8859_1);
    refuseIf(head.isEmpty(), "the file is empty");
    refuseIf(
        head.startsWith("\u00d0\u00cf\u0011\u00e0"),
        "an .xls file, or a workbook with a password; save it as plain .xlsx");
    refuseIf(
        head.matches("(?s)\u0080[\2-\5].*"),
        PICKLED + "numpy.save('rho.npy', qutip.qload('NAME').full())");
    Format format =
        head.startsWith("\u0093NUMPY")
            ? NPY
            : head.matches("(?s)PK(?:\3\4|\5\6).*")
                ? ZIP
                : hdf5Start(bytes) >= 0 ? HDF5 : head.startsWith("MATLAB 5.0 MAT") ? MAT : TEXT;
    refuseIf(
        format == TEXT && head.startsWith("MATLAB 7.3 MAT"),
        "a MAT-file that is damaged or cut short");
    return Optional.of(format).filter(Format::isBinary);
  }

  /** Returns the format of a text. Only a circuit can be known by its name. */
  static Format of(String name, String text) {
    String head = Ascii.truncate(text, HEAD, "");
    Matcher saved = SAVED.matcher(text);
    if (head.stripLeading().startsWith("{") && saved.find()) {
      return saved.group(1).equals("threshold")
          ? THRESHOLD
          : saved.group(1).equals("certification") ? CERTIFICATION : ANALYSIS;
    }
    Limits.check(CharMatcher.is('\n').countIn(text), Limits.MAX_LINES, "lines");
    refuseIf(
        has(head, "(?m)^[ \\t]*+DITQASM\\s++\\d"),
        "it is a circuit in MQT's DITQASM, which is not read; write it in Stim's format with a first line such as DIM 3 (see %s), or for its state save the vector with numpy.save",
        Remedy.GATES);
    refuseIf(
        has(head, "(?s)\\A[\\s\\[]*+\\{.*\"cirq_type\"\\s*+:\\s*+\"(?:Frozen)?Circuit\""),
        "it is a Cirq circuit in JSON, which is not read; export qubits with cirq.qasm(circuit), write qudits in Stim's format with a first line such as DIM 3, or for its state save cirq.final_state_vector(circuit) with numpy.save");
    if (has(name, "(?i)\\.chp$")) {
      return CHP;
    } else if (has(name, "(?i)\\.qasm$") || QasmParser.recognizes(text)) {
      return QASM;
    } else if (has(name, "(?i)\\.(?:stim|tsim)$")) {
      return STIM;
    } else if (has(head, "(?m)^#[ \\t]*+\\nd \\d++[ \\t]*+$")) {
      return CHP;
    } else if (has(head, "(?i)\\A\\s*+%%?MatrixMarket[ \\t]")) {
      return MATRIX_MARKET;
    } else if (has(head, "\\A[\\s\\[]*+\\{\\s*+[\"'][^\"'\\n]*+[\"']\\s*+:")) {
      return JSON;
    } else if (has(head, "(?m)^[#%] name: \\w++ *+\\n[#%] type: ")) {
      return OCTAVE;
    }
    return Stream.of("\noutput vector:", "\nfinal density matrix:").anyMatch(text::contains)
            && has(text, "(?m)^qubits: \\(")
        ? CIRQ_RESULT
        : ofLines(head);
  }

  /** A circuit's lines are each a word with targets, and most of the words are gates. */
  private static Format ofLines(String head) {
    List<String> lines =
        head.toUpperCase(Locale.ROOT)
            .lines()
            .map(line -> Ascii.truncate(line, 200, "").replaceFirst("#.*", "").strip())
            .filter(line -> !line.isEmpty())
            .limit(100)
            .toList();
    List<Matcher> steps =
        lines.stream().map(INSTRUCTION::matcher).filter(Matcher::matches).toList();
    long gates =
        steps.stream()
            .filter(step -> step.group(1) == null || Circuit.isInstruction(step.group(1)))
            .count();
    if (steps.size() < lines.size() || 2 * gates <= lines.size()) {
      return TEXT;
    }
    boolean paulis =
        lines.stream().allMatch(line -> line.matches(PauliText.LETTER + "++\\s++[01]"))
            && has(String.join("", lines), PauliText.AXIS);
    return !paulis ? STIM : gates == lines.size() ? PAULIS_OR_STIM : TEXT;
  }

  /** Returns where HDF5's signature stands, perhaps after a program's own header; or -1. */
  public static int hdf5Start(byte[] bytes) {
    for (int at = 0; at + 8 <= bytes.length; at = Math.max(512, 2 * at)) {
      if (new String(bytes, at, 8, ISO_8859_1).equals("\u0089HDF\r\n\u001a\n")) {
        return at;
      }
    }
    return -1;
  }

  /** Says what a text that was refused is, and what to do, if it is of a known kind. */
  public static Optional<Message> foreign(Content content) {
    String head = content.format().isBinary() ? "" : Ascii.truncate(content.text(), HEAD, "");
    return Maps.filterKeys(FOREIGN, kind -> has(head, kind)).values().stream().findFirst();
  }

  /**
   * Says what a text of counts is, and what to do, if it is of a known kind that names no settings.
   */
  public static Optional<Message> foreignData(Content content) {
    return Optional.of(
            Message.of(
                "it is a data set of pyGSTi, whose rows are circuits and name no settings; give the counts of one state by setting, as in {\"Z\": {\"0\": 789, \"1\": 211}}"))
        .filter(
            any ->
                !content.format().isBinary()
                    && has(
                        Ascii.truncate(content.text(), HEAD, ""),
                        "(?m)^## Columns = .*\\b(?:count|frequency)"));
  }

  private static boolean has(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).find();
  }
}
