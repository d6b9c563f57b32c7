package org.cncphase.io;

import com.google.common.collect.Lists;
import com.google.common.collect.Ordering;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.Caption;
import org.cncphase.io.array.NumberArray;
import org.cncphase.io.array.Sign;
import org.cncphase.io.array.StatedSize;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ket;

/** Puts labelled numbers in order: digits label amplitudes, and Pauli strings expectations. */
final class Labels {
  private static final int MAX_DIMENSION = 31;

  private Labels() {}

  /** Returns whether the array is a matrix whose rows and columns are basis states. */
  private static boolean isMatrix(NumberArray array) {
    List<String> labels = array.caption.labels();
    return array.shape.equals(List.of(labels.size(), labels.size()))
        && Caption.isDigits(labels.get(0));
  }

  /** Returns whether each row under the labels is a state of its own. */
  static boolean isStack(NumberArray array) {
    return array.shape.size() == 2
        && !isMatrix(array)
        && array.caption.rowLabels().stream().allMatch(row -> row.matches("0|[1-9]\\d*+"));
  }

  static Declared arrange(NumberArray array, OptionalInt d) {
    List<String> labels = array.caption.labels();
    if (labels.stream()
            .map(label -> Caption.isDigits(label) ? 0 : label.startsWith("L") ? 1 : 2)
            .distinct()
            .count()
        > 1) {
      throw new BadInputException("the labels mix digits, Pauli strings and Gell-Mann matrices");
    }
    if (array.shape.size() > 1
        && !isMatrix(array)
        && (Caption.isDigits(labels.get(0)) || isStack(array))) {
      throw BadInputException.of(
          "the numbers under its %d labels are %s, which is not one state",
          labels.size(), array.describe());
    }
    if (Caption.isDigits(labels.get(0))) {
      return amplitudes(array, d);
    }
    if (array.caption.rowLabels().stream().anyMatch(label -> !Caption.isDigits(label))) {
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
    StatedSize stated = array.caption.size();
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
    if (mayBeIndex && stated.isEmpty() && !array.caption.says(Sign.IN_KETS)) {
      throw BadInputException.of(
          "ambiguous: the labels may be an index or the levels of one qudit; list all entries and count from 0, or use %s",
          Remedy.DIMENSION);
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
    // Rows that are only numbered count the columns, from 0 or from 1.
    List<String> rowLabels = array.caption.rowLabels();
    List<String> sorted =
        Ordering.from(Comparator.comparing(String::length))
            .compound(Ordering.natural())
            .sortedCopy(rowLabels);
    boolean same = Set.copyOf(rowLabels).equals(Set.copyOf(labels));
    if (!same && !counts(sorted, 0) && !counts(sorted, 1)) {
      throw new BadInputException(
          "the labels of the rows are neither those of the columns nor a count");
    }
    int[] rows =
        same
            ? places(rowLabels, "0123456789", d)
            : rowLabels.isEmpty()
                ? columns
                : rowLabels.stream().mapToInt(row -> columns[sorted.indexOf(row)]).toArray();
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
    List<String> strings = pauliStrings(Lists.transform(written, PauliText::parse));
    Qudits qubits = new Qudits(2, length(strings));
    DensityMatrix.checkSize(qubits);
    int[] places = places(strings, PauliText.LETTERS, 4);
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
            array.caption.says(Sign.COMPLETE)
                ? 0
                : qubits.labelCount() - places.length - (identity ? 0 : 1),
            "Pauli expectation"));
  }

  /** Returns labels with a letter for every qubit, and without their signs. */
  static List<String> pauliStrings(List<PauliText> written) {
    int n = written.stream().filter(PauliText::numbered).mapToInt(PauliText::width).max().orElse(0);
    List<String> strings =
        written.stream()
            .map(label -> n > 0 && label.isIdentity() ? "I".repeat(n) : label.letters(n))
            .toList();
    length(strings);
    return strings;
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
}
