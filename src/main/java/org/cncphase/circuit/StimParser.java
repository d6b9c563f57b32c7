package org.cncphase.circuit;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.circuit.steps.CircuitBuilder;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.circuit.steps.Instruction;
import org.cncphase.circuit.steps.Target;

/** Reads Stim's text format, with DIM, IF, MUL and the non-Clifford gates. */
final class StimParser {
  private static final int MAX_TARGETS = 500_000;
  private static final Pattern NAME = Pattern.compile("([A-Za-z]\\w*+)(?:\\[([^]\\r\\n]*+)])?");
  private static final Pattern ARGUMENTS = Pattern.compile("\\(([^)\\n]{0,10000})\\)");
  private static final Pattern CONDITION =
      Pattern.compile("(?i)rec\\[-(\\d{1,9})][ \\t]*+==?[ \\t]*+(\\d{1,9})(?=[ \\t])");
  private static final Pattern COUNT = Pattern.compile("(\\d++)[ \\t]*+\\{");
  private static final Pattern DIMENSION = Pattern.compile("(?i)DIM[ \\t]++(\\d{1,9})(?![^\\s#])");

  private final String text;
  private final boolean tsim;
  private final Matcher matcher;
  private int at;
  private int line = 1;

  private StimParser(String text, boolean tsim) {
    this.tsim = tsim;
    this.text = text;
    matcher = NAME.matcher(text);
  }

  static CircuitBuilder.Summary parse(String text, boolean tsim) {
    StimParser parser = new StimParser(text, tsim);
    try {
      parser.skipBlankLines();
      CircuitBuilder circuit =
          new CircuitBuilder(
              parser.accept(DIMENSION) ? Integer.parseInt(parser.matcher.group(1)) : 2);
      circuit.annotations.raw = tsim;
      parser.block(circuit);
      if (parser.at < text.length()) {
        throw new BadInputException("'}' closes no block");
      }
      return circuit.build();
    } catch (BadInputException e) {
      throw BadInputException.of("line %d: %s", parser.line, e);
    }
  }

  private boolean accept(Pattern pattern) {
    boolean found = matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    at = found ? matcher.end() : at;
    return found;
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\n';
  }

  /** Skips blanks and a comment. */
  private void skipGap() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\r') {
      at++;
    }
    for (boolean comment = peek() == '#'; comment && peek() != '\n'; ) {
      at++;
    }
  }

  /** Takes a * or a word; empty at the end of an instruction. Most of a file is read here. */
  private String nextTarget() {
    skipGap();
    int start = at;
    while (peek() > ' ' && "#*{}".indexOf(peek()) < 0) {
      at++;
    }
    at += at == start && peek() == '*' ? 1 : 0;
    return text.substring(start, at);
  }

  private void skipBlankLines() {
    for (skipGap(); at < text.length() && peek() == '\n'; skipGap()) {
      at++;
      line++;
    }
  }

  private void block(CircuitBuilder circuit) {
    for (skipBlankLines(); at < text.length() && peek() != '}'; skipBlankLines()) {
      statement(circuit);
    }
  }

  private void statement(CircuitBuilder circuit) {
    if (!accept(NAME)) {
      throw BadInputException.of("expected the name of a gate at '%s'", rest());
    }
    String name = matcher.group(1).toUpperCase(Locale.ROOT);
    circuit.line = line;
    TsimTag tag = new TsimTag(name, Strings.nullToEmpty(matcher.group(2)));
    switch (name) {
      case "REPEAT" -> repeat(circuit);
      case "IF" -> condition(circuit);
      case "DIM" ->
          throw new BadInputException("DIM takes one prime, and must be the first instruction");
      default -> {
        Instruction plain = instruction(name);
        boolean named = !tag.text().isEmpty() && tag.namesGate();
        if (named && !tsim) {
          circuit.noteOnce(
              "tag",
              Message.of(
                  "%s runs as %s, since Stim ignores tags; %s runs the gate that the tag names",
                  tag, name, Remedy.TSIM));
        }
        (named && tsim ? tag.apply(plain) : plain).addTo(circuit);
      }
    }
  }

  private void repeat(CircuitBuilder circuit) {
    skipGap();
    long count =
        accept(COUNT)
            ? Objects.requireNonNullElse(Longs.tryParse(matcher.group(1)), Long.MAX_VALUE)
            : 0;
    if (count == 0) {
      throw new BadInputException("REPEAT needs a count of at least 1, and then '{'");
    }
    int opened = line;
    circuit.addRepeat(count, () -> block(circuit));
    if (at++ == text.length()) {
      line = opened;
      throw new BadInputException("this REPEAT has no closing '}'");
    }
  }

  private void condition(CircuitBuilder circuit) {
    skipGap();
    if (!accept(CONDITION)) {
      throw new BadInputException("IF needs a condition and a gate, as in IF rec[-1]=1 S 0");
    }
    int lookback = Integer.parseInt(matcher.group(1));
    int value = Integer.parseInt(matcher.group(2));
    if (value >= circuit.d) {
      throw BadInputException.of("no outcome is %d: they run from 0 to %d", value, circuit.d - 1);
    }
    skipGap();
    circuit.lookback(lookback);
    circuit.addIf(
        record -> record.applyAsInt(lookback) == value, () -> statement(circuit), () -> {});
  }

  private Instruction instruction(String name) {
    boolean inverse = name.endsWith("_DAG");
    Gate gate =
        Gate.named(inverse ? name.substring(0, name.length() - "_DAG".length()) : name)
            .filter(found -> !inverse || found.kind().hasInverse())
            .orElseThrow(
                () ->
                    BadInputException.of(
                        "the gate %s is not supported; %s",
                        Ascii.truncate(name, 40, "..."), GateHints.after(name)));
    List<Double> arguments = new ArrayList<>();
    if (accept(ARGUMENTS) && !matcher.group(1).isBlank()) {
      Splitter.on(',')
          .trimResults()
          .split(matcher.group(1))
          .forEach(word -> arguments.add(number(word)));
    }
    if (!Character.isWhitespace(peek()) && peek() != '#' && peek() != '}') {
      throw BadInputException.of("expected a space after %s, at '%s'", name, rest());
    }
    List<Target> targets = new ArrayList<>();
    for (String word = nextTarget(); !word.isEmpty(); word = nextTarget()) {
      targets.add(Target.parse(word));
      if (targets.size() > MAX_TARGETS) {
        throw BadInputException.of("a line has more than the limit of %,d targets", MAX_TARGETS);
      }
    }
    return new Instruction(gate, inverse, arguments, targets);
  }

  static double number(String word) {
    if (!word.matches("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?")) {
      throw BadInputException.of("'%s' is not a number", Ascii.truncate(word, 40, "..."));
    }
    return Double.parseDouble(word);
  }

  private String rest() {
    return text.substring(at, Math.min(text.length(), at + 24)).lines().findFirst().orElse("");
  }
}
