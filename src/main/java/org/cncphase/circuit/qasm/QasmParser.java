package org.cncphase.circuit.qasm;

import static org.cncphase.base.BadInputException.refuseIf;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.qasm.QasmRegisters.Operand;
import org.cncphase.circuit.steps.CircuitBuilder;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;

/**
 * Reads OpenQASM 2, and the OpenQASM 3 that Qiskit and Braket export. Declaring a bit records a 0,
 * and a measurement overwrites that entry of the record.
 */
public final class QasmParser {
  private static final Set<String> OPENINGS = Set.of("OPENQASM", "include", "qreg", "qubit", "bit");
  private static final Set<String> DECLARATIONS =
      Set.of("include", "qreg", "creg", "qubit", "bit", "gate", "opaque");

  private final QasmLexer words;
  private final CircuitBuilder circuit = new CircuitBuilder(2);
  private final QasmAngles angles;
  private final QasmGates gates;
  private final QasmRegisters qubits;
  private final QasmRegisters bits;
  // The names that let and const have given, with the latest first.
  private final Deque<String> aliases = new ArrayDeque<>();
  private boolean versioned;
  // Whether the file has a measurement; if not, its bits are left out of the record.
  private boolean measures;
  private int depth;

  private QasmParser(String text) {
    words = new QasmLexer(text);
    angles = new QasmAngles(words, circuit);
    gates = new QasmGates(circuit, words);
    qubits = new QasmRegisters("qubit", words, angles);
    bits = new QasmRegisters("bit", words, angles);
  }

  /** Returns whether a text starts as OpenQASM does. */
  public static boolean recognizes(String text) {
    return OPENINGS.contains(new QasmLexer(text).peek());
  }

  public static CircuitBuilder.Summary parse(String text) {
    QasmParser parser = new QasmParser(text);
    try {
      parser.program();
    } catch (BadInputException e) {
      throw BadInputException.of("line %d: %s", parser.words.line, e);
    }
    return parser.circuit.build();
  }

  private void program() {
    QasmLexer.Mark start = words.mark();
    while (!measures && !words.peek().isEmpty()) {
      measures = words.next().equals("measure");
    }
    words.rewind(start);
    if (words.accept("OPENQASM")) {
      String version = words.next();
      if (!version.matches("2(\\.0)?|3(\\.\\d)?")) {
        throw BadInputException.of(
            "the versions of OpenQASM are 2 and 3, not %s", QasmLexer.quote(version));
      }
      versioned = true;
      angles.version2 = version.startsWith("2");
      words.expect(";");
    }
    while (!words.peek().isEmpty()) {
      if (DECLARATIONS.contains(words.peek())) {
        declaration(words.next());
      } else {
        statement();
      }
    }
    circuit.declared = OptionalInt.of(qubits.count());
    if (!measures && qubits.count() > 0) {
      circuit.measureAll(qubits.count());
    }
  }

  private void declaration(String keyword) {
    switch (keyword) {
      case "include" -> include(words.next());
      case "gate" -> gates.define(angles);
      // An opaque gate has no definition, so it is refused where it is used.
      case "opaque" -> gates.declareOpaque();
      default -> register(keyword);
    }
  }

  private void include(String file) {
    if (!file.matches("[\"'](qelib1|stdgates|hqslib1(_dev)?)\\.inc[\"']")) {
      throw BadInputException.of(
          "only qelib1.inc, stdgates.inc and hqslib1.inc can be included, not %s; paste its definitions in",
          QasmLexer.quote(file));
    }
    angles.version2 |= !versioned && file.contains("lib1");
    if (file.contains("hqslib1")) {
      gates.include(QasmLibrary.QUANTINUUM);
    }
    words.expect(";");
  }

  private void register(String keyword) {
    boolean old = keyword.endsWith("reg");
    int size = old ? 0 : size();
    String name = newName();
    size = old ? size() : size;
    boolean quantum = keyword.startsWith("q");
    Operand declared = (quantum ? qubits : bits).declare(name, size < 0 ? 1 : size, size < 0);
    for (int k = 0; !quantum && measures && k < declared.size(); k++) {
      circuit.addMeasure(Operation.Measure.ZERO);
    }
    if (!quantum && words.peek().equals("=")) {
      expectMeasure();
      measure(qubits.read(), declared);
    }
    words.expect(";");
  }

  private String newName() {
    String name = words.name("the name of a register");
    if (qubits.has(name) || bits.has(name) || angles.variables.containsKey(name)) {
      throw BadInputException.of("%s is declared twice", QasmLexer.quote(name));
    }
    return name;
  }

  /** Reads a size in brackets; -1 if there is none. */
  private int size() {
    if (!words.accept("[")) {
      return -1;
    }
    int size = angles.integer("the size of a register", 0, CircuitBuilder.MAX_INDEX);
    words.expect("]");
    return size;
  }

  private void statement() {
    if (words.accept("if")) {
      condition();
    } else if (words.accept("for")) {
      loop();
    } else if (acceptKeyword("const")) {
      constant();
    } else if (isVariable()) {
      throw unsupported();
    } else if (acceptKeyword("let")) {
      aliases.push(newName());
      words.expect("=");
      (bits.has(words.peek()) ? bits : qubits).alias(aliases.element());
      words.expect(";");
    } else if (words.peek().equals("#") || words.peek().equals("@")) {
      if (words.next().equals("@")) {
        throw BadInputException.of(
            "the annotation %s is not supported, and may change the state",
            QasmLexer.quote("@" + words.peek()));
      }
      words.expect("pragma");
      new QasmPragmas(words, angles, qubits, circuit).read();
    } else if (acceptKeyword("pragma")) {
      new QasmPragmas(words, angles, qubits, circuit).read();
    } else if (acceptKeyword("box")) {
      if (words.accept("[")) {
        words.skipPast("]");
      }
      block();
    } else if (words.accept("barrier")) {
      words.listUntil(";", qubits::read);
    } else if (words.accept("reset")) {
      words.listUntil(";", qubits::read).forEach(operand -> collapse(operand, true));
    } else if (words.accept("measure")) {
      Operand source = qubits.read();
      if (words.accept("->")) {
        measure(source, bits.read());
      } else {
        collapse(source, false);
      }
      words.expect(";");
    } else if (bits.has(words.peek()) && isAssignment()) {
      Operand target = bits.read();
      expectMeasure();
      measure(qubits.read(), target);
      words.expect(";");
    } else if (!isDelay()) {
      QasmGates.Call call = gates.call(words, angles, List.of());
      List<Operand> operands = words.listUntil(";", qubits::read);
      IntStream.range(0, Operand.turns(operands))
          .forEach(
              turn -> gates.apply(call, operands.stream().mapToInt(o -> o.member(turn)).toArray()));
    }
  }

  private void expectMeasure() {
    words.expect("=");
    refuseIf(
        !words.accept("measure"),
        "a bit can only be set by 'measure', and not to %s",
        QasmLexer.quote(words.peek()));
  }

  private void constant() {
    String type = words.name("a type");
    refuseIf(
        !type.matches("u?int|float|angle|bool"),
        "%s is not supported",
        QasmLexer.quote("const " + type));
    refuseIf(
        type.equals("angle") && words.peek().equals("["),
        "'const angle' with a width is not supported, as it rounds; use 'const float'");
    QasmCast cast = QasmCast.read(type.equals("angle") ? "float" : type, words);
    String name = newName();
    words.expect("=");
    double value =
        cast.isFloat()
            ? angles.angle(List.of()).of()
            : angles.integer(QasmLexer.quote(name), -Integer.MAX_VALUE, Integer.MAX_VALUE);
    refuseIf(
        !cast.isFloat() && cast.of(value) != value,
        "%s does not fit its type",
        QasmLexer.quote(name));
    double turned =
        type.equals("angle")
            ? value - 2 * Math.PI * Math.floor(value / (2 * Math.PI))
            : cast.of(value);
    angles.variables.put(name, cast.isFloat() ? (Number) turned : (Number) (int) value);
    aliases.push(name);
    words.expect(";");
  }

  private boolean isVariable() {
    return words.peek().matches("u?int|float|angle|bool|complex|duration|stretch|array")
        && !gates.defines(words.peek())
        && !bits.has(words.peek());
  }

  /** Qiskit declares a variable for a switch, so the statement that needs it is named too. */
  private BadInputException unsupported() {
    String type = words.next();
    QasmLexer ahead = words.copy();
    while (!ahead.peek().matches("switch|while|")) {
      ahead.next();
    }
    return BadInputException.of(
        "a variable of the type '%s' is not supported%s",
        type,
        ahead.peek().isEmpty()
            ? "; 'const' is"
            : ", and nor is the '" + ahead.next() + "' of line " + ahead.line);
  }

  /** Takes a keyword of OpenQASM 3, which in OpenQASM 2 may name a gate or a register. */
  private boolean acceptKeyword(String word) {
    return !gates.defines(word) && !bits.has(word) && words.accept(word);
  }

  /** A register may have the name of a gate, as {@code s} and {@code x} often do. */
  private boolean isAssignment() {
    return Set.of("[", "=").contains(words.peekSecond());
  }

  /** Skips a statement such as {@code delay[20ns] q;}. */
  private boolean isDelay() {
    boolean delay = words.peek().equals("delay") && words.peekSecond().equals("[");
    if (delay) {
      words.expect("delay");
      words.expect("[");
      words.skipPast("]");
      words.listUntil(";", qubits::read);
    }
    return delay;
  }

  private void measure(Operand source, Operand target) {
    if (source.size() != target.size()) {
      throw BadInputException.of(
          "%d qubit(s) cannot be measured into %d bit(s)", source.size(), target.size());
    }
    for (int k = 0; k < source.size(); k++) {
      Pauli z = Pauli.on(circuit.slot(source.member(k)), 1, 0);
      circuit.addMeasure(
          new Operation.Measure(z, false, 0, 0, bits.count() - target.member(k), false));
    }
  }

  private void collapse(Operand operand, boolean reset) {
    for (int k = 0; k < operand.size(); k++) {
      int qubit = circuit.slot(operand.member(k));
      circuit.addMeasure(new Operation.Measure(Pauli.on(qubit, 1, 0), false, 0, 0));
      if (reset) {
        circuit.add(new Operation.Feedback(Operation.LATEST, Pauli.on(qubit, 0, 1)), 1);
      }
    }
  }

  private void condition() {
    if (!words.peek().equals("(")) {
      words.expect("(");
    }
    circuit.addIf(
        QasmCondition.read(words, bits, angles.variables, measures),
        this::block,
        () -> {
          if (words.accept("else")) {
            block();
          }
        });
  }

  /** Unrolls a loop. The body of an empty one is not read, since its indices need not exist. */
  private void loop() {
    if (words.accept("int") || words.accept("uint")) {
      size();
    }
    String name = words.name("the variable of a loop");
    words.expect("in");
    int[] values = new QasmRanges(words, angles).loop();
    if (values.length == 0) {
      words.skipStatement(depth);
    }
    QasmLexer.Mark body = words.mark();
    Number outer = angles.variables.get(name);
    for (int value : values) {
      words.rewind(body);
      angles.variables.put(name, value);
      block();
    }
    angles.variables.compute(name, (key, last) -> outer);
  }

  private void block() {
    QasmLexer.checkDepth(++depth);
    int outer = aliases.size();
    if (words.accept("{")) {
      while (!words.accept("}")) {
        statement();
      }
    } else {
      statement();
    }
    while (aliases.size() > outer) {
      qubits.forget(aliases.element());
      angles.variables.remove(aliases.element());
      bits.forget(aliases.pop());
    }
    depth--;
  }
}
