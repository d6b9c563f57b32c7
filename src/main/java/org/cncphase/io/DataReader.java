package org.cncphase.io;

import static java.util.Objects.requireNonNull;
import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.ArrayFile;
import org.cncphase.io.array.Caption;
import org.cncphase.io.array.CountRows;
import org.cncphase.io.array.NumberArray;
import org.cncphase.io.array.ProjectorRows;
import org.cncphase.io.array.Sign;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Format;
import org.cncphase.measured.Mean;
import org.cncphase.measured.MeasuredData;
import org.cncphase.measured.Quantity;

/**
 * Reads measured data: counts, Pauli means, a matrix with error bars, or operators with their
 * means.
 */
record DataReader(Meaning meaning, DataOptions options, Optional<NumberArray> covariance) {
  /** A file names its qudits as its device does if it has a number of this size. */
  private static final int DEVICE_NUMBER = 6;

  /** Entries that were computed are Hermitian to this. */
  private static final double SAME_ENTRY = 1e-9;

  /** The chances of a disagreement that rules an order of digits out, and that leaves one in. */
  private static final double NEVER = 1e-9;

  private static final double RARELY = 1e-3;

  MeasuredData read(Content content, ArrayFile file, String name) {
    Optional<Message> foreign = Format.foreignData(content);
    if (foreign.isPresent()) {
      throw new BadInputException(foreign.get());
    }
    Optional<ProjectorRows> projectors = file.projectors(name);
    Optional<CountRows> counts = projectors.isPresent() ? Optional.empty() : file.counts(name);
    refuseIf(
        counts.isEmpty() && (options.shots() > 0 || !options.outcomes().isEmpty()),
        "%s and %s are for counts by setting, and it holds none",
        Remedy.SHOTS,
        Remedy.OUTCOMES);
    refuseIf(
        covariance.isPresent() && (counts.isPresent() || projectors.isPresent()),
        "counts give their own covariance; only means take one");
    if (projectors.isPresent()) {
      Caption caption = projectors.get().caption();
      return checked(
          caption.side(meaning.littleEndian()),
          caption,
          ProjectorReader.read(projectors.get().rows(), caption.side(meaning.littleEndian())));
    } else if (counts.isPresent()) {
      return ofCounts(counts.get());
    }
    boolean operators = name.isEmpty() && file.names().contains("operators");
    NumberArray array = operators ? file.read("operators") : file.means(name);
    return checked(
        array.caption.side(meaning.littleEndian()),
        array.caption,
        operators
            ? ofOperators(
                Maps.toMap(file.names(), key -> key.equals("operators") ? array : file.read(key)))
            : of(array));
  }

  /**
   * Tuples of letters have qubit 0 first, and their outcomes last. An integer has no left and
   * right: Cirq makes the first qubit its highest digit, and IonQ its lowest. The first is taken,
   * unless the settings then disagree beyond chance, and agree with the second.
   */
  private MeasuredData ofCounts(CountRows counts) {
    Set<Outcomes> said = options.outcomes();
    boolean open = Collections.disjoint(said, Set.of(Outcomes.DIRECT, Outcomes.REVERSED));
    boolean ignis = open && counts.caption().says(Sign.OUTCOMES_REVERSED);
    QuditOrder order = counts.caption().side(meaning.littleEndian() && !ignis);
    Function<Boolean, OutcomeText> text =
        reversed -> new OutcomeText(said.contains(Outcomes.DECIMAL), reversed, options.shots());
    Function<Boolean, MeasuredData> reading =
        text.andThen(own -> new CountsReader(order, meaning.dimension(), own).read(counts.rows()));
    MeasuredData data = reading.apply(ignis || said.contains(Outcomes.REVERSED));
    if (open
        && !ignis
        && text.apply(false).integer(counts.rows().get(0)).isPresent()
        && !data.settingsAgree(NEVER)) {
      MeasuredData other = reading.apply(true);
      data =
          other.settingsAgree(RARELY)
              ? other.assuming(
                  List.of("the settings agree with each other only in that order, which is IonQ's"))
              : data;
    }
    return checked(order, counts.caption(), data);
  }

  /**
   * Gives means a covariance, with the sign that each of its rows takes; 0 leaves out that of the
   * identity. If its digits have made it no covariance, each variance is raised by what they can
   * take away.
   */
  private static MeasuredData with(MeasuredData data, NumberArray matrix, int[] signs) {
    int[] kept = IntStream.range(0, signs.length).filter(k -> signs[k] != 0).toArray();
    int size = matrix.shape.get(0);
    refuseIf(
        !matrix.isReal()
            || matrix.re.length != size * size
            || (size != signs.length && size != kept.length),
        "the covariance must be real, with a row and a column for each of the %d means, but it is %s",
        kept.length,
        matrix.describe());
    IntUnaryOperator row = k -> size == kept.length ? k : kept[k];
    double[][] rows = new double[kept.length][kept.length];
    for (int i = 0; i < kept.length; i++) {
      for (int j = 0; j < kept.length; j++) {
        rows[i][j] =
            signs[kept[i]]
                * signs[kept[j]]
                * matrix.re[row.applyAsInt(i) * size + row.applyAsInt(j)];
      }
    }
    Optional<MeasuredData> asWritten = BadInputException.attempt(() -> data.withCovariance(rows));
    for (int i = 0; i < kept.length; i++) {
      int first = 2 * size * row.applyAsInt(i);
      rows[i][i] += IntStream.range(0, size).mapToDouble(j -> matrix.slack[first + 2 * j]).sum();
    }
    return asWritten.orElseGet(() -> data.withCovariance(rows));
  }

  /** Holds the data to the d that the user or the file states, and records their order. */
  private MeasuredData checked(QuditOrder order, Caption caption, MeasuredData data) {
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
    return order.moves(qudits.n())
        ? data.assuming(List.of("the data have qudit 0 last, as Qiskit does"))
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
    refuseIf(
        covariance.isPresent(),
        "a covariance is for Pauli means or operators, and it holds neither");
    refuseIf(
        labels.isEmpty()
            && array.shape.size() == 2
            && !array.isSquare()
            && array.shape.get(0) > 2
            && array.shape.get(1) > 1
            && array.isReal()
            && Doubles.min(array.re) >= 0,
        "its rows look like the probabilities or counts of settings, but name none; give a table with a setting such as XZ before each row and an outcome such as 01 above each column, and for probabilities %s",
        Remedy.SHOTS);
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
    int[] signs = new int[strings.size()];
    for (int i = 0; i < strings.size(); i++) {
      String label = written.get(i);
      Mean mean = mean(array, 2 * i, label.startsWith("-") ? -1 : 1, error(array, 2 * i));
      String letters = strings.get(i);
      if (Math.abs(array.im[i]) > Readings.IMAGINARY_NOISE) {
        throw BadInputException.of("the mean of %s is not real", label);
      }
      if (!letters.matches("I++")) {
        signs[i] = label.startsWith("-") ? -1 : 1;
        if (means.put(Quantity.Pauli.of(letters), mean) != null) {
          throw BadInputException.of("the label %s is given twice", letters);
        }
      } else if (Math.abs(mean.value() - 1) > mean.rounding() + SAME_ENTRY) {
        throw BadInputException.of(
            "the mean of the identity is %s, not 1; normalise the means", mean.value());
      }
    }
    List<String> named = covariance.map(matrix -> matrix.caption.labels()).orElse(List.of());
    refuseIf(
        !named.isEmpty() && !named.equals(written),
        "the covariance has other labels than the means, or another order");
    MeasuredData data = MeasuredData.ofMeans(means).assuming(assumed);
    return covariance.map(matrix -> with(data, matrix, signs)).orElse(data);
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
    if (values == null
        || !Set.of("operators", "values", "errors", "covariance").containsAll(arrays.keySet())) {
      throw BadInputException.of(
          "it must hold the arrays operators, values and perhaps errors or covariance, but holds %s",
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
    refuseIf(
        covariance.isPresent() && arrays.containsKey("covariance"), "it has a covariance already");
    MeasuredData data = MeasuredData.ofMeans(means);
    int[] signs = IntStream.range(0, means.size()).map(k -> 1).toArray();
    return covariance
        .or(() -> Optional.ofNullable(arrays.get("covariance")))
        .map(matrix -> with(data, matrix, signs))
        .orElse(data);
  }
}
