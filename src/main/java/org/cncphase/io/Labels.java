package org.cncphase.io;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.NumberArray;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ket;

/** Puts labelled numbers in order: digits label amplitudes, and Pauli strings expectations. */
final class Labels {
  private static final int MAX_DIMENSION = 31;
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

  static Declared arrange(NumberArray array, OptionalInt d) {
    List<String> labels = array.caption.labels();
    if (labels.stream()
            .map(label -> isDigits(label) ? 0 : label.startsWith("L") ? 1 : 2)
            .distinct()
            .count()
        > 1) {
      throw new BadInputException("the labels mix digits, Pauli strings and Gell-Mann matrices");
    }
    if (isDigits(labels.get(0))) {
      return amplitudes(array, d);
    }
    if (array.caption.rowLabels().stream().anyMatch(label -> !isDigits(label))) {
      throw new BadInputException(
          "a table with Pauli labels on both sides is not read by them; give one row for each Pauli string");
    }
    if (labels.get(0).startsWith("L")) {
      int[] places = places(Lists.transform(labels, label -> label.substring(1)), "12345678", 8);
      return Declared.of(
          placed(array, List.of(8), i -> places[i]),
          StateForm.GELLMANN,
          missing(8 - places.length, "Gell-Mann mean"));
    }
    return expectations(array);
  }

  private static List<String> missing(int count, String what) {
    return count == 0
        ? List.of()
        : List.of(
            count == 1
                ? "the missing " + what + " is 0"
                : "the " + count + " missing " + what + "s are 0");
  }

  /** Returns the least prime above every digit that suits what the file says of its size. */
  private static int dimension(NumberArray array, int top) {
    StatedSize stated = new StatedSize(array.caption);
    int n = length(array.caption.labels());
    return IntStream.rangeClosed(top + 1, MAX_DIMENSION)
        .filter(Primes::isPrime)
        .filter(d -> stated.against(new Qudits(d, n), 0, true).isEmpty())
        .findFirst()
        .orElse(Primes.nextPrime(top + 1));
  }

  private static boolean counts(List<String> labels, int from) {
    return IntStream.range(0, labels.size())
        .allMatch(i -> labels.get(i).equals(String.valueOf(from + i)));
  }

  private static Declared amplitudes(NumberArray array, OptionalInt stated) {
    List<String> labels = array.caption.labels();
    // The labels 0, 1, 2, ... in order are an index, which says nothing about d.
    if (labels.size() > 3 && counts(labels, 0)) {
      return Declared.of(array, isMatrix(array) ? StateForm.MATRIX : StateForm.KET, List.of());
    }
    int top = labels.stream().flatMapToInt(String::chars).max().orElseThrow() - '0';
    boolean mayBeIndex =
        labels.stream().allMatch(label -> label.length() == 1)
            && (top > 2 || (top == 2 && counts(labels, 1)));
    if (mayBeIndex && stated.isEmpty() && !array.caption.context().contains("|")) {
      throw new BadInputException(
          "ambiguous: the labels may be an index or the levels of one qudit; list all entries and count from 0, or use withDimension");
    }
    int d = stated.orElseGet(() -> dimension(array, top));
    if (top >= d) {
      throw BadInputException.of("a label has the digit %d, but d = %d", top, d);
    }
    Qudits qudits = new Qudits(d, length(labels));
    if (isMatrix(array)) {
      DensityMatrix.checkSize(qudits);
    }
    Ket.checkSize(qudits);
    int size = qudits.dimension();
    int[] columns = places(labels, "0123456789", d);
    if (!isMatrix(array)) {
      return Declared.of(placed(array, List.of(size), i -> columns[i]), StateForm.KET, List.of());
    }
    // Rows that are only numbered are in the order of the columns.
    List<String> rowLabels = array.caption.rowLabels();
    if (!Set.copyOf(rowLabels).equals(Set.copyOf(labels))
        && !counts(rowLabels, 0)
        && !counts(rowLabels, 1)) {
      throw new BadInputException(
          "the labels of the rows are neither those of the columns nor a count");
    }
    int[] rows =
        Set.copyOf(rowLabels).equals(Set.copyOf(labels))
            ? places(rowLabels, "0123456789", d)
            : columns;
    return Declared.of(
        placed(
            array,
            List.of(size, size),
            i -> rows[i / columns.length] * size + columns[i % columns.length]),
        StateForm.MATRIX,
        List.of());
  }

  private static Declared expectations(NumberArray array) {
    List<String> written = array.caption.labels();
    List<String> strings = pauliStrings(written);
    Qudits qubits = new Qudits(2, length(strings));
    DensityMatrix.checkSize(qubits);
    int[] places = places(strings, "IXYZ", 4);
    NumberArray all = placed(array, List.of(qubits.labelCount()), i -> places[i]);
    for (int i = 0; i < places.length; i++) {
      all.re[places[i]] *= written.get(i).startsWith("-") ? -1 : 1;
    }
    boolean identity = Ints.contains(places, 0);
    all.re[0] = identity ? all.re[0] : 1;
    return Declared.of(
        all,
        StateForm.PAULI,
        missing(
            array.caption.complete() ? 0 : qubits.labelCount() - places.length - (identity ? 0 : 1),
            "Pauli expectation"));
  }

  /** Returns labels with a letter for every qubit, and without their signs. */
  static List<String> pauliStrings(List<String> written) {
    List<String> strings =
        spelledOut(written.stream().map(label -> label.replaceFirst("^[-+]", "")).toList());
    length(strings);
    return strings;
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
    int[] sources = new int[shape.stream().reduce(1, (a, b) -> a * b)];
    Arrays.fill(sources, -1);
    IntStream.range(0, array.re.length).forEach(i -> sources[place.applyAsInt(i)] = i);
    return array.select(shape, i -> sources[i]);
  }

  /**
   * Refuses digit labels over what look like counts or probabilities, unless they stand in kets.
   */
  static void checkNoCounts(NumberArray array) {
    if (array.isReal()
        && Doubles.min(array.re) >= 0
        && !array.isNormalised()
        && !new Heading(array.caption).namesKet()
        && (Doubles.max(array.re) > 1 || Math.abs(Arrays.stream(array.re).sum() - 1) < 0.01)) {
      throw new BadInputException(
          "the values look like counts or probabilities, which are no amplitudes and do not fix a state; a Certifier takes counts by setting, or use withForm(KET) if they are amplitudes");
    }
  }
}
