package org.cncphase.io;

import static com.google.common.base.Preconditions.checkArgument;
import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.algebra.Zd;
import org.cncphase.analysis.ClosedForms;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.circuit.Circuit;
import org.cncphase.io.array.ArrayFile;
import org.cncphase.io.array.Formulas;
import org.cncphase.io.array.NumberArray;
import org.cncphase.io.array.NumberGrammar;
import org.cncphase.io.array.Sign;
import org.cncphase.io.array.StatedSize;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Format;
import org.cncphase.io.source.Limits;
import org.cncphase.io.source.Sources;
import org.cncphase.measured.MeasuredData;
import org.cncphase.measured.Setting;
import org.cncphase.prepared.Evolution;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Factor;
import org.cncphase.state.Ket;
import org.cncphase.state.PartialTrace;
import org.cncphase.state.ProductState;
import org.cncphase.state.WholeState;

/**
 * Reads states from files in any of the documented forms, which are recognised by their content.
 * Immutable. Every method throws {@link BadInputException} with the cause if it cannot.
 *
 * <pre>{@code
 * DensityMatrix rho = StateReader.create().withNotes(System.err::println).read(Path.of("rho.npy"));
 * }</pre>
 */
public final class StateReader {
  /** An operator has no defect that could show numbers with fewer decimals to be rounded. */
  private static final double FOUR_DECIMALS = 1e-4;

  // These are set only on a fresh copy, before it is returned.
  private boolean project;
  private boolean littleEndian;
  private boolean numbered;
  private Optional<StateForm> form = Optional.empty();
  private OptionalDouble precision = OptionalDouble.empty();
  private OptionalInt dimension = OptionalInt.empty();
  private Consumer<String> notes = note -> {};
  private Consumer<StateForm> forms = read -> {};

  private DataOptions measured = DataOptions.NONE;
  private Function<Path, Content> opener = Content::of;
  private CircuitOutputs outputs = (circuit, name, notes) -> Optional.empty();

  private StateReader() {}

  /** Returns a reader that repairs only rounding, and takes qudit 0 for the leftmost factor. */
  public static StateReader create() {
    return new StateReader();
  }

  private StateReader with(Consumer<StateReader> change) {
    StateReader copy = new StateReader();
    copy.project = project;
    copy.littleEndian = littleEndian;
    copy.numbered = numbered;
    copy.form = form;
    copy.precision = precision;
    copy.dimension = dimension;
    copy.notes = notes;
    copy.forms = forms;
    copy.opener = opener;
    copy.outputs = outputs;
    copy.measured = measured;
    change.accept(copy);
    return copy;
  }

  /** Returns a reader that does or does not take any square matrix to the nearest state. */
  public StateReader withProjection(boolean enabled) {
    return with(copy -> copy.project = enabled);
  }

  /**
   * Returns a reader that does or does not take qudit 0 for the rightmost factor, as Qiskit does.
   */
  public StateReader withLittleEndian(boolean enabled) {
    return with(copy -> copy.littleEndian = enabled);
  }

  /** Returns a reader that takes all the numbers of a file for one state in this form. */
  public StateReader withForm(StateForm chosen) {
    return with(copy -> copy.form = Optional.of(chosen));
  }

  /**
   * Returns a reader for which no number of a file is off by more than this; 0 if they are exact.
   */
  public StateReader withPrecision(double error) {
    if (!(error >= 0 && error <= 0.1)) {
      throw BadInputException.of("the precision must be from 0 to 0.1, not %s", error);
    }
    return with(copy -> copy.precision = OptionalDouble.of(error));
  }

  /**
   * Returns a reader that takes measured data for frequencies, from so many shots in each setting.
   */
  public StateReader withShots(long shots) {
    refuseIf(
        shots < 1 || shots > Setting.MAX_COUNT, "the shots must be from 1 to 1e12, not %d", shots);
    return with(
        copy -> copy.measured = new DataOptions(shots, measured.outcomes(), measured.covariance()));
  }

  /** Returns a reader that takes the outcomes of counts to be written in these ways. */
  public StateReader withOutcomes(Outcomes... ways) {
    Set<Outcomes> all = ImmutableSet.copyOf(ways);
    return with(
        copy -> copy.measured = new DataOptions(measured.shots(), all, measured.covariance()));
  }

  /** Returns a reader that takes the covariance of measured means, in their order, from a file. */
  public StateReader withCovariance(Path file) {
    return with(
        copy ->
            copy.measured =
                new DataOptions(measured.shots(), measured.outcomes(), Optional.of(file)));
  }

  /** Returns a reader that reports each repair and each choice of reading. */
  public StateReader withNotes(Consumer<String> listener) {
    return with(copy -> copy.notes = listener);
  }

  /** Returns a reader that reports the form of each state that it reads. */
  @Internal
  public StateReader withForms(Consumer<StateForm> listener) {
    return with(copy -> copy.forms = listener);
  }

  /** Returns a reader that can read a pipe again, as these sources have kept it. */
  @Internal
  public StateReader withSources(Sources sources) {
    return with(copy -> copy.opener = sources::open);
  }

  Content open(Path file) {
    return opener.apply(file);
  }

  /** Returns a reader that asks for the states that circuits leave. */
  @Internal
  public StateReader withOutputs(CircuitOutputs source) {
    return with(copy -> copy.outputs = source);
  }

  Circuit circuit(Content file) {
    Circuit circuit = CircuitFile.read(file, null);
    circuit.remarks(false).forEach(noteOn(file.name())::hear);
    return circuit;
  }

  /** Reads Kraus operators or a unitary, on any number of qudits, for the Choi state. */
  DensityMatrix choi(Content file, String name) {
    return Channels.read(
        file,
        precision,
        notes,
        array ->
            meaning()
                .order(
                    array.caption,
                    Qudits.ofDimension(array.shape.get(array.shape.size() - 1)),
                    noteOn(file.name())),
        (channel, size) -> channel.choi(Qudits.ofDimension(size), name));
  }

  /** Returns a reader for which qudits have this dimension, whatever labels or words suggest. */
  public StateReader withDimension(int d) {
    Zd.checkPrime(d);
    return withDimension(OptionalInt.of(d));
  }

  /**
   * Returns a reader that takes digits in labels for the levels of qudits of this d, if it is
   * given.
   */
  StateReader withDimension(OptionalInt d) {
    return with(copy -> copy.dimension = d);
  }

  /**
   * Returns a reader that refuses to leave qudits out, which would change the numbers of the rest.
   */
  StateReader withNumbering() {
    return with(copy -> copy.numbered = true);
  }

  /**
   * Returns a STATE of the command line, such as {@code h^7} or {@code rho.npy,zero^2}, by its
   * factors.
   */
  public ProductState product(String text) {
    return new ProductState(new StateExpression(this, dimension).factors(text), 0);
  }

  /**
   * Returns some qudits of a STATE, in the order given, with the rest traced out. Its factors may
   * be kets that are too large for a matrix.
   */
  public ProductState part(String text, int... kept) {
    checkArgument(kept.length > 0, "at least one qudit must be kept");
    return new ProductState(new StateExpression(this, dimension).keeping(kept).factors(text), 0);
  }

  /**
   * Returns a STATE that is one ket of more than 1,024 amplitudes; {@link #product} takes the
   * others.
   */
  public Ket largeKet(String text) {
    return new StateExpression(this, dimension)
        .whole(text)
        .largeKet()
        .orElseThrow(
            () -> BadInputException.of("'%s' is not one ket of more than 1,024 amplitudes", text));
  }

  /**
   * Returns a product of named states, such as {@code strange^2}, or of kets with whole amplitudes,
   * whose results can be derived in closed form.
   *
   * @param localNoise the noise on each qudit, as a decimal or a fraction such as 27/56
   * @param noise the global noise, likewise
   */
  public ClosedForms closedForms(String names, String localNoise, String noise) {
    DensityMatrix state =
        product(names)
            .toMatrix()
            .depolarizeLocally(NumberGrammar.evaluate(localNoise.strip()))
            .depolarize(NumberGrammar.evaluate(noise.strip()));
    refuseIf(
        precision.orElse(0) > 0,
        "%s takes no %s: rounded numbers have no exact formula",
        Remedy.EXACT,
        Remedy.PRECISION);
    return new ClosedForms(
        Lists.transform(
            StateExpression.bases(names), base -> ExactFactors.of(base, this, dimension)),
        NumberGrammar.fraction(localNoise),
        NumberGrammar.fraction(noise),
        state);
  }

  /**
   * Reads measured data for a {@link org.cncphase.measured.Certifier}: counts by setting, Pauli
   * means, a matrix with error bars, or operators with their means.
   */
  public MeasuredData readData(Path file) {
    StateExpression.Source source =
        StateExpression.Source.of(file.toString())
            .filter(named -> !named.array().isEmpty())
            .orElse(new StateExpression.Source(file, ""));
    return data(open(source.file()), source.array());
  }

  private MeasuredData data(Content file, String array) {
    Consumer<String> note = noteOn(file.name());
    Optional<NumberArray> covariance = measured.covariance().map(path -> numbers(open(path), ""));
    DataReader reader = new DataReader(meaning(), measured, covariance);
    return file.read(() -> reader.read(file, new ArrayFile(file, note), array));
  }

  /** Reads the one state of a file. */
  public DensityMatrix read(Path file) {
    return read(file, "");
  }

  /** Reads the state in a named array of a file. */
  public DensityMatrix read(Path file, String array) {
    return factor(open(file), array).matrix();
  }

  Factor factor(Content file, String array) {
    List<Factor> states = factors(file, array);
    if (states.size() > 1) {
      throw BadInputException.of(
          "%s: it is a stack of %d states, where one state is needed", file.name(), states.size());
    }
    return states.get(0);
  }

  /**
   * Reads one state, or a stack: an array of shape (k, size, size) or (k, size, 1), or k rows under
   * a header of labels. The name is empty if the file has one array. Each state is checked when it
   * is fetched from the list.
   */
  public List<DensityMatrix> readAll(Path file, String array) {
    return Lists.transform(factors(open(file), array), Factor::matrix);
  }

  List<Factor> factors(Content file, String array) {
    if ((array.isEmpty() || array.equals("state")) && file.format().isSaved()) {
      ProductState product = AnalysisFile.state(file);
      DensityMatrix saved = Limits.inFile(file.name(), product::toMatrix);
      DensityMatrix state =
          precision.isEmpty()
              ? saved
              : saved.withUncertainty(
                  Math.sqrt(2) * saved.matrix().size() * precision.getAsDouble());
      return List.of(Factor.of(state).as(List.of(), new QuditOrder(littleEndian, List.of())));
    }
    if (array.isEmpty() && form.isEmpty() && file.format().isCircuit()) {
      Circuit circuit = circuit(file);
      return List.of(
          outputs
              .of(circuit, file.name(), noteOn(file.name()))
              .orElseGet(() -> Factor.of(prepared(file, circuit))));
    }
    if (array.isEmpty() && file.format() == Format.CIRQ_RESULT) {
      return List.of(product(file));
    }
    if (array.isEmpty() && form.isEmpty() && file.format() == Format.PAULIS_OR_STIM) {
      noteOn(file.name())
          .accept("read as Pauli expectations; to read it as a circuit, end its name in .stim");
    }
    NumberArray numbers = orAsData(file, array, () -> numbers(file, array));
    boolean stack =
        numbers.caption.labels().isEmpty()
            ? numbers.shape.size() == 3 && form.isEmpty()
            : Labels.isStack(numbers);
    return new AbstractList<>() {
      @Override
      public int size() {
        return stack ? numbers.shape.get(0) : 1;
      }

      @Override
      public Factor get(int index) {
        Objects.checkIndex(index, size());
        return stack
            ? state(file.name() + "[" + index + "]", numbers.item(index))
            : orAsData(file, array, () -> state(file.name(), numbers));
      }
    };
  }

  /** The refusal of a file that holds measured data, or is of a known foreign kind, says so. */
  private <T> T orAsData(Content file, String array, Supplier<T> state) {
    try {
      return state.get();
    } catch (BadInputException refusal) {
      Optional<MeasuredData> data =
          BadInputException.attempt(() -> withNotes(note -> {}).data(file, array))
              .filter(
                  all -> !all.isExact() || all.measured().size() < all.qudits().labelCount() - 1);
      if (data.isPresent()) {
        Object cause =
            data.get().settings().isEmpty()
                ? refusal
                : file.name() + ": it holds counts, which do not fix a state";
        throw BadInputException.of("%s; %s takes such measured data", cause, Remedy.CERTIFY);
      }
      throw Format.foreign(file)
          .map(what -> BadInputException.of("%s: %s", file.name(), what))
          .orElse(refusal);
    }
  }

  private DensityMatrix prepared(Content file, Circuit circuit) {
    Message.Listener note = noteOn(file.name());
    note.accept("read as a circuit, for the state that it prepares from zeros");

    DensityMatrix state = Limits.inFile(file.name(), () -> Evolution.of(circuit, note));
    if (numbered && circuit.slots().keySet().stream().anyMatch(q -> q >= state.qudits().n())) {
      throw BadInputException.of(
          "%s: unused qudits were left out, so the others have lost their numbers; number them from 0 without gaps",
          file.name());
    }
    return state;
  }

  /** Reads a state in Dirac notation. */
  Factor parse(String kets) {
    return state("'" + kets + "'", Limits.inFile("'" + kets + "'", () -> Formulas.parse(kets)));
  }

  private Meaning meaning() {
    return new Meaning(form, precision, dimension, project, littleEndian, numbered);
  }

  private Factor state(String name, NumberArray numbers) {
    Readings.Reading reading = Limits.inFile(name, () -> meaning().state(numbers, noteOn(name)));
    forms.accept(reading.form());
    return reading.state();
  }

  /** Cirq prints each set of entangled qudits by itself. */
  private Factor product(Content file) {
    List<NumberArray> parts = file.read(() -> new ArrayFile(file, noteOn(file.name())).factors());
    List<Factor> factors = parts.stream().map(part -> state(file.name(), part)).toList();
    List<String> names =
        parts.stream()
            .flatMap(part -> StatedSize.inOrder(part.caption.size().names()).stream())
            .toList();
    if (factors.size() == 1) {
      return factors.get(0);
    }
    Factor whole = file.read(() -> Factor.of(new WholeState(factors, 0).keep().toMatrix()));
    if (names.size() != whole.qudits().n()) {
      throw BadInputException.of(
          "%s: it lists %d qudits, but its numbers are %s",
          file.name(), names.size(), whole.qudits());
    }
    return file.read(() -> whole.as(List.of(), new QuditOrder(false, StatedSize.ranks(names))));
  }

  /** Reads a square matrix that need not be a state; any other form gives its state. */
  Operator readOperator(Content file, String array, int... kept) {
    Function<Factor, Operator> ofState =
        whole -> {
          DensityMatrix state = kept.length == 0 ? whole.matrix() : whole.keep(kept);
          return new Operator(state.matrix(), state.uncertainty());
        };
    if (file.format().isCircuit() || file.format() == Format.CIRQ_RESULT) {
      return ofState.apply(factor(file, ""));
    }
    NumberArray numbers =
        numbers(file, array.isEmpty() && file.format().isSaved() ? "state" : array);
    Declared declared = Limits.inFile(file.name(), () -> Declared.of(numbers, dimension));
    NumberArray entries = declared.numbers();
    if (!declared.isMatrix()) {
      return ofState.apply(state(file.name(), numbers));
    }
    return Limits.inFile(
        file.name(),
        () -> {
          Qudits qudits = Qudits.ofDimension(entries.shape.get(0));
          DensityMatrix.checkSize(qudits);
          ComplexMatrix matrix =
              meaning()
                  .order(entries.caption, qudits, noteOn(file.name()))
                  .convert(entries.matrix());
          return new Operator(
              kept.length == 0 ? matrix : new PartialTrace(qudits, kept).of(matrix),
              Doubles.max(entries.slack) < FOUR_DECIMALS
                  ? 2 * Doubles.max(entries.slack) * matrix.size()
                  : 0);
        });
  }

  /**
   * A matrix as it was read.
   *
   * @param matrix the entries
   * @param uncertainty how far rounding may have moved its expectation in a state
   */
  @Internal
  public record Operator(ComplexMatrix matrix, double uncertainty) {}

  private NumberArray numbers(Content file, String array) {
    NumberArray numbers = file.read(() -> new ArrayFile(file, noteOn(file.name())).read(array));
    List<Integer> shape = numbers.shape;
    // A binary array of 2 x 2 x 2 is a stack, so only larger ones can be pairs.
    boolean square = shape.size() == 3 && shape.get(1) > 2 && shape.get(0).equals(shape.get(1));
    return (square || numbers.caption.says(Sign.TEXT)) && !form.equals(Optional.of(StateForm.KET))
        ? numbers.matrixOfPairs()
        : numbers;
  }

  Message.Listener noteOn(String name) {
    return Message.naming(name, notes);
  }

  void note(Message message) {
    message.tell(notes);
  }
}
