package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.ArrayFile;
import org.cncphase.io.array.Caption;
import org.cncphase.io.array.CountRows;
import org.cncphase.io.array.NumberArray;
import org.cncphase.io.array.Sign;
import org.cncphase.measured.Mean;
import org.cncphase.measured.MeasuredData;
import org.cncphase.measured.Quantity;

/**
 * Reads measured data: counts, Pauli means, a matrix with error bars, or operators with their
 * means.
 */
record DataReader(Meaning meaning, Consumer<String> notes) {
  /** A file names its qudits as its device does if it has a number of this size. */
  private static final int DEVICE_NUMBER = 6;

  /** Entries that were computed are Hermitian to this. */
  private static final double SAME_ENTRY = 1e-9;

  MeasuredData read(ArrayFile file, String name) {
    Optional<CountRows> counts = file.counts(name);
    if (counts.isPresent()) {
      Caption caption = counts.get().caption();
      return checked(
          caption,
          new CountsReader(caption.side(meaning.littleEndian()), meaning.dimension())
              .read(counts.get().rows()));
    }
    boolean operators = name.isEmpty() && file.names().contains("operators");
    NumberArray array = operators ? file.read("operators") : file.means(name);
    return checked(
        array.caption,
        operators
            ? ofOperators(
                Maps.toMap(file.names(), key -> key.equals("operators") ? array : file.read(key)))
            : of(array));
  }

  /** Holds the data to the d that the user or the file states, and records their order. */
  private MeasuredData checked(Caption caption, MeasuredData data) {
    Qudits qudits = data.qudits();
    if (meaning.dimension().orElse(qudits.d()) != qudits.d()) {
      throw BadInputException.of(
          "the data are on %s, but d = %d", qudits, meaning.dimension().getAsInt());
    }
    Optional<String> against = caption.size().againstDimension(qudits, qudits.labelCount());
    if (against.isPresent() && meaning.dimension().isEmpty()) {
      throw BadInputException.of(
          "it says %s, but the data seem to be on %s; use %s",
          against.get(), qudits, Remedy.DIMENSION);
    }
    return caption.side(meaning.littleEndian()).moves(qudits.n())
        ? data.assuming(
            ImmutableList.<String>builder()
                .addAll(data.assumptions())
                .add("the data have qudit 0 last, as Qiskit does")
                .build())
        : data;
  }

  /** Numbers the qudits of some labels from 0, if a device's numbers would make too many. */
  static UnaryOperator<PauliText> renumbering(Stream<PauliText> labels, List<String> assumed) {
    List<Integer> used =
        labels
            .filter(PauliText::numbered)
            .flatMap(label -> label.factors().stream())
            .map(PauliText.Power::qudit)
            .distinct()
            .sorted()
            .toList();
    if (used.isEmpty() || used.get(used.size() - 1) < Math.max(DEVICE_NUMBER, used.size())) {
      return UnaryOperator.identity();
    }
    assumed.add(
        "the file's qudits "
            + Joiner.on(", ").join(Iterables.limit(used, 20))
            + " are numbered from 0 here, in that order");
    return label ->
        label.numbered() ? label.moved(qudit -> Collections.binarySearch(used, qudit)) : label;
  }

  private MeasuredData of(NumberArray written) {
    NumberArray array =
        meaning.precision().isPresent()
            ? written.withPrecision(meaning.precision().getAsDouble())
            : written;
    if (array.caption.says(Sign.INTERVALS)) {
      throw new BadInputException(
          "the header speaks of confidence intervals; give one standard error for each mean");
    }
    List<String> labels = array.caption.labels();
    if (!labels.isEmpty()
        && labels.stream().allMatch(label -> label.matches("[-+]?" + PauliText.LETTER + ".*"))) {
      return ofPaulis(array);
    }
    Declared declared = Declared.of(array.matrixOfPairs(), meaning.dimension());
    if (!declared.isMatrix() || !StateForm.named(array.caption).isEmpty()) {
      throw new BadInputException(
          labels.isEmpty() || !labels.get(0).matches("\\d++")
              ? "these are no measured data: give Pauli means with their labels, counts by setting, a density matrix, or the arrays 'operators' and 'values'"
              : "the outcomes name no setting; give counts as {\"ZZ\": {\"00\": 498, \"01\": 13}}, or as rows of setting, outcome and count");
    }
    return ofMatrix(declared.numbers());
  }

  /**
   * Digits that are finer than the error bar add their variance to it. Coarser ones, and a stated
   * precision, count in full.
   */
  private Mean mean(NumberArray array, int part, double sign, double error) {
    double slack = array.slack[part];
    return slack > error || meaning.precision().isPresent()
        ? new Mean(sign * array.part(part), error, slack)
        : Mean.of(sign * array.part(part), Math.hypot(error, slack / Math.sqrt(3)));
  }

  private static double error(NumberArray array, int part) {
    return array.errors.length == 0 ? 0 : array.errors[part];
  }

  private MeasuredData ofPaulis(NumberArray array) {
    List<String> written = array.caption.labels();
    if (array.shape.size() != 1) {
      throw new BadInputException(
          "each Pauli string needs one value; give rows of label, value and error");
    }
    List<String> assumed = new ArrayList<>();
    List<PauliText> labels = Lists.transform(written, PauliText::parse);
    QuditOrder order = array.caption.side(meaning.littleEndian());
    List<String> strings =
        Labels.pauliStrings(
            Lists.transform(
                labels,
                renumbering(labels.stream(), assumed).andThen(label -> label.from(order))::apply));
    MeasuredData.checkSize(new Qudits(2, strings.get(0).length()));
    Map<Quantity, Mean> means = new LinkedHashMap<>();
    for (int i = 0; i < strings.size(); i++) {
      String label = written.get(i);
      Mean mean = mean(array, 2 * i, label.startsWith("-") ? -1 : 1, error(array, 2 * i));
      String letters = strings.get(i);
      if (Math.abs(array.im[i]) > Readings.IMAGINARY_NOISE) {
        throw BadInputException.of("the mean of %s is not real", label);
      }
      if (!letters.matches("I++")) {
        if (means.put(Quantity.Pauli.of(letters), mean) != null) {
          throw BadInputException.of("the label %s is given twice", letters);
        }
      } else if (Math.abs(mean.value() - 1) > mean.rounding() + SAME_ENTRY) {
        throw BadInputException.of(
            "the mean of the identity is %s, not 1; normalise the means", mean.value());
      }
    }
    return MeasuredData.ofMeans(means).assuming(assumed);
  }

  /**
   * The lower triangle only repeats the upper, and a lone error bar is that of both parts. A real
   * matrix with error bars says nothing of the imaginary parts.
   */
  private MeasuredData ofMatrix(NumberArray array) {
    int size = array.shape.get(0);
    Qudits qudits = Qudits.ofDimension(size);
    MeasuredData.checkSize(qudits);
    int[] sources = array.caption.side(meaning.littleEndian()).sources(qudits.d(), qudits.n());
    boolean real =
        array.errors.length > 0
            && array.isReal()
            && IntStream.range(0, size * size).allMatch(i -> array.errors[2 * i + 1] == 0);
    Map<Quantity, Mean> means = new LinkedHashMap<>();
    for (int i = 0; i < 2 * size * size; i++) {
      int r = sources[i / 2 / size];
      int c = sources[i / 2 % size];
      boolean imaginary = i % 2 == 1;
      int own = 2 * (r * size + c) + i % 2;
      int mirror = 2 * (c * size + r) + i % 2;
      if (Math.abs(array.part(own) - (imaginary ? -1 : 1) * array.part(mirror))
          > array.slack[own] + array.slack[mirror] + SAME_ENTRY) {
        throw BadInputException.of(
            "row %d, column %d conflicts with its mirror image: the matrix is not Hermitian",
            r + 1, c + 1);
      }
      double error = Math.max(error(array, own), error(array, mirror));
      error = error > 0 ? error : Math.max(error(array, own ^ 1), error(array, mirror ^ 1));
      if (i / 2 % size >= i / 2 / size + i % 2 && !(real && imaginary)) {
        means.put(
            new Quantity.Entry(qudits, i / 2 / size, i / 2 % size, imaginary),
            mean(array, own, 1, error));
      }
    }
    return MeasuredData.ofMeans(means);
  }

  private MeasuredData ofOperators(Map<String, NumberArray> arrays) {
    NumberArray operators = requireNonNull(arrays.get("operators"));
    NumberArray values = arrays.get("values");
    NumberArray errors = arrays.get("errors");
    List<Integer> shape = operators.shape;
    if (values == null || !Set.of("operators", "values", "errors").containsAll(arrays.keySet())) {
      throw BadInputException.of(
          "it must hold the arrays operators, values and perhaps errors, but holds %s",
          Iterables.limit(arrays.keySet(), 20));
    }
    if (shape.size() != 3
        || !shape.get(1).equals(shape.get(2))
        || !values.shape.equals(shape.subList(0, 1))
        || (errors != null && !errors.shape.equals(values.shape))) {
      throw BadInputException.of(
          "operators must be a stack of k square matrices, with k values and k errors; they are %s, with %s values",
          operators.describe(), values.describe());
    }
    Map<Quantity, Mean> means = new LinkedHashMap<>();
    for (int k = 0; k < shape.get(0); k++) {
      NumberArray operator = operators.item(k);
      ComplexMatrix matrix =
          operators.caption.side(meaning.littleEndian()).convert(operator.matrix());
      if (Math.abs(values.im[k]) > Readings.IMAGINARY_NOISE * Math.max(1, Math.abs(values.re[k]))
          || (errors != null && !(errors.re[k] >= 0 && errors.im[k] == 0))) {
        throw BadInputException.of("value %d must be real, and its error real and not negative", k);
      }
      double rounding =
          meaning.precision().orElse(values.slack[2 * k] + Intervals.norm(operator.slack));
      means.put(
          new Quantity.Operator(k, matrix),
          new Mean(values.re[k], errors == null ? 0 : errors.re[k], rounding));
    }
    return MeasuredData.ofMeans(means);
  }
}
