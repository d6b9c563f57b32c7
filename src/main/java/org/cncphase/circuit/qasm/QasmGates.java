package org.cncphase.circuit.qasm;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.qasm.QasmAngles.Term;
import org.cncphase.circuit.steps.CircuitBuilder;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.circuit.steps.Rotations;
import org.jspecify.annotations.Nullable;

/** The gates of an OpenQASM file: reads their definitions and calls, and expands the calls. */
final class QasmGates {
  // A larger power would pass the limit on written operations.
  private static final int MAX_POWER = 1_000_000;

  private static final int MAX_CONTROLS = 12;
  private static final int MAX_CALL_WORDS = 100_000;
  private static final int MAX_DEFINITIONS = 100_000;
  private static final Set<String> MODIFIERS = Set.of("inv", "pow", "ctrl", "negctrl");

  private final Map<String, Definition> byName = new HashMap<>();
  private final Set<String> ownNames = new HashSet<>();
  private final CircuitBuilder circuit;
  private final QasmLexer words;

  /** What a gate does to its qubits, or the inverse of that, if all the controls are 1. */
  @FunctionalInterface
  private interface Body {
    void apply(double[] arguments, int[] qubits, int[] controls, boolean inverse);
  }

  /** The depth counts the levels of the file's own definitions. */
  private record Definition(int parameters, int qubits, int depth, Body body) {}

  /**
   * A gate with its modifiers and arguments, and without its qubits.
   *
   * @param controls for each control, whether it must be 1 and not 0
   * @param cost the work of evaluating the arguments
   */
  record Call(
      String name,
      Definition gate,
      List<Boolean> controls,
      long power,
      List<Term> arguments,
      long cost) {
    void checkQubits(int[] qubits) {
      int wanted = controls.size() + gate.qubits;
      // A global phase may name any qubits, and does the same.
      boolean open = name.equals("gphase") && gate.qubits == 0;
      if (open ? qubits.length < wanted : qubits.length != wanted) {
        throw BadInputException.of(
            "%s takes %d qubit(s), not %d", QasmLexer.quote(name), wanted, qubits.length);
      }
      if (Arrays.stream(qubits).distinct().count() < qubits.length) {
        throw BadInputException.of(
            "%s needs different qubits, but has one twice", QasmLexer.quote(name));
      }
    }
  }

  /** A call in a definition, with the places of its qubits among those of the definition. */
  private record Statement(Call call, ImmutableIntArray places) {}

  QasmGates(CircuitBuilder circuit, QasmLexer words) {
    this.circuit = circuit;
    this.words = words;
    byName.put("rx", rotation(0, 1));
    byName.put("ry", rotation(1, 1));
    byName.put("rz", rotation(1, 0));
    byName.put("U", new Definition(3, 1, 0, this::applyEuler));
    byName.put(
        "gphase",
        new Definition(
            1,
            0,
            0,
            (angle, none, controls, inverse) ->
                Rotations.addPhase(circuit, controls, halfTurns(angle[0], inverse))));
    include(QasmLibrary.DEFINITIONS + QasmLibrary.BRAKET);
  }

  /** Adds the gates of a library, except those that the file has defined. */
  void include(String definitions) {
    QasmLexer library = new QasmLexer(definitions);
    QasmAngles angles = new QasmAngles(library, circuit);
    while (library.accept("gate")) {
      String name = library.name("a gate");
      Definition gate = definition(library, angles);
      byName.putIfAbsent(
          name,
          new Definition(
              gate.parameters,
              gate.qubits,
              0,
              shortened(gate.body, QasmLibrary.CLIFFORDS.get(name))));
    }
  }

  private static double halfTurns(double radians, boolean inverse) {
    return (inverse ? -radians : radians) / Math.PI;
  }

  private Definition rotation(int z, int x) {
    return new Definition(
        1,
        1,
        0,
        (angle, qubits, controls, inverse) ->
            Rotations.addControlled(
                circuit, controls, Pauli.on(qubits[0], z, x), halfTurns(angle[0], inverse)));
  }

  private void applyEuler(double[] angles, int[] qubits, int[] controls, boolean inverse) {
    if (controls.length > 0) {
      throw new BadInputException(
          "ctrl @ is not supported on U, u, u2 and u3, whose global phases differ between versions of OpenQASM; use cu");
    }
    Rotations.addEuler(
        circuit,
        qubits[0],
        halfTurns(angles[0], inverse),
        halfTurns(angles[inverse ? 2 : 1], inverse),
        halfTurns(angles[inverse ? 1 : 2], inverse));
  }

  private Body shortened(Body body, @Nullable Gate clifford) {
    return (arguments, qubits, controls, inverse) -> {
      if (clifford != null && controls.length == 0) {
        circuit.addUnitary(clifford, inverse, 1, qubits[0], qubits[qubits.length - 1]);
      } else {
        body.apply(arguments, qubits, controls, inverse);
      }
    };
  }

  /** Reads what follows {@code opaque}. The gate is a device's own, so it may not be Braket's. */
  void declareOpaque() {
    String name = words.name("the name of a gate");
    if (!defines(name)
        && QasmLibrary.BRAKET
            .lines()
            .anyMatch(
                line ->
                    line.startsWith("gate " + name + " ")
                        || line.startsWith("gate " + name + "("))) {
      byName.remove(name);
    }
    words.skipPast(";");
  }

  boolean defines(String name) {
    return ownNames.contains(name);
  }

  /** Reads what follows {@code gate}. A file may define a gate of the library in its own way. */
  void define(QasmAngles angles) {
    String name = words.name("the name of a gate");
    if (!ownNames.add(name)) {
      throw BadInputException.of("the gate %s is defined twice", QasmLexer.quote(name));
    }
    if (ownNames.size() > MAX_DEFINITIONS) {
      throw BadInputException.of(
          "the file defines more than the limit of %,d gates", MAX_DEFINITIONS);
    }
    Definition gate = definition(words, angles);
    if (gate.depth > CircuitBuilder.MAX_NESTING) {
      throw BadInputException.of(
          "definitions are nested deeper than the limit of %d", CircuitBuilder.MAX_NESTING);
    }
    byName.put(name, gate);
  }

  private Definition definition(QasmLexer source, QasmAngles angles) {
    List<String> parameters = source.accept("(") ? names(source, ")") : List.of();
    List<String> qubits = names(source, "{");
    List<Statement> body = new ArrayList<>();
    while (!source.accept("}")) {
      long start = source.spent();
      Call call = source.accept("barrier") ? null : call(source, angles, parameters);
      int[] places = Ints.toArray(source.listUntil(";", () -> place(source.next(), qubits)));
      if (call != null) {
        call.checkQubits(places);
        body.add(new Statement(call, ImmutableIntArray.copyOf(places)));
      }
      source.keep(source.spent() - start);
    }
    return new Definition(
        parameters.size(),
        qubits.size(),
        1 + body.stream().mapToInt(statement -> statement.call.gate.depth).max().orElse(0),
        (arguments, targets, controls, inverse) -> {
          for (Statement statement : inverse ? Lists.reverse(body) : body) {
            int[] own = statement.places.stream().map(place -> targets[place]).toArray();
            apply(statement.call, arguments, own, controls, inverse);
          }
        });
  }

  private static List<String> names(QasmLexer source, String end) {
    List<String> names = source.listUntil(end, () -> source.name("a name"));
    if (Set.copyOf(names).size() < names.size()) {
      throw new BadInputException("a definition has the same name twice");
    }
    return names;
  }

  private static int place(String name, List<String> qubits) {
    int place = qubits.indexOf(name);
    if (place < 0) {
      throw BadInputException.of(
          "expected a qubit of this definition, but found %s", QasmLexer.quote(name));
    }
    return place;
  }

  /** Reads a call up to its qubits. */
  Call call(QasmLexer source, QasmAngles angles, List<String> parameters) {
    long start = source.spent();
    List<Boolean> controls = new ArrayList<>();
    long power = 1;
    String name = source.name("a statement");
    for (; MODIFIERS.contains(name) && !ownNames.contains(name); name = source.name("a gate")) {
      if (name.equals("inv")) {
        power = LongMath.saturatedMultiply(power, -1);
      } else if (name.equals("pow")) {
        power =
            LongMath.saturatedMultiply(
                power, count(source, angles, "a power", -MAX_POWER, MAX_POWER));
      } else {
        int count =
            source.peek().equals("(")
                ? count(source, angles, "the number of controls", 1, MAX_CONTROLS)
                : 1;
        controls.addAll(Collections.nCopies(count, name.equals("ctrl")));
        checkControls(controls.size());
      }
      source.expect("@");
    }
    Definition gate = byName.get(name);
    if (gate == null) {
      throw BadInputException.of(
          "%s is not supported: it is no gate with a definition, nor a known statement",
          QasmLexer.quote(name));
    }
    List<Term> arguments =
        source.accept("(")
            ? source.listUntil(
                ")",
                () -> {
                  if (source.spent() - start > MAX_CALL_WORDS) {
                    throw BadInputException.of(
                        "a call has more than the limit of %,d words", MAX_CALL_WORDS);
                  }
                  return angles.angle(parameters);
                })
            : List.of();
    if (arguments.size() != gate.parameters) {
      throw BadInputException.of(
          "%s takes %d parameter(s), not %d",
          QasmLexer.quote(name), gate.parameters, arguments.size());
    }
    return new Call(name, gate, List.copyOf(controls), power, arguments, source.spent() - start);
  }

  private static int count(QasmLexer source, QasmAngles angles, String what, int least, int most) {
    source.expect("(");
    int count = angles.integer(what, least, most);
    source.expect(")");
    return count;
  }

  private static void checkControls(int count) {
    if (count > MAX_CONTROLS) {
      throw BadInputException.of("a gate has more than the limit of %d controls", MAX_CONTROLS);
    }
  }

  /** Adds a call outside any definition. */
  void apply(Call call, int[] qubits) {
    call.checkQubits(qubits);
    apply(
        call, new double[0], Arrays.stream(qubits).map(circuit::slot).toArray(), new int[0], false);
  }

  private void apply(Call call, double[] outer, int[] qubits, int[] controlled, boolean inverse) {
    int count = call.controls.size();
    int[] controls = Ints.concat(controlled, Arrays.copyOf(qubits, count));
    int[] targets = Arrays.copyOfRange(qubits, count, qubits.length);
    checkControls(controls.length);
    words.spend(call.cost + qubits.length);
    double[] arguments = call.arguments.stream().mapToDouble(term -> term.of(outer)).toArray();
    flipNegated(call, qubits);
    for (long left = call.power; left != 0; left -= Long.signum(left)) {
      words.spend(1L << controls.length);
      call.gate.body.apply(arguments, targets, controls, inverse != (left < 0));
    }
    flipNegated(call, qubits);
  }

  private void flipNegated(Call call, int[] qubits) {
    for (int k = 0; k < call.controls.size(); k++) {
      if (!call.controls.get(k)) {
        circuit.addUnitary(Gate.X, false, qubits[k]);
      }
    }
  }
}
