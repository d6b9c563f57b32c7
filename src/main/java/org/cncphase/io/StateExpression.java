package org.cncphase.io;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.algebra.Zd;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.Formulas;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Format;
import org.cncphase.io.source.Sources;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Factor;
import org.cncphase.state.ProductState;
import org.cncphase.state.WholeState;

/** The STATE of the command line: names and files joined by commas, each with an optional power. */
@Internal
public final class StateExpression {
  private static final int MAX_COPIES = 100_000;
  private static final Pattern POWER = Pattern.compile("(.+)\\^\\s*([-+]?[0-9]+)");

  private final StateReader reader;
  private final OptionalInt dimension;
  private final UnaryOperator<String> kets;

  // The qudits to keep of each state, or none for all. It is set only on a fresh copy.
  private int[] kept = {};

  /** Takes the d that the user has stated, if any. */
  public StateExpression(StateReader reader, OptionalInt dimension) {
    this(reader, dimension, UnaryOperator.identity());
  }

  /** Takes a change to make to Dirac notation before it is read, too. */
  public StateExpression(StateReader reader, OptionalInt dimension, UnaryOperator<String> kets) {
    this.kets = kets;
    dimension.ifPresent(Zd::checkPrime);
    this.reader = reader.withDimension(dimension);
    this.dimension = dimension;
  }

  /** Returns an expression that traces out all qudits but these, unless none is listed. */
  public StateExpression keeping(int... qudits) {
    StateExpression copy =
        new StateExpression(qudits.length == 0 ? reader : reader.withNumbering(), dimension, kets);
    copy.kept = qudits.clone();
    return copy;
  }

  /**
   * A file, and the name of an array in it.
   *
   * @param array empty if none was given
   */
  record Source(Path file, String array) {
    static Optional<Source> of(String text) {
      int colon = text.lastIndexOf(':');
      return Sources.existing(text)
          .map(file -> new Source(file, ""))
          .or(
              () ->
                  Sources.existing(text.substring(0, Math.max(0, colon)))
                      .map(file -> new Source(file, text.substring(colon + 1))));
    }
  }

  /** Returns whether the text is the name of a state, which takes precedence over a file. */
  public static boolean isName(String text) {
    return StateNames.open(text).isPresent() || StateNames.fixed(text).isPresent();
  }

  /** Returns the product state. */
  public DensityMatrix state(String text) {
    return product(factors(text));
  }

  /** Multiplies factors, checking the size first. */
  public static DensityMatrix product(List<DensityMatrix> factors) {
    return new ProductState(factors, 0).toMatrix();
  }

  /** Returns several states that share one d, so that any of them may settle it for the others. */
  public List<DensityMatrix> together(List<String> texts) {
    Map<String, DensityMatrix> settled = new HashMap<>();
    for (String text : texts) {
      if (!parts(text).stream()
          .allMatch(part -> StateNames.open(part.replaceFirst("\\^.*", "")).isPresent())) {
        settled.put(text, state(text));
      }
    }
    StateExpression rest =
        settled.isEmpty()
            ? this
            : new StateExpression(
                    reader, settled.values().stream().mapToInt(s -> s.qudits().d()).min(), kets)
                .keeping(kept);
    return texts.stream().map(text -> settled.computeIfAbsent(text, rest::state)).toList();
  }

  /**
   * Returns the states of a file that may be a stack, or else the one state, with all their qudits.
   * A product, also one that was saved, stays in its factors.
   */
  public List<WholeState> wholes(String text) {
    Optional<Source> source = isName(text) ? Optional.empty() : Source.of(text);
    if (source.isEmpty()) {
      return List.of(whole(text));
    }
    Content content = reader.open(source.get().file);
    if (content.format() == Format.ANALYSIS) {
      ProductState saved = AnalysisFile.state(content);
      if (saved.factors().size() > 1 || saved.noise() > 0) {
        return List.of(WholeState.of(saved));
      }
    }
    return Lists.transform(
        reader.factors(content, source.get().array),
        state -> new WholeState(List.of(checked(text, state)), 0));
  }

  /** Returns a matrix that need not be a state if the text names a file, and otherwise a state. */
  public StateReader.Operator operator(String text) {
    Optional<Source> source = isName(text) ? Optional.empty() : Source.of(text);
    if (source.isPresent()) {
      return reader.readOperator(reader.open(source.get().file), source.get().array, kept);
    }
    DensityMatrix state = state(text);
    return new StateReader.Operator(state.matrix(), state.uncertainty());
  }

  /** Returns the factors, with a power written out as repeats of one object. */
  public List<DensityMatrix> factors(String text) {
    return whole(text).keep(kept).factors();
  }

  WholeState whole(String text) {
    List<IntFunction<Factor>> makers = new ArrayList<>();
    List<Integer> copies = new ArrayList<>();
    OptionalInt d = dimension;
    for (String part : parts(text)) {
      Matcher power = POWER.matcher(part);
      boolean powered = power.matches() && Source.of(part).isEmpty();
      String base = powered ? power.group(1).strip() : part;
      if (powered && base.matches(".*[>\u27e9]") && base.indexOf('|') != base.lastIndexOf('|')) {
        throw BadInputException.of("'%s': put a sum of kets in parentheses before a power", part);
      }
      copies.add(powered ? copies(part, power.group(2)) : 1);
      Optional<IntFunction<Factor>> open =
          StateNames.open(base).or(() -> ChoiNames.open(base, kets));
      if (open.isPresent()) {
        makers.add(open.get());
        continue;
      }
      Factor state =
          checked(
              base,
              StateNames.fixed(base)
                  .or(() -> ChoiNames.ofFile(base, reader))
                  .orElseGet(() -> fromFile(base)));
      if (d.isPresent() && d.getAsInt() != state.qudits().d()) {
        throw BadInputException.of(
            "the factors of a product must share one d, but '%s' has d = %d and an earlier one has"
                + " d = %d",
            base, state.qudits().d(), d.getAsInt());
      }
      d = OptionalInt.of(state.qudits().d());
      makers.add(any -> state);
    }
    if (d.isEmpty()) {
      reader.note(
          Message.of(
              "'%s' was taken for qubits; %s sets another dimension", text, Remedy.DIMENSION));
    }
    if (copies.stream().mapToLong(count -> count).sum() > ProductState.MAX_QUDITS) {
      throw BadInputException.of(
          "the product has more than the limit of %,d qudits", ProductState.MAX_QUDITS);
    }
    List<Factor> factors = new ArrayList<>();
    for (int i = 0; i < makers.size(); i++) {
      factors.addAll(Collections.nCopies(copies.get(i), makers.get(i).apply(d.orElse(2))));
    }
    return new WholeState(factors, 0);
  }

  /** Returns the text of each factor, with a power written out. */
  static List<String> bases(String text) {
    List<String> bases = new ArrayList<>();
    for (String part : parts(text)) {
      Matcher power = POWER.matcher(part);
      bases.addAll(
          power.matches()
              ? Collections.nCopies(copies(part, power.group(2)), power.group(1).strip())
              : List.of(part));
    }
    return bases;
  }

  /** Returns the files that a STATE names. */
  public static List<Path> files(String text) {
    return bases(text).stream()
        .distinct()
        .flatMap(base -> Source.of(base).stream())
        .map(Source::file)
        .toList();
  }

  /**
   * Splits at commas, except those in a ket, in dicke(n,k), in choi(...) or in the name of a file
   * that exists.
   */
  public static List<String> parts(String text) {
    List<String> pieces =
        Splitter.onPattern(
                text.contains("|")
                    ? ",(?![\\d ,]*+[>\u27e9]| *+\\d++ *+\\))"
                    : ",(?! *+\\d++ *+\\))")
            .splitToList(text);
    List<String> parts = new ArrayList<>();
    for (int start = 0; start < pieces.size(); ) {
      int end = Math.min(pieces.size(), start + 8);
      while (end > start + 1 && !namesFile(String.join(",", pieces.subList(start, end)))) {
        end--;
      }
      while (end < pieces.size()
          && ChoiNames.isOpen(String.join(",", pieces.subList(start, end)))) {
        end++;
      }
      String part = String.join(",", pieces.subList(start, end));
      parts.add(namesFile(part) ? part : part.strip());
      start = end;
    }
    if (parts.contains("")) {
      throw BadInputException.of("'%s' has an empty factor", text);
    }
    return parts;
  }

  private static boolean namesFile(String part) {
    Matcher power = POWER.matcher(part);
    return Sources.existing(part).isPresent()
        || (power.matches() && Sources.existing(power.group(1)).isPresent());
  }

  private static int copies(String part, String digits) {
    Integer count = Ints.tryParse(digits);
    if (count == null || count < 1 || count > MAX_COPIES) {
      throw BadInputException.of("'%s': the power must be from 1 to %,d", part, MAX_COPIES);
    }
    return count;
  }

  private Factor fromFile(String text) {
    if (Source.of(text).isEmpty() && Formulas.isOne(kets.apply(text))) {
      return reader.parse(kets.apply(text));
    }
    Source source = Source.of(text).orElseThrow(() -> StateNames.unknown(text));
    return reader.factor(reader.open(source.file), source.array);
  }

  private Factor checked(String text, Factor state) {
    if (dimension.isPresent() && dimension.getAsInt() != state.qudits().d()) {
      throw BadInputException.of(
          "%s is a state of %s, but d = %d is needed", text, state.qudits(), dimension.getAsInt());
    }
    return state;
  }
}
