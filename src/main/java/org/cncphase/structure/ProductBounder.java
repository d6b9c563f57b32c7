package org.cncphase.structure;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Collections2;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Bracket;
import org.cncphase.phasespace.Points;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.structure.Pieces.Kind;
import org.cncphase.structure.Pieces.Piece;

/** Chooses the bounds of a product: which factors to drop, and which to expand together. */
public final class ProductBounder {
  private final Pieces pieces;
  private final double noise;
  private final MatrixBounder matrices;
  private final Points model;
  private final BlockExpansions blocks;

  /** Takes a product with its global noise, and expansions to share with other models. */
  public ProductBounder(
      Pieces pieces, double noise, MatrixBounder matrices, BlockExpansions blocks) {
    this.pieces = pieces;
    this.noise = noise;
    this.matrices = matrices;
    this.blocks = blocks;
    model = matrices.settings.model();
  }

  /** Works until the bounds satisfy the goal or agree, or no program can narrow them. */
  public Certificate bound(Predicate<Bracket> goal) {
    return withNoiseApplied(goal).orElseGet(() -> around(magic -> joint(magic, goal), true));
  }

  /** Returns the bounds that need no program on all the factors together. */
  public Certificate free() {
    return around(this::free, false);
  }

  /**
   * Global noise ties the factors together, but for those that are maximally mixed. So it is
   * applied to the matrix of the others, if a program can take that or what its reduction leaves.
   */
  private Optional<Certificate> withNoiseApplied(Predicate<Bracket> goal) {
    if (noise == 0) {
      return Optional.empty();
    }
    Map<Boolean, List<Piece>> mixed =
        pieces.all().stream().collect(Collectors.partitioningBy(piece -> piece.kind().isMixed()));
    ImmutableIntArray places = Pieces.places(requireNonNull(mixed.get(false)));
    if (places.isEmpty() || !fitsMatrix(places)) {
      return Optional.empty();
    }
    List<Certificate.Block> others =
        byKind(
            requireNonNull(mixed.get(true)),
            kind -> model == Points.WIGNER ? wigner(kind) : blocks.mixture(kind).orElseThrow());
    return Optional.of(pieces.stateOn(places, noise))
        .filter(
            state ->
                model == Points.WIGNER || pieces.all().size() == 1 || MatrixBounder.canClose(state))
        .map(state -> ofMatrix(matrices.bound(state, goal), places, noise).and(others));
  }

  private boolean fitsMatrix(ImmutableIntArray places) {
    return Math.pow(pieces.qudits().d(), places.length()) <= DensityMatrix.MAX_DIMENSION;
  }

  /** If rounding undoes a witness, a gentler one may still hold. */
  private Certificate ofMatrix(Bounded bounded, ImmutableIntArray places, double applied) {
    Certificate found = Certificate.of(bounded, pieces, places, applied);
    return found.floor().log() == 0 || found.floor().logOnBall() > 0
        ? found
        : matrices
            .gentleWitness(pieces.stateOn(places, applied), bounded.lower())
            .map(lower -> Certificate.Floor.of(pieces, places, lower, applied))
            .map(floor -> found.with(found.floor().orBetter(floor)))
            .orElse(found);
  }

  /** Returns a certificate with no lower bound, whose blocks take in the noise if they can. */
  public Certificate expansion() {
    return noisyBlock(pieces.all())
        .orElseGet(() -> around(magic -> unbounded(blocks.cover(magic, model)), false));
  }

  private Certificate unbounded(List<Certificate.Block> all) {
    return new Certificate(all, Certificate.Floor.TRIVIAL, noise);
  }

  private Optional<Certificate> noisyBlock(List<Piece> factors) {
    return noise > 0 && factors.size() == pieces.all().size() && Pieces.byKind(factors).size() == 1
        ? blocks
            .withNoise(factors, model, noise)
            .map(block -> new Certificate(List.of(block), Certificate.Floor.TRIVIAL, 0))
        : Optional.empty();
  }

  /** Drops the factors that do not matter, and bounds the others as given. */
  private Certificate around(Function<List<Piece>, Certificate> ofMagic, boolean jointly) {
    List<Piece> all = pieces.all();
    if (model == Points.WIGNER) {
      return wigner();
    }
    // A factor that is a stabilizer mixture changes no robustness.
    List<Piece> magic = new ArrayList<>();
    List<Certificate.Block> dropped = new ArrayList<>();
    List<List<Piece>> kinds =
        Pieces.byKind(all).values().stream()
            .sorted(Comparator.comparingInt(same -> same.get(0).kind().n()))
            .toList();
    for (List<Piece> same : kinds) {
      boolean alone =
          magic.isEmpty()
              && same.size() == 1
              && same.equals(kinds.get(kinds.size() - 1))
              && jointly;
      Optional<Upper> mixture = alone ? Optional.empty() : blocks.mixture(same.get(0).kind());
      mixture.ifPresentOrElse(
          upper -> dropped.add(new Certificate.Block(Lists.transform(same, Piece::qudits), upper)),
          () -> magic.addAll(same));
    }
    Certificate core = magic.isEmpty() ? unbounded(List.of()) : ofMagic.apply(magic);
    return model == Points.CNC && pieces.qudits().d() > 2 && all.size() > 1
        ? core.and(dropped).orBetter(unbounded(byKind(all, ProductBounder::wigner)))
        : core.and(dropped);
  }

  /** Returns the certificate of the Wigner model, whose norm is the product of the factors' own. */
  private Certificate wigner() {
    return new Certificate(
        byKind(pieces.all(), ProductBounder::wigner), norms(pieces.all()), noise);
  }

  private static Upper wigner(Kind kind) {
    return Upper.derived(Upper.Kind.WIGNER, kind.state);
  }

  private static List<Certificate.Block> byKind(List<Piece> some, Function<Kind, Upper> upper) {
    return Pieces.byKind(some).values().stream()
        .map(
            same ->
                new Certificate.Block(
                    Lists.transform(same, Piece::qudits), upper.apply(same.get(0).kind())))
        .toList();
  }

  private Certificate.Floor norms(List<Piece> some) {
    return Certificate.Floor.ofNorms(pieces, Pieces.places(some), model, noise);
  }

  /**
   * Treats the factors as one matrix if a program can take it, or else one that a reduction leaves.
   */
  private Certificate joint(List<Piece> magic, Predicate<Bracket> goal) {
    ImmutableIntArray places = Pieces.places(magic);
    Qudits system = new Qudits(pieces.qudits().d(), places.length());
    if (!fitsMatrix(places)
        || (magic.size() > 1
            && !MatrixBounder.hasProgram(system)
            && !(system.d() > 2
                && matrices.settings.patient()
                && MatrixBounder.hasSearch(system, model))
            && magic.stream().allMatch(piece -> Reduction.of(piece.kind().state).isEmpty()))) {
      return free(magic);
    }
    PauliCoefficients state = Pieces.state(magic);
    Predicate<Bracket> own = noise == 0 ? goal : bounds -> false;
    Bounded bounded =
        pieces.all().size() == 1
            ? matrices.bound(state, own)
            : magic.size() == 1 || MatrixBounder.isSmall(system)
                ? matrices.part(state, own)
                : matrices.unsplit(
                    state,
                    own,
                    () -> {
                      Pieces alone = Pieces.of(state);
                      return new ProductBounder(alone, 0, matrices, blocks)
                          .free()
                          .flatten(alone, 0, model);
                    });
    Certificate found = ofMatrix(bounded, places, 0);
    Certificate.Floor floor =
        noise == 0
            ? found.floor()
            : Certificate.Floor.of(
                pieces, places, bounded.lower().on(pieces.stateOn(places, noise)), noise);
    // A product of norms needs no witness to be saved.
    Certificate.Floor norms = norms(magic);
    return new Certificate(
        found.blocks(),
        floor.kind() == norms.kind() ? norms.orBetter(floor) : floor.orBetter(norms),
        noise);
  }

  private Certificate.Floor marginal(List<Piece> group) {
    return Certificate.Floor.of(
        pieces, Pieces.places(group), blocks.marginal(group, model, noise), noise);
  }

  /** Returns the bounds from groups of factors that are small, or copies of one qudit. */
  private Certificate free(List<Piece> magic) {
    Map<Kind, List<Piece>> kinds = Pieces.byKind(magic);
    int d = pieces.qudits().d();
    List<Piece> strongestFirst =
        kinds.entrySet().stream()
            .sorted(Comparator.comparingDouble(kind -> -blocks.strength(kind.getKey())))
            .flatMap(kind -> kind.getValue().stream())
            .toList();
    List<List<Piece>> groups = BlockExpansions.groups(strongestFirst, d, magic.size() - 1);
    Certificate.Floor floor = norms(magic);
    // One factor that is outside must show, whatever its place.
    for (List<Piece> group :
        Iterables.concat(
            groups.subList(0, 1),
            Collections2.transform(kinds.values(), same -> same.subList(0, 1)))) {
      floor = floor.orBetter(marginal(group));
    }
    for (List<Piece> same : kinds.values()) {
      List<Piece> group = blocks.promisingMarginal(same, model, floor.log());
      floor = group.isEmpty() ? floor : floor.orBetter(marginal(group));
    }
    Certificate certificate = new Certificate(blocks.cover(strongestFirst, model), floor, noise);
    return noisyBlock(magic).map(certificate::orBetter).orElse(certificate);
  }
}
