package org.cncphase.structure;

import com.google.common.collect.Collections2;
import com.google.common.collect.ImmutableList;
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
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.structure.Pieces.Kind;
import org.cncphase.structure.Pieces.Piece;

/** Chooses the bounds of a product: which factors to drop, and which to expand together. */
public final class ProductBounder {
  private final Pieces pieces;
  private final double noise;
  private final MatrixBounder shape;
  private final Model model;
  private final BlockExpansions blocks;

  /** Takes a product with its global noise. */
  public ProductBounder(Pieces pieces, double noise, MatrixBounder shape) {
    this(pieces, noise, shape, new BlockExpansions(shape.settings));
  }

  /** Takes expansions to share with other plans, too. */
  public ProductBounder(Pieces pieces, double noise, MatrixBounder shape, BlockExpansions blocks) {
    this.pieces = pieces;
    this.noise = noise;
    this.shape = shape;
    this.blocks = blocks;
    model = shape.settings.model();
  }

  /**
   * Returns the plan.
   *
   * @param jointly whether to go on to the program on all the factors that matter, if there is one
   */
  public Certificate plan(Predicate<Bounds> goal, boolean jointly) {
    return around(magic -> jointly ? joint(magic, goal) : free(magic), jointly);
  }

  /** Returns a plan with no lower bound, whose blocks take in the noise if they can. */
  public Certificate expansion() {
    return noisyBlock(pieces.all())
        .orElseGet(
            () ->
                around(
                    magic ->
                        new Certificate(
                            blocks.cover(magic, model), Certificate.Floor.TRIVIAL, noise),
                    false));
  }

  private Optional<Certificate> noisyBlock(List<Piece> factors) {
    return noise > 0 && factors.size() == pieces.all().size() && Pieces.byKind(factors).size() == 1
        ? blocks
            .withNoise(factors, model, noise)
            .map(block -> new Certificate(List.of(block), Certificate.Floor.TRIVIAL, 0))
        : Optional.empty();
  }

  /** Drops the factors that do not matter, and plans the others as given. */
  private Certificate around(Function<List<Piece>, Certificate> ofMagic, boolean jointly) {
    List<Piece> all = pieces.all();
    if (model == Model.WIGNER) {
      return wigner(pieces, noise);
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
    Certificate core =
        magic.isEmpty()
            ? new Certificate(List.of(), Certificate.Floor.TRIVIAL, noise)
            : ofMagic.apply(magic);
    Certificate plan =
        new Certificate(
            ImmutableList.copyOf(Iterables.concat(core.blocks(), dropped)),
            core.floor(),
            core.noise());
    return model == Model.CNC && pieces.qudits().d() > 2
        ? plan.orBetter(
            new Certificate(wigner(pieces, noise).blocks(), Certificate.Floor.TRIVIAL, noise))
        : plan;
  }

  /** Returns the plan of the Wigner model, whose norm is the product of the factors' own. */
  public static Certificate wigner(Pieces pieces, double noise) {
    List<Certificate.Block> blocks =
        Pieces.byKind(pieces.all()).entrySet().stream()
            .map(
                kind ->
                    new Certificate.Block(
                        Lists.transform(kind.getValue(), Piece::qudits),
                        Upper.derived(Upper.Kind.WIGNER, kind.getKey().state)))
            .toList();
    return new Certificate(
        blocks, Certificate.Floor.ofNorms(pieces.all(), Model.WIGNER, noise), noise);
  }

  /**
   * Treats the factors as one matrix if a program can take it, or else one that a reduction leaves.
   */
  private Certificate joint(List<Piece> magic, Predicate<Bounds> goal) {
    ImmutableIntArray places = Pieces.places(magic);
    Qudits system = new Qudits(pieces.qudits().d(), places.length());
    boolean fits = Math.pow(system.d(), system.n()) <= DensityMatrix.MAX_DIMENSION;
    if (!fits
        || (magic.size() > 1
            && !MatrixBounder.hasProgram(system)
            && magic.stream().allMatch(piece -> Reduction.of(piece.kind().state).isEmpty()))) {
      return free(magic);
    }
    PauliCoefficients state = Pieces.state(magic);
    Predicate<Bounds> own = noise == 0 ? goal : bounds -> false;
    Bounded bounded =
        magic.size() == 1 || MatrixBounder.isSmall(system)
            ? shape.part(state, own)
            : shape.unsplit(
                state,
                own,
                () -> {
                  Pieces alone = Pieces.of(state);
                  return new ProductBounder(alone, 0, shape, blocks)
                      .plan(goal, false)
                      .flatten(alone, model);
                });
    // A product of norms needs no witness to be saved.
    Certificate.Floor floor = Certificate.Floor.ofNorms(magic, model, noise);
    Certificate.Floor found = Certificate.Floor.of(magic, bounded.lower(), noise);
    if (found.log() > 0 && found.logOnBall() == 0) {
      found =
          shape
              .gentleWitness(state)
              .map(
                  y ->
                      Certificate.Floor.of(
                          magic, new Lower(1, bounded.lower().kind(), () -> y), noise))
              .map(found::orBetter)
              .orElse(found);
    }
    return new Certificate(
        List.of(new Certificate.Block(List.of(places), bounded.upper())),
        found.kind() == floor.kind() ? floor.orBetter(found) : found.orBetter(floor),
        noise);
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
    Certificate.Floor floor = Certificate.Floor.ofNorms(magic, model, noise);
    // One factor that is outside must show, whatever its place.
    for (List<Piece> group :
        Iterables.concat(
            groups.subList(0, 1),
            Collections2.transform(kinds.values(), same -> same.subList(0, 1)))) {
      floor =
          floor.orBetter(Certificate.Floor.of(group, blocks.marginal(group, model, noise), noise));
    }
    for (List<Piece> same : kinds.values()) {
      List<Piece> group = blocks.promisingMarginal(same, model, floor.log());
      floor =
          group.isEmpty()
              ? floor
              : floor.orBetter(
                  Certificate.Floor.of(group, blocks.marginal(group, model, noise), noise));
    }
    Certificate plan = new Certificate(blocks.cover(strongestFirst, model), floor, noise);
    return noisyBlock(magic).map(plan::orBetter).orElse(plan);
  }
}
