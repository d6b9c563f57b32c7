package org.cncphase.simulation.engine;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Subspace;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;

/**
 * A diagonal gate with the noise near it. Two sets of errors are of one class if they differ, once
 * moved to the gate, only by powers of its axes. Given the class, the gate and the noise are one
 * fixed set of errors and a diagonal channel, which is known by its magic state: its image of |+>.
 *
 * <p>The gate's levels are the joint outcomes of a basis of its axes. Some noises are given by the
 * bits of a mask.
 */
final class NoisyGate {
  private static final int MAX_ERRORS = 5000;

  final int d;
  final int levels;
  final List<Site> sites = new ArrayList<>();

  /** The noises that can reach the gate, on each side with the nearest first. */
  final List<Spot> spots = new ArrayList<>();

  private final double magicNoise;
  private final List<PauliValue> basis = new ArrayList<>();
  private final Subspace axes;
  // Each product of the basis, by its label: its number, with a digit for each power, and its
  // statement.
  private final Map<PauliLabel, Map.Entry<Integer, PauliValue>> products = new HashMap<>();

  /**
   * A T gate or a rotation that is part of the gate.
   *
   * @param values the outcome of Z on its qudit at each level
   * @param angles its phase for each of those outcomes
   */
  record Site(
      int place,
      int qudit,
      boolean injected,
      ImmutableIntArray values,
      ImmutableDoubleArray angles) {}

  /** A noise, with one outcome for each of its errors and for none. */
  record Spot(int place, boolean before, double probability, List<Errors> errors) {}

  /**
   * An error for each of some noises. All but the errors add up over the noises.
   *
   * @param kind the class
   * @param shift the level to which they take level 0 before the gate
   * @param power the product of the axes that is part of them
   */
  record Errors(
      List<Pauli> each, double probability, ImmutableIntArray kind, int shift, int power) {}

  NoisyGate(Window window, double magicNoise, ImmutableDoubleArray tAngles) {
    this.magicNoise = magicNoise;
    axes = window.axes;
    d = axes.qudits().d();
    levels = IntMath.pow(d, axes.dimension());
    PauliLabel zero = PauliLabel.zero(axes.qudits());
    products.put(zero, Map.entry(0, new PauliValue(zero, 0)));
    window.gates.forEach(
        (place, axis) -> {
          extend(axis);
          Map.Entry<Integer, PauliValue> product = requireNonNull(products.get(axis.label()));
          int offset = product.getValue().value() + d - axis.value();
          ImmutableIntArray values =
              ImmutableIntArray.copyOf(
                  IntStream.range(0, levels).map(v -> (dot(product.getKey(), v) + offset) % d));
          Operation gate = window.operations.get(place);
          gate.forEachQudit(
              qudit ->
                  sites.add(
                      new Site(
                          place,
                          qudit,
                          gate.injects(),
                          values,
                          gate.injects()
                              ? tAngles
                              : ImmutableDoubleArray.of(
                                  0, Math.PI * ((Operation.Rotate) gate).halfTurns()))));
        });
    findSpots(window);
  }

  private void extend(PauliValue axis) {
    if (!products.containsKey(axis.label())) {
      int unit = products.size();
      basis.add(axis);
      for (Map.Entry<Integer, PauliValue> old : List.copyOf(products.values())) {
        for (int k = 1; k < d; k++) {
          PauliValue product = old.getValue().plus(axis.times(k));
          products.put(product.label(), Map.entry(old.getKey() + k * unit, product));
        }
      }
    }
  }

  // Levels are bits for qubits, and one digit otherwise.
  private int dot(int a, int b) {
    return d == 2 ? Integer.bitCount(a & b) % 2 : a * b % d;
  }

  private int add(int a, int b, int sign) {
    return d == 2 ? a ^ b : Math.floorMod(a + sign * b, d);
  }

  /** Takes on each side the nearest noises that meet an axis which nothing has stopped. */
  private void findSpots(Window window) {
    int first = sites.get(0).place;
    List<Integer> places = new ArrayList<>();
    for (Set<Integer> side :
        List.of(
            window.noises.headMap(first, false).descendingKeySet(),
            window.noises.tailMap(first).keySet())) {
      side.stream()
          .filter(place -> reaches(window, first, place))
          .limit(3L * basis.size() + 1)
          .forEach(places::add);
    }
    int from = places.stream().reduce(first, Math::min);
    int to = places.stream().reduce(first, Math::max);
    for (int place : places) {
      Operation.Noise noise = (Operation.Noise) window.operations.get(place);
      Map<Integer, List<PauliLabel>> inside = requireNonNull(window.noises.get(place));
      BiFunction<Pauli, Double, Errors> one =
          (error, probability) -> {
            PauliLabel label = PauliLabel.zero(axes.qudits());
            int[] outside = new int[places.size()];
            for (int k = 0; k < error.weight(); k++) {
              List<PauliLabel> own = requireNonNull(inside.get(error.qudit(k)));
              if (own.isEmpty()) {
                outside[places.indexOf(place)] = error.z(k) * d + error.x(k);
              } else {
                label = label.plus(own.get(0).times(error.z(k))).plus(own.get(1).times(error.x(k)));
              }
            }
            return errors(error, probability, label, place, window.walls.subMap(from, to), outside);
          };
      List<Errors> errors =
          Lists.newArrayList(
              one.apply(Operation.Measure.ZERO.observable(), 1 - noise.probability()));
      noise
          .errors(MAX_ERRORS)
          .forEach((error, share) -> errors.add(one.apply(error, noise.probability() * share)));
      if (errors.size() <= MAX_ERRORS) {
        spots.add(new Spot(place, place < first, noise.probability(), errors));
      }
    }
  }

  private boolean reaches(Window window, int first, int place) {
    Subspace passing = axes;
    for (PauliLabel wall :
        Iterables.concat(
            window.walls.subMap(Math.min(first, place), Math.max(first, place)).values())) {
      passing = passing.commutant(wall);
    }
    return !requireNonNull(window.noises.get(place)).values().stream()
        .flatMap(List::stream)
        .allMatch(passing::commutesWith);
  }

  /**
   * The class is the label up to the axes, what each wall on the way sees, and what is outside the
   * window.
   */
  private Errors errors(
      Pauli error,
      double probability,
      PauliLabel label,
      int place,
      SortedMap<Integer, List<PauliLabel>> walls,
      int[] outside) {
    int first = sites.get(0).place;
    PauliLabel rest = axes.reduce(label);
    ImmutableIntArray.Builder kind = ImmutableIntArray.builder();
    IntStream.range(0, rest.qudits().n()).forEach(q -> kind.add(rest.z(q)).add(rest.x(q)));
    walls.forEach(
        (at, labels) ->
            labels.forEach(
                wall -> kind.add((at > first) == (at < place) ? wall.symplectic(label) : 0)));
    IntStream.of(outside).forEach(letter -> kind.add(letter / d).add(letter % d));
    int shift = 0;
    for (PauliValue axis : Lists.reverse(basis)) {
      shift = d * shift + (place < first ? axis.label().symplectic(label) : 0);
    }
    int power = requireNonNull(products.get(label.plus(rest.times(d - 1)))).getKey();
    return new Errors(List.of(error), probability, kind.build(), shift, power);
  }

  /**
   * Returns the classes of some noises, or none if they have too many. The first member of each
   * stands for it.
   *
   * @param byShift whether errors that shift the levels differently are kept apart
   */
  Collection<List<Errors>> classes(int mask, boolean byShift) {
    Collection<Errors> all = List.of();
    for (int k = 0; k < spots.size(); k++) {
      if (((mask >> k) & 1) == 1) {
        if (all.size() * spots.get(k).errors.size() > MAX_ERRORS * 4) {
          return List.of();
        }
        all = all.isEmpty() ? spots.get(k).errors : combined(all, spots.get(k).errors);
      }
    }
    Map<List<Object>, List<Errors>> classes = new LinkedHashMap<>();
    for (Errors errors :
        mask == 0 ? List.of(new Errors(List.of(), 1, ImmutableIntArray.of(), 0, 0)) : all) {
      if (errors.probability > 0) {
        classes
            .computeIfAbsent(
                List.of(errors.kind, byShift ? errors.shift : 0), key -> new ArrayList<>())
            .add(errors);
      }
    }
    return classes.values();
  }

  private Collection<Errors> combined(Collection<Errors> some, List<Errors> more) {
    Map<List<Object>, Errors> all = new LinkedHashMap<>();
    for (Errors a : some) {
      for (Errors b : more) {
        Errors both =
            new Errors(
                FluentIterable.concat(a.each, b.each).toList(),
                a.probability * b.probability,
                ImmutableIntArray.copyOf(
                    IntStream.range(0, a.kind.length())
                        .map(i -> (a.kind.get(i) + b.kind.get(i)) % d)),
                add(a.shift, b.shift, 1),
                add(a.power, b.power, 1));
        all.merge(
            List.of(both.kind, both.shift, both.power),
            both,
            (old, again) ->
                new Errors(
                    old.each, old.probability + again.probability, old.kind, old.shift, old.power));
      }
    }
    return all.values();
  }

  static double probability(List<Errors> members) {
    return members.stream().mapToDouble(Errors::probability).sum();
  }

  /** Returns the probability of each product of the axes in a class. */
  double[] powers(List<Errors> members) {
    double[] powers = new double[levels];
    members.forEach(
        errors -> powers[add(errors.power, members.get(0).power, -1)] += errors.probability);
    return powers;
  }

  /** Returns the magic state of a class. */
  ComplexMatrix state(List<Errors> members) {
    double[][] re = new double[levels][levels];
    double[][] im = new double[levels][levels];
    double total = probability(members) * levels;
    for (Errors errors : members) {
      int shift = add(errors.shift, members.get(0).shift, -1);
      int power = add(errors.power, members.get(0).power, -1);
      for (int i = 0; i < levels * levels; i++) {
        int r = i / levels;
        int c = i % levels;
        double weight = errors.probability / total;
        double angle = 2 * Math.PI * (dot(power, r) - dot(power, c)) / d;
        for (Site site : sites) {
          int left = site.values.get(add(r, shift, 1));
          int right = site.values.get(add(c, shift, 1));
          angle += site.angles.get(left) - site.angles.get(right);
          weight *= site.injected && left != right ? 1 - magicNoise : 1;
        }
        re[r][c] += weight * StrictMath.cos(angle);
        im[r][c] += weight * StrictMath.sin(angle);
      }
    }
    return ComplexMatrix.copyOf(re, im);
  }
}
