package org.cncphase.circuit;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.circuit.steps.Instruction;

/**
 * A tag by which tsim hides a non-Clifford gate in one that Stim accepts, as in {@code S[T]} and
 * {@code I[R_Z(theta=0.25*pi)]}.
 *
 * @param host the upper-case name before the tag
 * @param text what is between the brackets
 */
record TsimTag(String host, String text) {
  private static final Pattern T_HOST = Pattern.compile("(?:S|SPP)(?:_DAG)?");
  private static final Pattern ROTATION_HOST = Pattern.compile("I|SPP|SPP_DAG");
  private static final Pattern ROTATION_START = Pattern.compile("\\s*+(?:R_\\w++|U3)\\s*+\\(");
  private static final Pattern ROTATION = Pattern.compile("(\\w++)\\(([^()]{0,1000})\\)");
  private static final Pattern NAMED_ANGLE = Pattern.compile("(\\w++)=([^*]*+)\\*pi");
  private static final List<String> ANGLES = List.of("theta", "phi", "lambda");

  boolean namesGate() {
    return isT()
        || (ROTATION_HOST.matcher(host).matches() && ROTATION_START.matcher(text).lookingAt());
  }

  private boolean isT() {
    return T_HOST.matcher(host).matches() && (text.equals("T") || text.startsWith("T:"));
  }

  /** Returns the instruction that the tag stands for, given the one that Stim would run. */
  Instruction apply(Instruction plain) {
    plain.expectArguments(0);
    boolean product = plain.gate() == Gate.SPP;
    if (isT()) {
      return new Instruction(
          product ? Gate.TPP : Gate.T, plain.inverse(), List.of(), plain.targets());
    }
    Matcher call = ROTATION.matcher(CharMatcher.whitespace().removeFrom(text));
    List<Gate> allowed =
        product ? List.of(Gate.R_PAULI) : List.of(Gate.R_X, Gate.R_Y, Gate.R_Z, Gate.U3);
    if (!call.matches()) {
      throw refusal();
    }
    Gate gate = Gate.named(call.group(1)).filter(allowed::contains).orElseThrow(this::refusal);
    return new Instruction(
        gate, plain.inverse(), angles(call.group(2), gate == Gate.U3 ? 3 : 1), plain.targets());
  }

  /** Reads angles in half turns, each a bare number or written like {@code theta=0.25*pi}. */
  private List<Double> angles(String list, int count) {
    List<String> words = Splitter.on(',').splitToList(list);
    double[] angles = new double[count];
    Arrays.fill(angles, Double.NaN);
    for (int i = 0; i < words.size(); i++) {
      Matcher named = NAMED_ANGLE.matcher(words.get(i));
      int place = named.matches() ? ANGLES.indexOf(named.group(1)) : i;
      if (words.size() != count || place < 0 || place >= count || !Double.isNaN(angles[place])) {
        throw refusal();
      }
      angles[place] = StimParser.number(named.matches() ? named.group(2) : words.get(i));
    }
    return Arrays.stream(angles).boxed().toList();
  }

  private BadInputException refusal() {
    return BadInputException.of(
        "%s is not a gate of tsim, whose rotations look like I[R_Z(theta=0.25*pi)]", this);
  }

  @Override
  public String toString() {
    return host + "[" + Ascii.truncate(text, 60, "...") + "]";
  }
}
