package org.cncphase.io;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Gate;
import org.cncphase.io.array.NumberGrammar;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Limits;
import org.cncphase.io.source.Sources;
import org.cncphase.prepared.Evolution;
import org.cncphase.state.Channel;
import org.cncphase.state.Factor;

/** The STATE {@code choi(...)}, of a gate of the circuit language, a kind of channel or a file. */
final class ChoiNames {
  private static final Pattern FORM = Pattern.compile("(?is)choi *\\((.*)\\)");
  private static final Pattern GATE = Pattern.compile("(\\w++) *+(?:\\((.*)\\))?");

  private ChoiNames() {}

  /** Returns whether a text opens choi( and leaves it open. */
  static boolean isOpen(String text) {
    return text.matches("(?is) *choi *\\(.*")
        && CharMatcher.is('(').countIn(text) > CharMatcher.is(')').countIn(text);
  }

  private static Optional<String> inner(String text) {
    return Optional.of(FORM.matcher(text))
        .filter(Matcher::matches)
        .map(form -> form.group(1).strip());
  }

  /**
   * Returns the Choi state of a gate or a kind of channel for each d, given a change to make to
   * formulas.
   */
  static Optional<IntFunction<Factor>> open(String text, UnaryOperator<String> formulas) {
    String inner = inner(text).orElse("");
    if (Channels.isKind(inner)) {
      Channel channel =
          Channels.parse(
              inner,
              p -> NumberGrammar.evaluate(formulas.apply(p).strip()),
              OptionalDouble.empty(),
              new Sources(),
              note -> {});
      return Optional.of(d -> Factor.of(channel.choi(new Qudits(d, 1), text)));
    }
    Matcher call = GATE.matcher(inner);
    String name = call.matches() ? Ascii.toUpperCase(call.group(1)) : "";
    return Gate.namedUpToInverse(name)
        .map(
            gate ->
                d -> {
                  String arguments =
                      call.group(2) == null
                          ? ""
                          : Splitter.on(',')
                              .splitToStream(call.group(2))
                              .map(
                                  angle ->
                                      String.valueOf(
                                          NumberGrammar.evaluate(formulas.apply(angle).strip())))
                              .collect(Collectors.joining(",", "(", ")"));
                  String line =
                      name
                          + arguments
                          + " "
                          + Ints.join(" ", IntStream.range(0, gate.arity()).toArray());
                  return Limits.inFile(
                      text,
                      () -> {
                        Circuit circuit = Circuit.parse("DIM " + d + "\n" + line);
                        refuseIf(
                            circuit.slots().size() != gate.arity(),
                            "%s is no gate on qudits; put it in a circuit",
                            name);
                        return Factor.of(Evolution.choi(circuit, text, note -> {}));
                      });
                });
  }

  /** Returns the Choi state of a file: a circuit, a unitary or Kraus operators. */
  static Optional<Factor> ofFile(String text, StateReader reader) {
    return inner(text)
        .map(
            inner -> {
              Content file =
                  reader.open(
                      Sources.existing(inner)
                          .orElseThrow(
                              () ->
                                  BadInputException.of(
                                      "'%s' is neither a file nor a gate; %s lists the gates",
                                      inner, Remedy.GATES)));
              String name = "choi(" + Path.of(inner).getFileName() + ")";
              if (!file.format().isCircuit()) {
                return Factor.of(reader.choi(file, name));
              }
              Circuit circuit = reader.circuit(file);
              Consumer<String> notes = reader.noteOn(file.name());
              return Factor.of(
                  Limits.inFile(
                      file.name(),
                      () ->
                          Evolution.choi(
                              Evolution.withoutFinalMeasurements(circuit, new BitSet(), notes),
                              name,
                              notes)));
            });
  }
}
