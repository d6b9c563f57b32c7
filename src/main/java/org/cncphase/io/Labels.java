package org.cncphase.io;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.NumberArray;
import org.cncphase.state.DensityMatrix;

/** Puts labelled numbers in order: digits label amplitudes, and Pauli strings expectations. */
final class Labels {
  private static final Pattern FACTOR = Pattern.compile("([XYZ])(\\d++)");

  private Labels() {}

  /** Returns whether the array is a matrix whose rows and columns are basis states. */
  private static boolean isMatrix(NumberArray array) {
    List<String> labels = array.caption.labels();
    return array.shape.equals(List.of(labels.size(), labels.size())) && isDigits(labels.get(0));
  }

  /** Returns whether each row under the labels is a state of its own. */
  static boolean isStack(NumberArray array) {
    return array.shape.size() == 2
        && !isMatrix(array)
        && array.caption.rowLabels().stream().allMatch(Labels::isDigits);
  }

  private static boolean isDigits(String label) {
    return label.matches("\\d++");
  }

  static Declared arrange(NumberArray array, OptionalInt d, Consumer<String> notes) {
    List<String> labels = array.caption.labels();
    if (labels.stream().map(Labels::isDigits).distinct().count() > 1) {
      throw new BadInputException("some labels are digits and some are Pauli strings");
    }
    return isDigits(labels.get(0)) ? amplitudes(array, d, notes) : expectations(array, notes);
  }

  private static Declared amplitudes(
      NumberArray array, OptionalInt stated, Consumer<String> notes) {
    List<String> labels = array.caption.labels();
    // The labels 0, 1, 2, ... in order are an index, which says nothing about d.
    if (labels.size() > 3
        && IntStream.range(0, labels.size())
            .allMatch(i -> labels.get(i).equals(String.valueOf(i)))) {
      return new Declared(
          array, Optional.of(isMatrix(array) ? StateForm.MATRIX : StateForm.KET), false);
    }
    int top = labels.stream().flatMapToInt(String::chars).max().orElseThrow() - '0';
    int d = stated.orElse(Primes.nextPrime(top + 1));
    if (top >= d) {
      throw BadInputException.of("a label has the digit %d, but d = %d", top, d);
    }
    Qudits qudits = new Qudits(d, length(labels));
    DensityMatrix.checkSize(qudits);
    int size = qudits.dimension();
    int[] columns = places(labels, "0123456789", d);
    if (!isMatrix(array)) {
      if (array.isReal()
          && Doubles.min(array.re) >= 0
          && !array.isNormalised()
          && (Doubles.max(array.re) > 9 || Math.abs(Arrays.stream(array.re).sum() - 1) < 0.01)) {
        notes.accept(
            "the values were read as amplitudes; counts or probabilities do not fix a state");
      }
      return new Declared(
          placed(array, List.of(size), i -> columns[i]), Optional.of(StateForm.KET), false);
    }
    // Rows that are only numbered are in the order of the columns.
    List<String> rowLabels = array.caption.rowLabels();
    int[] rows =
        Set.copyOf(rowLabels).equals(Set.copyOf(labels))
            ? places(rowLabels, "0123456789", d)
            : columns;
    return new Declared(
        placed(
            array,
            List.of(size, size),
            i -> rows[i / columns.length] * size + columns[i % columns.length]),
        Optional.of(StateForm.MATRIX),
        false);
  }

  private static Declared expectations(NumberArray array, Consumer<String> notes) {
    List<String> written = array.caption.labels();
    if (array.caption.rowLabels().stream().anyMatch(label -> !isDigits(label))) {
      throw new BadInputException(
          "a table with Pauli labels on both sides is not read by them; give one row for each Pauli string");
    }
    List<String> strings =
        spelledOut(written.stream().map(label -> label.replaceFirst("^[-+]", "")).toList());
    Qudits qubits = new Qudits(2, length(strings));
    DensityMatrix.checkSize(qubits);
    int[] places = places(strings, "IXYZ", 4);
    NumberArray all = placed(array, List.of(qubits.labelCount()), i -> places[i]);
    for (int i = 0; i < places.length; i++) {
      all.re[places[i]] *= written.get(i).startsWith("-") ? -1 : 1;
    }
    boolean identity = Ints.contains(places, 0);
    all.re[0] = identity ? all.re[0] : 1;
    int missing = qubits.labelCount() - places.length - (identity ? 0 : 1);
    if (missing > 0) {
      notes.accept(
          missing + " Pauli string(s) are missing, and their expectations were taken to be 0");
    }
    return new Declared(all, Optional.of(StateForm.PAULI), false);
  }

  /** Writes labels such as X0*Z2 with a letter for every qubit. */
  private static List<String> spelledOut(List<String> labels) {
    int n =
        labels.stream()
            .flatMap(label -> FACTOR.matcher(label).results())
            .mapToInt(factor -> Integer.parseInt(factor.group(2)) + 1)
            .max()
            .orElse(0);
    return n == 0
        ? labels
        : labels.stream()
            .map(
                label -> {
                  char[] letters = "I".repeat(n).toCharArray();
                  List<MatchResult> factors = FACTOR.matcher(label).results().toList();
                  factors.forEach(
                      factor ->
                          letters[Integer.parseInt(factor.group(2))] = factor.group(1).charAt(0));
                  if (!label.matches("I++")
                      && (factors.isEmpty()
                          || factors.size() != new String(letters).replace("I", "").length())) {
                    throw BadInputException.of(
                        "the label %s must name each of its qubits once, by number", label);
                  }
                  return new String(letters);
                })
            .toList();
  }

  private static int length(List<String> labels) {
    for (String label : labels) {
      if (label.length() != labels.get(0).length()) {
        throw BadInputException.of(
            "the labels %s and %s differ in length; a spreadsheet may have dropped leading zeros",
            labels.get(0), label);
      }
    }
    return labels.get(0).length();
  }

  private static int[] places(List<String> labels, String alphabet, int base) {
    Set<String> seen = new HashSet<>();
    for (String label : labels) {
      if (!seen.add(label)) {
        throw BadInputException.of("the label %s is given twice", label);
      }
    }
    return labels.stream()
        .mapToInt(label -> label.chars().reduce(0, (sum, c) -> sum * base + alphabet.indexOf(c)))
        .toArray();
  }

  private static NumberArray placed(
      NumberArray array, List<Integer> shape, IntUnaryOperator place) {
    double[] re = new double[shape.stream().reduce(1, (a, b) -> a * b)];
    double[] im = new double[re.length];
    for (int i = 0; i < array.re.length; i++) {
      re[place.applyAsInt(i)] = array.re[i];
      im[place.applyAsInt(i)] = array.im[i];
    }
    return new NumberArray(shape, re, im, array.precision);
  }
}
