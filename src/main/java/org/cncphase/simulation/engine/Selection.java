package org.cncphase.simulation.engine;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.base.Seeds;
import org.cncphase.circuit.Circuit;
import org.cncphase.circuit.steps.Given;
import org.cncphase.circuit.steps.Parities;
import org.cncphase.simulation.input.Control;
import org.cncphase.simulation.input.InputState;

/** Which shots are kept, and whether they show outcomes or detection events. Immutable. */
public final class Selection {
  /** In a pattern, matches any outcome. */
  public static final int ANY = -1;

  /** Keeps every shot as it is. */
  public static final Selection ALL = new Selection(new int[0], List.of(), List.of(), false);

  private final int[] pattern;
  // The places at which the pattern asks for something.
  private final int[] fixed;
  private final List<Event> forbidden;
  private final List<Event> shown;
  private final boolean showsEvents;

  /** A parity of outcomes that differs from its value without noise. */
  private record Event(ImmutableIntArray places, int noiseless) {
    short[] row(Batch batch) {
      short[] row = batch.lanes.newRow();
      for (int k = 0; k < places.length(); k++) {
        for (int i = 0; i < row.length; i++) {
          row[i] ^= batch.record[places.get(k) * row.length + i];
        }
      }
      batch.lanes.addToAll(row, noiseless);
      return row;
    }
  }

  private Selection(int[] pattern, List<Event> forbidden, List<Event> shown, boolean showsEvents) {
    this.pattern = pattern.clone();
    this.forbidden = forbidden;
    this.shown = shown;
    this.showsEvents = showsEvents;
    fixed = IntStream.range(0, pattern.length).filter(i -> pattern[i] != ANY).toArray();
  }

  /**
   * Returns a selection by a circuit's detectors.
   *
   * @param inputs the inputs before any noise
   * @param show whether a shot is its detection events and then its observable flips
   * @param postselect whether a shot in which a detector fires is dropped
   */
  public static Selection byDetectors(
      Circuit circuit, List<InputState> inputs, boolean show, boolean postselect, Control control) {
    if (!show && !postselect) {
      return ALL;
    }
    if (circuit.d() != 2) {
      throw BadInputException.of(
          "detectors are for qubits, and the circuit has d = %d", circuit.d());
    }
    Parities parities = circuit.parities();
    if (parities.detectors().isEmpty() && (postselect || parities.observables().isEmpty())) {
      throw BadInputException.of(
          "the circuit has no DETECTOR; %s selects by outcomes", Remedy.GIVEN);
    }
    List<ImmutableIntArray> all = new ArrayList<>(parities.detectors());
    all.addAll(show ? parities.observables() : List.of());
    int[] noiseless =
        parities.raw()
            ? new int[all.size()]
            : new NoiselessParities(circuit, inputs, all, control)
                .find(parities.detectors().size());
    List<Event> events =
        IntStream.range(0, all.size()).mapToObj(i -> new Event(all.get(i), noiseless[i])).toList();
    return new Selection(
        new int[0], events.subList(0, postselect ? parities.detectors().size() : 0), events, show);
  }

  /** Refuses a pattern that does not have an outcome, or ANY, for each entry of a shot. */
  public static void checkPattern(int[] pattern, int length, int d) {
    if (pattern.length != length) {
      throw BadInputException.of(
          "the pattern has %d outcome(s), but the circuit records %d; ? matches any",
          pattern.length, length);
    }
    for (int outcome : pattern) {
      if (outcome < ANY || outcome >= d) {
        throw BadInputException.of("no outcome is %d: they run from 0 to %d", outcome, d - 1);
      }
    }
  }

  /** Returns this selection with a pattern that the start of a kept shot must match. */
  public Selection matching(int[] outcomes) {
    return new Selection(outcomes, forbidden, shown, showsEvents);
  }

  /** Returns the number of entries in a shot. */
  public int length(Circuit circuit) {
    return showsEvents ? shown.size() : circuit.measurementCount();
  }

  public boolean keepsAll() {
    return fixed.length == 0 && forbidden.isEmpty();
  }

  /** Returns the pattern, which must not be changed. */
  public int[] pattern() {
    return pattern;
  }

  /** Returns the places in the record that decide whether a shot of outcomes is kept. */
  public BitSet places() {
    BitSet places = new BitSet();
    IntStream.of(fixed).forEach(places::set);
    forbidden.forEach(event -> event.places.forEach(places::set));
    return places;
  }

  /** Returns what a shot of outcomes must meet to be kept. */
  public List<Given> conditions() {
    return Stream.concat(
            IntStream.of(fixed)
                .mapToObj(place -> new Given(ImmutableIntArray.of(place), pattern[place])),
            forbidden.stream().map(event -> new Given(event.places, event.noiseless)))
        .toList();
  }

  /** Runs shots as one batch, or one after another if they cannot run side by side. */
  public void sample(ShotPlan plan, int shots, long seed, long task, Consumer<Shots> collector) {
    Lanes lanes = new Lanes(plan.circuit().d(), Math.min(shots, plan.lanes()));
    Batch batch = plan.batch(lanes, new Dice(Seeds.stream(seed, task)));
    for (int done = 0; done < shots; done += lanes.count()) {
      batch.run();
      collector.accept(select(batch));
    }
  }

  /** Selects among the lanes of a batch that has run. */
  Shots select(Batch batch) {
    Lanes lanes = batch.lanes;
    short[] rows = showsEvents ? new short[shown.size() * lanes.width()] : batch.record;
    for (int i = 0; showsEvents && i < shown.size(); i++) {
      System.arraycopy(shown.get(i).row(batch), 0, rows, i * lanes.width(), lanes.width());
    }
    short[] fired = lanes.newRow();
    for (Event event : forbidden) {
      short[] row = event.row(batch);
      for (int i = 0; i < row.length; i++) {
        fired[i] |= row[i];
      }
    }
    int[] kept = new int[lanes.count()];
    int count = 0;
    for (int lane = 0; lane < lanes.count(); lane++) {
      boolean keep = lanes.get(fired, lane) == 0;
      for (int k = 0; keep && k < fixed.length; k++) {
        keep = lanes.get(rows, fixed[k], lane) == pattern[fixed[k]];
      }
      kept[count] = lane;
      count += keep ? 1 : 0;
    }
    return new Shots(batch, rows, length(batch.circuit), Arrays.copyOf(kept, count));
  }
}
