package org.cncphase.structure;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;

/** A state as the tensor product of its smallest factors. */
public final class Pieces {
  private final Qudits qudits;
  private final List<Piece> pieces = new ArrayList<>();
  private final Map<Integer, Piece> byFirstQudit = new HashMap<>();
  private final List<Kind> kinds = new ArrayList<>();

  /** A factor's state, which equal factors share. Kinds are equal only if they are one object. */
  static final class Kind {
    final PauliCoefficients state;
    final double radius;

    Kind(PauliCoefficients state, double radius) {
      this.state = state;
      this.radius = radius;
    }

    int n() {
      return state.qudits().n();
    }

    boolean isMixed() {
      return radius == 0 && Operators.slope(Operators.scaled(state, 0, 1)) < Operators.ZERO;
    }
  }

  /** One factor, with the qudits that it is on. */
  record Piece(Kind kind, ImmutableIntArray qudits) {}

  private Pieces(Qudits qudits) {
    this.qudits = qudits;
  }

  /** Returns a product that fits a matrix as one piece, without its global noise. */
  public static Pieces unsplit(ProductState product) {
    DensityMatrix matrix = new ProductState(product.factors(), 0).toMatrix();
    Pieces all = new Pieces(matrix.qudits());
    all.pieces.add(
        all.piece(matrix.coefficients(), matrix.uncertainty(), all.everything().toArray()));
    return all;
  }

  /** Returns all the qudits in order. */
  public ImmutableIntArray everything() {
    return ImmutableIntArray.copyOf(IntStream.range(0, qudits.n()));
  }

  static Pieces of(PauliCoefficients state) {
    Pieces all = new Pieces(state.qudits());
    all.pieces.addAll(all.split(state, IntStream.range(0, state.qudits().n()).toArray()));
    return all;
  }

  /**
   * Splits each factor of a product, but for rounded ones: the state that was meant may not split.
   */
  public static Pieces of(ProductState product) {
    Pieces all = new Pieces(product.qudits());
    IdentityHashMap<DensityMatrix, List<Piece>> known = new IdentityHashMap<>();
    int first = 0;
    for (DensityMatrix factor : product.factors()) {
      int offset = first;
      int[] own = IntStream.range(0, factor.qudits().n()).toArray();
      for (Piece piece :
          known.computeIfAbsent(
              factor,
              key ->
                  key.uncertainty() > 0
                      ? List.of(all.piece(key.coefficients(), key.uncertainty(), own))
                      : all.split(key.coefficients(), own))) {
        all.pieces.add(
            new Piece(
                piece.kind, ImmutableIntArray.copyOf(piece.qudits.stream().map(q -> q + offset))));
      }
      first += own.length;
    }
    return all;
  }

  /** Takes off the smallest factor that holds the first qudit, and goes on with the rest. */
  private List<Piece> split(PauliCoefficients state, int[] names) {
    int n = names.length;
    Optional<int[]> part =
        IntStream.range(1 << (n - 1), (1 << n) - 1)
            .boxed()
            .sorted(Comparator.comparingInt(Integer::bitCount))
            .map(mask -> Norms.places(mask, n))
            .filter(places -> Operators.splits(state, places))
            .findFirst();
    if (part.isEmpty()) {
      return List.of(piece(state, 0, names));
    }
    int[] rest = Operators.others(n, part.get());
    PauliCoefficients first = Operators.marginal(state, part.get());
    // The trace, which is 1 but for rounding, stays with the rest.
    Piece piece =
        piece(
            Operators.normalised(first), 0, Arrays.stream(part.get()).map(q -> names[q]).toArray());
    return Stream.concat(
            Stream.of(piece),
            split(Operators.marginal(state, rest), Arrays.stream(rest).map(q -> names[q]).toArray())
                .stream())
        .toList();
  }

  private Piece piece(PauliCoefficients state, double radius, int[] names) {
    for (Kind kind : kinds) {
      if (kind.n() == names.length
          && kind.radius == radius
          && kind.state.distance(state) < Operators.ZERO) {
        return new Piece(kind, ImmutableIntArray.copyOf(names));
      }
    }
    kinds.add(new Kind(state, radius));
    return new Piece(kinds.get(kinds.size() - 1), ImmutableIntArray.copyOf(names));
  }

  /** Returns the pieces on the first qudits, whose kinds are these. */
  public Pieces first(int n) {
    Pieces part = new Pieces(new Qudits(qudits.d(), n));
    pieces.stream().filter(piece -> piece.qudits.get(0) < n).forEach(part.pieces::add);
    return part;
  }

  /** Returns the state after global noise on all the qudits, or on some that are whole factors. */
  public PauliCoefficients stateOn(ImmutableIntArray places, double noise) {
    PauliCoefficients state = state(on(places));
    ImmutableIntArray order = places(on(places));
    return Operators.scaled(
        order.equals(places)
            ? state
            : Operators.marginal(state, places.stream().map(order::indexOf).toArray()),
        1,
        1 - noise);
  }

  /** Returns how far rounding may have moved that state. */
  public double radiusOn(ImmutableIntArray places, double noise) {
    return (1 - noise) * on(places).stream().mapToDouble(piece -> piece.kind.radius).sum();
  }

  /** Returns whether some factors are maximally mixed, so that global noise leaves them alone. */
  public boolean areMixed(ImmutableIntArray places) {
    return on(places).stream().allMatch(piece -> piece.kind.isMixed());
  }

  /** Returns a value that two lists of whole factors share if their states are equal. */
  public List<?> kindsOn(ImmutableIntArray places) {
    return on(places).stream().map(Piece::kind).toList();
  }

  /** Returns the system. */
  public Qudits qudits() {
    return qudits;
  }

  List<Piece> all() {
    return pieces;
  }

  /** Returns the pieces of each kind, in order. */
  static Map<Kind, List<Piece>> byKind(List<Piece> some) {
    return some.stream()
        .collect(Collectors.groupingBy(Piece::kind, LinkedHashMap::new, Collectors.toList()));
  }

  static ImmutableIntArray places(List<Piece> group) {
    return ImmutableIntArray.copyOf(group.stream().flatMapToInt(piece -> piece.qudits.stream()));
  }

  /** Returns the product of some pieces, which must fit a matrix. */
  static PauliCoefficients state(List<Piece> group) {
    DensityMatrix.checkSize(
        new Qudits(group.get(0).kind.state.qudits().d(), places(group).length()));
    return group.stream().map(piece -> piece.kind.state).reduce(Operators::tensor).orElseThrow();
  }

  /**
   * Returns the pieces whose qudits, one after the other, are these.
   *
   * @throws BadInputException if they are not whole pieces, each named once
   */
  List<Piece> on(ImmutableIntArray places) {
    if (places.length() == qudits.n() && places.equals(everything())) {
      return pieces;
    }
    if (byFirstQudit.isEmpty()) {
      pieces.forEach(piece -> byFirstQudit.put(piece.qudits.get(0), piece));
    }
    List<Piece> group = new ArrayList<>();
    for (int at = 0;
        at < places.length() && byFirstQudit.containsKey(places.get(at));
        at += group.get(group.size() - 1).qudits.length()) {
      group.add(requireNonNull(byFirstQudit.get(places.get(at))));
    }
    if (!places(group).equals(places) || places.stream().distinct().count() < places.length()) {
      throw new BadInputException(
          "a list of qudits does not consist of whole factors of the state");
    }
    return group;
  }
}
