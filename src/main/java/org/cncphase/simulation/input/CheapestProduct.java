package org.cncphase.simulation.input;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.copies.CopyExpansions;
import org.cncphase.structure.MatrixBounder;
import org.jspecify.annotations.Nullable;

/**
 * Finds the allowed product of decompositions with the least 1-norm.
 *
 * <p>Wigner norms multiply exactly. For the other kind of product, dynamic programming cuts the
 * factors into blocks, of which one may use CNC points. With more than a few different states only
 * neighbouring ones are grouped, since each different block is a linear program.
 */
public final class CheapestProduct {
  // A later candidate must be better by more than rounding, as the earlier are quicker to sample.
  private static final double TIE = 1e-9;

  /** The block size that stands for none given. */
  public static final int AUTO = 0;

  // Larger blocks gain little for each copy, and would keep the user waiting.
  private static final int QUICK_COPIES = 10;
  private static final int MAX_FREELY_GROUPED = 4;
  private static final double MAX_PLACES = 20_000;

  private final Factors factors;
  private final int blockSize;
  // The factors that are no stabilizer mixtures, with equal states together.
  private final List<List<Integer>> kinds;
  private final boolean free;
  private final Model richest;

  /** How many factors of each kind are in blocks, and whether one of those blocks is CNC. */
  private record Place(List<Integer> used, boolean cnc) {}

  private record Route(double logNorm, @Nullable Route before, List<Integer> group, Model model) {}

  private CheapestProduct(Factors factors, int blockSize, List<Integer> magic, Model richest) {
    this.richest = richest;
    this.factors = factors;
    this.blockSize = blockSize;
    kinds =
        List.copyOf(
            magic.stream()
                .collect(
                    Collectors.groupingBy(factors::input, LinkedHashMap::new, Collectors.toList()))
                .values());
    free =
        kinds.size() <= MAX_FREELY_GROUPED
            && kinds.stream().mapToDouble(kind -> kind.size() + 1).reduce(1, (a, b) -> a * b)
                <= MAX_PLACES;
  }

  /** Returns the most qudits whose program closes at once. */
  public static int defaultBlockSize(int d) {
    return d == 2 ? 4 : d == 3 ? 2 : 1;
  }

  public static void checkBlockSize(int blockSize) {
    if (blockSize < 1) {
      throw BadInputException.of("the block size must be at least 1, not %d", blockSize);
    }
  }

  /** Returns the cheapest product of the points of some models. */
  public static Attempt<ProductDecomposition> of(Factors factors, int asked, Set<Model> models) {
    Model richest = models.contains(Model.CNC) ? Model.CNC : Model.STABILIZER;
    int blockSize = asked == AUTO ? defaultBlockSize(factors.d) : asked;
    List<Integer> all = factors.all();
    Optional<ProductDecomposition> wigner =
        factors.d > 2
                && models.contains(Model.WIGNER)
                && all.stream().allMatch(i -> factors.canAnalyse(List.of(i), Model.WIGNER))
            ? Optional.of(new ProductDecomposition(factors.blocks(all, Model.WIGNER, true), true))
            : Optional.empty();
    if (!models.contains(richest) || (wigner.isPresent() && wigner.get().norm() == 1)) {
      return wigner
          .map(Attempt::of)
          .orElseGet(() -> Attempt.refused("an input has no Wigner function within reach"));
    }
    int mostCopies = asked == AUTO ? QUICK_COPIES : asked;
    boolean copies =
        !MatrixBounder.isQuick(new Qudits(factors.d, mostCopies)) && hasManyCopies(factors);
    boolean beyond = all.stream().anyMatch(i -> !factors.canAnalyse(List.of(i), richest));
    Optional<ProductDecomposition> structured =
        copies
                || (beyond
                    && (wigner.isEmpty()
                        || all.stream().anyMatch(i -> factors.input(i).factors().noise() > 0)))
            ? factors
                .byStructure(all, mostCopies, richest)
                .map(blocks -> new ProductDecomposition(blocks, false))
            : Optional.empty();
    Optional<ProductDecomposition> solved =
        wigner.isPresent() && all.stream().anyMatch(i -> isTooLarge(factors, i, blockSize))
            ? Optional.empty()
            : byPrograms(factors, copies ? defaultBlockSize(factors.d) : blockSize, richest);
    return Stream.of(wigner, solved, structured)
        .flatMap(Optional::stream)
        .reduce((a, b) -> b.norm() < a.norm() * (1 - TIE) ? b : a)
        .map(Attempt::of)
        .orElseGet(
            () ->
                Attempt.refused(
                    "global noise mixes the whole of an input that is too large to expand as one block; %s keeps it a product",
                    Remedy.LOCAL_NOISE));
  }

  /** Returns whether one state of one qudit comes more often than a program takes quickly. */
  private static boolean hasManyCopies(Factors factors) {
    return factors.d <= CopyExpansions.MAX_D
        && factors.all().stream()
            .map(factors::input)
            .filter(input -> input.qudits().n() == 1)
            .collect(Collectors.groupingBy(input -> input, Collectors.counting()))
            .values()
            .stream()
            .anyMatch(count -> !MatrixBounder.isQuick(new Qudits(factors.d, count.intValue())));
  }

  private static Optional<ProductDecomposition> byPrograms(
      Factors factors, int blockSize, Model richest) {
    Map<Boolean, List<Integer>> inside =
        factors.all().stream()
            .collect(
                Collectors.partitioningBy(i -> factors.isInside(List.of(i), Model.STABILIZER)));
    return new CheapestProduct(factors, blockSize, inside.getOrDefault(false, List.of()), richest)
        .blocks()
        .map(
            blocks -> {
              blocks.addAll(
                  factors.blocks(inside.getOrDefault(true, List.of()), Model.STABILIZER, false));
              return new ProductDecomposition(blocks, false);
            });
  }

  /** A factor that would take long is analysed only if the block size asks for it. */
  private static boolean isTooLarge(Factors factors, int factor, int blockSize) {
    Qudits system = factors.input(factor).qudits();
    return !MatrixBounder.isQuick(system)
        && (system.n() > blockSize || system.n() == 1)
        && factors.input(factor).known(Model.CNC).isEmpty();
  }

  private Optional<List<InputBlock>> blocks() {
    int total = kinds.stream().mapToInt(List::size).sum();
    // Places are visited in order of the number of factors used.
    TreeMap<Integer, Map<Place, Route>> pending = new TreeMap<>();
    Place start = new Place(Collections.nCopies(kinds.size(), 0), false);
    pending.put(0, Map.of(start, new Route(0, null, List.of(), Model.CNC)));
    while (!pending.isEmpty() && pending.firstKey() < total) {
      Map.Entry<Integer, Map<Place, Route>> next = pending.pollFirstEntry();
      next.getValue()
          .forEach((place, route) -> grow(place, route, place.used, List.of(), 0, pending));
    }
    return pending.getOrDefault(total, Map.of()).values().stream()
        .min(Comparator.comparingDouble(Route::logNorm))
        .map(
            best -> {
              List<InputBlock> blocks = new ArrayList<>();
              for (Route route = best; route.before != null; route = route.before) {
                blocks.add(factors.block(route.group, route.model, true));
              }
              return blocks;
            });
  }

  /** Tries every block that extends the group by factors of the given kind or later ones. */
  private void grow(
      Place place,
      Route route,
      List<Integer> used,
      List<Integer> group,
      int from,
      Map<Integer, Map<Place, Route>> pending) {
    for (int kind = from; kind < kinds.size(); kind++) {
      if (used.get(kind) == kinds.get(kind).size()) {
        continue;
      }
      List<Integer> larger =
          ImmutableList.<Integer>builder()
              .addAll(group)
              .add(kinds.get(kind).get(used.get(kind)))
              .build();
      if (group.isEmpty() || factors.system(larger).n() <= blockSize) {
        List<Integer> after = new ArrayList<>(used);
        after.set(kind, used.get(kind) + 1);
        for (Model model :
            place.cnc || richest != Model.CNC
                ? List.of(Model.STABILIZER)
                : List.of(Model.STABILIZER, Model.CNC)) {
          if (factors.canAnalyse(larger, model)) {
            double logNorm =
                route.logNorm + Math.log(factors.decomposition(larger, model, true).oneNorm());
            pending
                .computeIfAbsent(
                    after.stream().mapToInt(count -> count).sum(), count -> new LinkedHashMap<>())
                .merge(
                    new Place(after, place.cnc || model == Model.CNC),
                    new Route(logNorm, route, larger, model),
                    (a, b) -> b.logNorm < a.logNorm ? b : a);
          }
        }
        grow(place, route, after, larger, kind, pending);
      }
      // A block starts with the first factor that is left, so each cut is met once.
      if (group.isEmpty() || !free) {
        return;
      }
    }
  }
}
