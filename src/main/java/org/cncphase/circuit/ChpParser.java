package org.cncphase.circuit;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.steps.CircuitBuilder;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.circuit.steps.Instruction;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.circuit.steps.Target;

/**
 * Reads sdim's format: free text, a line holding only #, an optional dimension, and the gates.
 *
 * <p>M_X follows sdim's frame sampler at commit aeb753a, which ends with H. Its tableau simulator
 * at commit 115c495 does not.
 */
final class ChpParser {
  private static final int MAX_WORDS = 16;
  private static final Splitter WORDS =
      Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().limit(MAX_WORDS);
  private static final Map<String, Gate> GATES = new HashMap<>();
  private static final Map<String, Gate> CHANNELS =
      Map.of("f", Gate.X_ERROR, "p", Gate.Z_ERROR, "d", Gate.DEPOLARIZE1);

  static {
    Map.ofEntries(
            Map.entry(Gate.I, "I"),
            Map.entry(Gate.X, "X"),
            Map.entry(Gate.Z, "Z"),
            Map.entry(Gate.H, "H R DFT"),
            Map.entry(Gate.S, "P PHASE S"),
            Map.entry(Gate.CX, "CNOT SUM CX C"),
            Map.entry(Gate.CZ, "CZ"),
            Map.entry(Gate.SWAP, "SWAP"),
            Map.entry(Gate.MUL, "MUL MULT MULTIPLY"),
            Map.entry(Gate.M, "M MEASURE COLLAPSE MZ"),
            Map.entry(Gate.MX, "M_X MEASURE_X MX"),
            Map.entry(Gate.MR, "RESET MR MEASURE_RESET MEASURE_R"),
            Map.entry(Gate.DEPOLARIZE1, "N1 NOISE1"))
        .forEach((gate, names) -> WORDS.split(names).forEach(name -> GATES.put(name, gate)));
  }

  private ChpParser() {}

  static CircuitBuilder.Summary parse(String text) {
    Iterator<String> lines = text.lines().iterator();
    int number = 1;
    for (; ; number++) {
      if (!lines.hasNext()) {
        throw new BadInputException("a .chp file needs a line holding only '#' before its gates");
      }
      if (lines.next().strip().equals("#")) {
        break;
      }
    }
    CircuitBuilder circuit = null;
    Set<Integer> measuredInX = new HashSet<>();
    while (lines.hasNext()) {
      number++;
      List<String> words =
          WORDS.splitToList(lines.next().replaceFirst("#.*", "").toLowerCase(Locale.ROOT));
      try {
        if (circuit == null
            && words.size() == 2
            && words.get(0).equals("d")
            && words.get(1).matches("\\d{1,9}")) {
          circuit = new CircuitBuilder(Integer.parseInt(words.get(1)));
        } else if (!words.isEmpty()) {
          circuit = circuit == null ? new CircuitBuilder(2) : circuit;
          circuit.line = number;
          add(circuit, words, measuredInX);
        }
      } catch (BadInputException e) {
        throw BadInputException.of("line %d: %s", number, e);
      }
    }
    return (circuit == null ? new CircuitBuilder(2) : circuit).build();
  }

  private static void add(CircuitBuilder circuit, List<String> words, Set<Integer> measuredInX) {
    String name = words.get(0).toUpperCase(Locale.ROOT);
    String base = name.replaceFirst("_(INV|DAG)$", "");
    boolean inverse = !base.equals(name);
    Gate gate = GATES.get(base);
    if (gate == null || (inverse && !gate.kind().hasInverse())) {
      throw BadInputException.of(
          "the gate %s is not supported in .chp files", Ascii.truncate(name, 40, "..."));
    }
    List<Target> targets = new ArrayList<>();
    Map<String, String> options = new TreeMap<>();
    for (String word : words.subList(1, words.size())) {
      int equals = word.indexOf('=');
      if (equals < 0) {
        targets.add(Target.parse(word));
      } else {
        options.put(word.substring(0, equals).replace("scalar", "a"), word.substring(equals + 1));
      }
    }
    if (targets.size() != gate.arity()
        || targets.stream().anyMatch(t -> t.type() != Target.QUDIT || t.inverted())) {
      throw BadInputException.of("%s takes the numbers of %d qudit(s)", name, gate.arity());
    }
    List<Double> arguments = new ArrayList<>();
    if (gate == Gate.MUL) {
      arguments.add(StimParser.number(take(options, "a", "MUL needs a factor, as in a=2")));
    } else if (gate == Gate.DEPOLARIZE1) {
      options.putIfAbsent("prob", "0.01");
      // sdim writes its default as channel, even beside the noise_channel that overrides it.
      options.putIfAbsent(
          "noise_channel", Objects.requireNonNullElse(options.remove("channel"), "d"));
      arguments.add(StimParser.number(take(options, "prob", "")));
      gate = CHANNELS.get(take(options, "noise_channel", ""));
      if (gate == null) {
        throw new BadInputException("noise_channel must be f, p or d");
      }
    }
    if (!options.isEmpty()) {
      throw BadInputException.of("%s does not take %s", name, options.keySet());
    }
    if (targets.stream().anyMatch(target -> measuredInX.contains(target.index()))) {
      circuit.noteOnce(
          "M_X",
          "a qudit is used after M_X, which here leaves it in an eigenstate of X; sdim's tableau"
              + " simulator does not rotate it back, so add H_INV after M_X to match that");
    }
    if (gate == Gate.MX) {
      measuredInX.add(targets.get(0).index());
      // Between H_DAG and H, Z is the inverse of X.
      Pauli observable = Pauli.on(circuit.slot(targets.get(0).index()), 0, circuit.d - 1);
      circuit.addMeasure(new Operation.Measure(observable, true, 0, 0));
    } else {
      new Instruction(gate, inverse, arguments, targets).addTo(circuit);
    }
  }

  private static String take(Map<String, String> options, String key, String otherwise) {
    return Optional.ofNullable(options.remove(key))
        .orElseThrow(() -> new BadInputException(otherwise));
  }
}
