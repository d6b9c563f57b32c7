package org.cncphase.simulation.engine;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Operation;
import org.cncphase.circuit.steps.Pauli;
import org.cncphase.circuit.steps.SignedWeights;
import org.cncphase.simulation.engine.DiagonalMixtures.Term;
import org.cncphase.simulation.input.Control;
import org.cncphase.state.States;

/**
 * Merges the Pauli noise of a circuit into its non-Clifford gates. The result is the same channel,
 * with a smaller 1-norm. Each noise pays for one {@link NoisyGate}, within one block of the
 * circuit.
 */
public final class Credit {
  private static final int MAX_D = 31;
  // The linear program of one qudit's Cliffords has d^2 rows.
  private static final int MAX_CLIFFORD_D = 13;
  private static final int MAX_GATES = 200_000;
  private static final double TIE = 1e-9;
  // The sides from which the gates take a noise each, round by round: b before, and a after.
  private static final List<String> SCHEDULES =
      List.of("b".repeat(10) + "a".repeat(10), "a".repeat(10) + "b".repeat(10), "ab".repeat(10));

  private final Circuit circuit;
  private final Control control;
  private final DiagonalMixtures mixtures;
  private final IdentityHashMap<List<Operation>, List<Claim>> claims = new IdentityHashMap<>();
  private int windows;
  private int registers;

  /** A gate with the noises that it has taken. */
  private final class Claim {
    final NoisyGate gate;
    final Map<Integer, Double> strains = new HashMap<>();
    final Map<Boolean, Map<Integer, List<Operation>>> draws = new HashMap<>();
    int mask;

    Claim(NoisyGate gate) {
      this.gate = gate;
    }

    double strain(int some) {
      return strains.computeIfAbsent(
          some,
          key ->
              gate.classes(some, false).stream()
                  .map(
                      members ->
                          NoisyGate.probability(members)
                              * mixtures.strain(gate, gate.state(members)))
                  .reduce(Double::sum)
                  .orElse(Double.POSITIVE_INFINITY));
    }

    boolean isFree() {
      return gate.levels == gate.d && strain(mask) <= 1 + TIE;
    }

    /** Takes some noises if none is taken and they help. */
    boolean take(int more, BitSet taken) {
      if (isFree()
          || spots(more).anyMatch(spot -> taken.get(spot.place()))
          || strain(mask | more) > strain(mask) - TIE) {
        return false;
      }
      mask |= more;
      spots(more).forEach(spot -> taken.set(spot.place()));
      return true;
    }

    IntStream bits(Predicate<NoisyGate.Spot> wanted) {
      return IntStream.range(0, gate.spots.size())
          .filter(k -> wanted.test(gate.spots.get(k)))
          .map(k -> 1 << k);
    }

    Stream<NoisyGate.Spot> spots(int some) {
      return IntStream.range(0, gate.spots.size())
          .filter(k -> ((some >> k) & 1) == 1)
          .mapToObj(gate.spots::get);
    }

    boolean isInjected() {
      return gate.sites.stream().anyMatch(NoisyGate.Site::injected);
    }

    /** Returns the most noise on a T gate's magic state that every class holds. */
    double dephasing() {
      return gate.sites.size() > 1
          ? 0
          : gate.classes(mask, true).stream()
              .mapToDouble(
                  members ->
                      gate.d * Doubles.min(gate.powers(members)) / NoisyGate.probability(members))
              .min()
              .orElseThrow();
    }
  }

  /** Shares out the noise, for Wigner points or for the others. */
  public Credit(Circuit circuit, boolean wigner, Control control) {
    this.circuit = circuit;
    this.control = control;
    mixtures = new DiagonalMixtures(circuit.d(), wigner);
    if (circuit.d() <= (wigner ? MAX_D : MAX_CLIFFORD_D)
        && circuit.tGateCount() + circuit.rotationCount() > 0) {
      ComplexMatrix magic = States.t(circuit.d()).matrix();
      claim(
          circuit.operations(),
          ImmutableDoubleArray.copyOf(
              IntStream.range(0, circuit.d())
                  .mapToDouble(j -> StrictMath.atan2(magic.im(j, 0), magic.re(j, 0)))));
    }
  }

  private void claim(List<Operation> operations, ImmutableDoubleArray tAngles) {
    for (Operation step : operations) {
      Operation.withBlocks(
          step,
          (block, turns) -> {
            claim(block, tAngles);
            return block;
          });
    }
    if (operations.stream().noneMatch(Operation::isNoise)) {
      return;
    }
    Map<Integer, NavigableSet<Integer>> byQudit = new HashMap<>();
    IntStream.range(0, operations.size())
        .forEach(
            at ->
                operations
                    .get(at)
                    .forEachQudit(q -> byQudit.computeIfAbsent(q, key -> new TreeSet<>()).add(at)));
    List<Claim> found = new ArrayList<>();
    BitSet taken = new BitSet();
    for (int at = 0; at < operations.size() && windows < MAX_GATES; at++) {
      if (!taken.get(at) && (operations.get(at).injects() || operations.get(at).rotates())) {
        control.check();
        windows++;
        found.add(
            new Claim(
                new NoisyGate(
                    new Window(circuit.d(), operations, byQudit, at, taken),
                    circuit.magicNoise(),
                    tAngles)));
      }
    }
    share(
        found,
        Collections.min(SCHEDULES, Comparator.comparingDouble(schedule -> share(found, schedule))));
    claims.put(
        operations, found.stream().filter(claim -> claim.mask > 0 || claim.isFree()).toList());
  }

  /**
   * Shares out the noises, and returns the logarithm of the strain. What helps only together comes
   * last.
   */
  private double share(List<Claim> all, String schedule) {
    BitSet taken = new BitSet();
    all.forEach(claim -> claim.mask = 0);
    for (char side : Lists.charactersOf(schedule)) {
      for (Claim claim : all) {
        control.check();
        for (int bit : claim.bits(spot -> spot.before() == (side == 'b')).toArray()) {
          if (claim.take(bit, taken)) {
            break;
          }
        }
      }
    }
    all.forEach(claim -> claim.take(claim.bits(spot -> !taken.get(spot.place())).sum(), taken));
    return all.stream().mapToDouble(claim -> Math.log(claim.strain(claim.mask))).sum();
  }

  /** Returns the circuit in which each gate that has taken noise is a signed mixture. */
  public Credited mixed() {
    return rewritten(claim -> mixture(claim, true), 0);
  }

  /**
   * Returns the circuit in which the gates that noise has made free are mixtures. The other T gates
   * stay, and the dephasing that they all have becomes noise on their magic states.
   *
   * @param signed whether the other rotations are signed mixtures
   */
  public Credited injected(boolean signed) {
    Function<Claim, Map<Integer, List<Operation>>> free =
        claim -> mixture(claim, signed && !claim.isInjected());
    // A trial without the T gates that have noise shows whether any is left that has none.
    double[] least = {1};
    Credited trial =
        rewritten(
            claim -> {
              if (!free.apply(claim).isEmpty() || !claim.isInjected()) {
                return free.apply(claim);
              }
              least[0] = Math.min(least[0], claim.dephasing());
              return Map.of(claim.gate.sites.get(0).place(), List.of());
            },
            0);
    double dephasing = trial.circuit().tGateCount() > 0 || least[0] == 1 ? 0 : least[0];
    return rewritten(
        claim ->
            free.apply(claim).isEmpty() && dephasing > 0 && claim.isInjected()
                ? kept(claim, dephasing)
                : free.apply(claim),
        dephasing);
  }

  /**
   * Returns what stands at each place of a claim, or nothing if it would be signed and must not.
   */
  private Map<Integer, List<Operation>> mixture(Claim claim, boolean signed) {
    NoisyGate gate = claim.gate;
    if (!signed && claim.strain(claim.mask) > 1 + TIE) {
      return Map.of();
    }
    return claim.draws.computeIfAbsent(
        signed,
        key -> {
          List<Map.Entry<NoisyGate.Errors, Term>> terms = new ArrayList<>();
          for (List<NoisyGate.Errors> members : gate.classes(claim.mask, false)) {
            control.check();
            Optional<List<Term>> own = mixtures.terms(gate, gate.state(members));
            if (own.isEmpty()) {
              return Map.of();
            }
            own.get()
                .forEach(
                    term ->
                        terms.add(
                            Map.entry(
                                members.get(0),
                                new Term(
                                    NoisyGate.probability(members) * term.weight(),
                                    term.atSites()))));
          }
          return signed
                  || terms.stream().mapToDouble(term -> Math.abs(term.getValue().weight())).sum()
                      <= 1 + TIE
              ? draws(claim, terms)
              : Map.of();
        });
  }

  /** Takes some dephasing out of each class, and leaves the T gate in its place. */
  private Map<Integer, List<Operation>> kept(Claim claim, double dephasing) {
    NoisyGate.Site site = claim.gate.sites.get(0);
    List<Map.Entry<NoisyGate.Errors, Term>> terms = new ArrayList<>();
    for (List<NoisyGate.Errors> members : claim.gate.classes(claim.mask, true)) {
      double[] powers = claim.gate.powers(members);
      for (int b = 0; b < powers.length; b++) {
        double rest =
            Math.max(0, powers[b] - dephasing * NoisyGate.probability(members) / powers.length);
        terms.add(
            Map.entry(
                members.get(0),
                new Term(rest / (1 - dephasing), List.of(mixtures.clifford(b, site.qudit())))));
      }
    }
    Map<Integer, List<Operation>> draws = draws(claim, terms);
    draws.merge(
        site.place(),
        List.of(new Operation.Inject(site.qudit())),
        (a, b) -> FluentIterable.concat(a, b).toList());
    return draws;
  }

  private Map<Integer, List<Operation>> draws(
      Claim claim, List<Map.Entry<NoisyGate.Errors, Term>> terms) {
    SortedMap<Integer, List<List<Operation>>> options = new TreeMap<>();
    int[] noises = claim.spots(claim.mask).mapToInt(NoisyGate.Spot::place).toArray();
    for (Map.Entry<NoisyGate.Errors, Term> term : terms) {
      for (int k = 0; k < noises.length; k++) {
        Pauli error = term.getKey().each().get(k);
        options
            .computeIfAbsent(noises[k], place -> new ArrayList<>())
            .add(error.weight() == 0 ? List.of() : List.of(Operation.applying(error)));
      }
      for (int k = 0; k < claim.gate.sites.size(); k++) {
        options
            .computeIfAbsent(claim.gate.sites.get(k).place(), place -> new ArrayList<>())
            .add(term.getValue().atSites().get(k));
      }
    }
    List<SignedWeights> weights =
        List.of(
            new SignedWeights(
                terms.stream().mapToDouble(term -> term.getValue().weight()).toArray()));
    int register = ++registers;
    Map<Integer, List<Operation>> draws = new HashMap<>();
    options.forEach(
        (place, own) ->
            draws.put(
                place,
                List.of(
                    new Operation.Draw(register, draws.isEmpty() ? weights : List.of(), 0, own))));
    return draws;
  }

  private Credited rewritten(
      Function<Claim, Map<Integer, List<Operation>>> change, double dephasing) {
    double[] sums = new double[3];
    List<Operation> operations = rewritten(circuit.operations(), 1, change, sums);
    return sums[2] == 0
        ? Credited.none(circuit)
        : new Credited(
            circuit
                .withOperations(operations)
                .withMagicNoise(1 - (1 - circuit.magicNoise()) * (1 - dephasing)),
            (long) sums[0],
            sums[1] / Math.max(1, sums[0]));
  }

  /** Sums the gates that have taken noise, their noise, and the places that change. */
  private List<Operation> rewritten(
      List<Operation> operations,
      long turns,
      Function<Claim, Map<Integer, List<Operation>>> change,
      double[] sums) {
    Map<Integer, List<Operation>> changed = new HashMap<>();
    for (Claim claim : claims.getOrDefault(operations, List.of())) {
      Map<Integer, List<Operation>> own = change.apply(claim);
      changed.putAll(own);
      sums[2] += own.size();
      double gates = own.isEmpty() || claim.mask == 0 ? 0 : turns * claim.gate.sites.size();
      sums[0] += gates;
      sums[1] +=
          gates
              * claim
                  .spots(claim.mask)
                  .mapToDouble(NoisyGate.Spot::probability)
                  .reduce(0, (p, q) -> p + q - p * q);
    }
    List<Operation> all = new ArrayList<>();
    for (int at = 0; at < operations.size(); at++) {
      all.addAll(
          changed.getOrDefault(
              at,
              List.of(
                  Operation.withBlocks(
                      operations.get(at),
                      (block, count) -> rewritten(block, turns * count, change, sums)))));
    }
    return all;
  }
}
