package org.cncphase.structure;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Bracket;
import org.cncphase.copies.Copies;
import org.cncphase.copies.CopyExpansions;
import org.cncphase.phasespace.Points;
import org.cncphase.solver.Settings;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.structure.Pieces.Kind;
import org.cncphase.structure.Pieces.Piece;

/**
 * Expansions of groups of factors, each found once, and the cheapest way to cover a product with
 * them.
 */
public final class BlockExpansions {
  /** A gain in a logarithm below this is not worth a larger program or a smaller block. */
  private static final double WORTH_IT = 1e-6;

  private final Settings settings;
  private final int mostCopies;
  private final MatrixBounder matrices;
  private final Map<List<Object>, Bounded> solved = new HashMap<>();
  private final Map<List<Object>, Upper> expanded = new HashMap<>();
  private final IdentityHashMap<Kind, CopyExpansions> byKind = new IdentityHashMap<>();

  /** Takes the threads, and when to stop building larger blocks. */
  public BlockExpansions(Settings settings) {
    this(settings, Integer.MAX_VALUE);
  }

  /** Takes the most copies that may be joined without global noise, too. */
  public BlockExpansions(Settings settings, int mostCopies) {
    this.mostCopies = mostCopies;
    this.settings = settings;
    matrices = new MatrixBounder(settings);
  }

  /** Returns a kind's distribution if it is a mixture of stabilizer states. */
  Optional<Upper> mixture(Kind kind) {
    if (Norms.of(kind.state) > 1 + Certificate.TIE) {
      return Optional.empty();
    }
    // The error of a distribution counts once for each copy.
    MatrixBounder careful =
        new MatrixBounder(matrices.quiet(Points.STABILIZER).settings.withGap(Settings.MIN_GAP));
    return Optional.of(
            careful.part(kind.state, bounds -> bounds.lower() > 1 + Certificate.TIE).upper())
        .filter(upper -> upper.norm() <= 1 + 2 * Settings.MIN_GAP);
  }

  /** Returns how much magic a kind has for each qudit, roughly. */
  double strength(Kind kind) {
    return Math.log(Norms.of(kind.state)) / kind.n();
  }

  private Bounded solve(List<Piece> group, Points model, double noise) {
    PauliCoefficients state = Operators.scaled(Pieces.state(group), 1, 1 - noise);
    // A factor that could take minutes is left with its free bounds.
    Predicate<Bracket> enough =
        bounds -> !MatrixBounder.isQuick(state.qudits()) && bounds.upper() < Double.MAX_VALUE;
    return solved.computeIfAbsent(
        List.of(group.stream().map(Piece::kind).toList(), model, noise),
        key -> matrices.quiet(model).part(state, enough));
  }

  Lower marginal(List<Piece> group, Points model, double noise) {
    Lower own = solve(group, model, noise).lower();
    return new Lower(own.value(), Lower.Kind.MARGINAL, own.witness());
  }

  /** Cuts factors, in order, into groups that are small or single, of at most so many factors. */
  static List<List<Piece>> groups(List<Piece> factors, int d, int most) {
    List<List<Piece>> groups = new ArrayList<>();
    int size = 0;
    for (Piece piece : factors) {
      size += piece.kind().n();
      if (groups.isEmpty()
          || groups.get(groups.size() - 1).size() >= most
          || !MatrixBounder.isSmall(new Qudits(d, size))) {
        groups.add(new ArrayList<>());
        size = piece.kind().n();
      }
      groups.get(groups.size() - 1).add(piece);
    }
    return groups;
  }

  /**
   * One share of the factors, covered in the stabilizer model, or with one block in the CNC model.
   */
  private interface Share {
    List<Certificate.Block> cover(Points model);
  }

  /** Returns blocks for all the factors, of which at most one is in the CNC model. */
  List<Certificate.Block> cover(List<Piece> factors, Points model) {
    List<Share> shares = new ArrayList<>();
    List<Piece> rest = new ArrayList<>();
    int d = factors.get(0).kind().state.qudits().d();
    for (List<Piece> same : Pieces.byKind(factors).values()) {
      if (takesCopies(same)) {
        shares.add(own -> ofCopies(same, own));
      } else {
        rest.addAll(same);
      }
    }
    if (!rest.isEmpty()) {
      shares.add(own -> ofGroups(groups(rest, d, Math.max(1, factors.size() - 1)), own));
    }
    List<List<Certificate.Block>> covers =
        shares.stream()
            .map(share -> share.cover(Points.STABILIZER))
            .collect(Collectors.toCollection(ArrayList::new));
    if (model == Points.CNC) {
      List<List<Certificate.Block>> others =
          shares.stream().map(share -> share.cover(model)).toList();
      int best =
          IntStream.range(0, shares.size())
              .boxed()
              .min(Comparator.comparingDouble(i -> log(others.get(i)) - log(covers.get(i))))
              .orElseThrow();
      covers.set(best, others.get(best));
    }
    return covers.stream().flatMap(List::stream).toList();
  }

  private static double log(List<Certificate.Block> blocks) {
    return blocks.stream().mapToDouble(Certificate.Block::logNorm).sum();
  }

  private List<Certificate.Block> ofGroups(List<List<Piece>> groups, Points model) {
    IdentityHashMap<Upper, List<ImmutableIntArray>> places = new IdentityHashMap<>();
    List<Certificate.Block> blocks = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      Upper upper = solve(groups.get(i), i == 0 ? model : Points.STABILIZER, 0).upper();
      places
          .computeIfAbsent(
              upper,
              key -> {
                blocks.add(new Certificate.Block(new ArrayList<>(), key));
                return blocks.get(blocks.size() - 1).places();
              })
          .add(Pieces.places(groups.get(i)));
    }
    return blocks;
  }

  private boolean takesCopies(List<Piece> same) {
    Qudits one = same.get(0).kind().state.qudits();
    return one.n() == 1
        && one.d() <= CopyExpansions.MAX_D
        && !MatrixBounder.isQuick(new Qudits(one.d(), same.size()))
        && !settings.stop().getAsBoolean();
  }

  private CopyExpansions expansions(Kind kind) {
    return byKind.computeIfAbsent(kind, key -> new CopyExpansions(key.state, settings));
  }

  /**
   * Returns the most copies that close quickly, if they might beat a lower bound's logarithm; or
   * none.
   */
  List<Piece> promisingMarginal(List<Piece> same, Points model, double log) {
    if (!takesCopies(same)) {
      return List.of();
    }
    Kind kind = same.get(0).kind();
    int most =
        IntStream.rangeClosed(1, 5)
            .filter(n -> MatrixBounder.isQuick(new Qudits(kind.state.qudits().d(), n)))
            .max()
            .orElseThrow();
    return expansions(kind).isCheap(most)
            && Math.log(expansions(kind).cost(most, model, 0)) > log + WORTH_IT
        ? same.subList(0, most)
        : List.of();
  }

  /** Returns one block for all the copies, with their global noise, if that is in reach. */
  Optional<Certificate.Block> withNoise(List<Piece> same, Points model, double noise) {
    Kind kind = same.get(0).kind();
    return takesCopies(same) && same.size() <= expansions(kind).mostCopies()
        ? Optional.of(
            new Certificate.Block(
                List.of(Pieces.places(same)), expansion(kind, same.size(), model, noise)))
        : Optional.empty();
  }

  private Upper expansion(Kind kind, int copies, Points model, double noise) {
    return expanded.computeIfAbsent(
        List.of(kind, copies, model, noise),
        key -> {
          Copies expansion = expansions(kind).expansion(copies, model, noise);
          return Upper.of(expansion, expansion.upper(kind.state, noise), model);
        });
  }

  /** Cuts copies into the blocks whose norms have the least product, by dynamic programming. */
  private List<Certificate.Block> ofCopies(List<Piece> same, Points model) {
    Kind kind = same.get(0).kind();
    CopyExpansions expansions = expansions(kind);
    int count = same.size();
    int[] sizes =
        IntStream.rangeClosed(1, Ints.min(count, mostCopies, expansions.mostCopies()))
            .filter(size -> size == count || expansions.isCheap(size))
            .toArray();
    Map<Integer, Double> first = logCosts(expansions, sizes, model);
    Map<Integer, Double> others =
        logCosts(
            expansions,
            Arrays.stream(sizes).filter(size -> size < count).toArray(),
            Points.STABILIZER);
    double[] least = new double[count + 1];
    int[] last = new int[count + 1];
    for (int n = 1; n <= count; n++) {
      int left = n;
      // The last step is the one block in the model itself.
      Map.Entry<Integer, Double> best =
          (n == count ? first : others)
              .entrySet().stream()
                  .filter(e -> e.getKey() <= left)
                  .min(
                      Comparator.comparingDouble(
                          e -> e.getValue() + least[left - e.getKey()] - WORTH_IT * e.getKey()))
                  .orElseThrow();
      last[n] = best.getKey();
      least[n] = best.getValue() + least[n - last[n]];
    }
    Map<List<Object>, Certificate.Block> blocks = new LinkedHashMap<>();
    for (int n = count; n > 0; n -= last[n]) {
      int size = last[n];
      Points own = n == count ? model : Points.STABILIZER;
      blocks
          .computeIfAbsent(
              List.of(size, own),
              key -> new Certificate.Block(new ArrayList<>(), expansion(kind, size, own, 0)))
          .places()
          .add(Pieces.places(same.subList(count - n, count - n + size)));
    }
    return List.copyOf(blocks.values());
  }

  private Map<Integer, Double> logCosts(CopyExpansions expansions, int[] sizes, Points model) {
    Map<Integer, Double> costs = new TreeMap<>();
    Arrays.stream(sizes)
        .takeWhile(size -> size <= 4 || !settings.stop().getAsBoolean())
        .forEach(size -> costs.put(size, Math.log(Math.max(1, expansions.cost(size, model, 0)))));
    return costs;
  }
}
