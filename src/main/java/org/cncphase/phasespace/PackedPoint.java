package org.cncphase.phasespace;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliValue;
import org.cncphase.base.Internal;

/** A point whose generators are events of {@link Lines}. Immutable. */
@Internal
public final class PackedPoint {
  /** The maximally mixed state. */
  public static final PackedPoint MIXED = cone(new int[0], new int[0]);

  private final boolean linear;
  private final int[] basis;
  private final int[] noncommuting;

  private PackedPoint(boolean linear, int[] basis, int[] noncommuting) {
    this.linear = linear;
    this.basis = basis;
    this.noncommuting = noncommuting;
  }

  /** Returns a cone, taking ownership of the arrays. */
  public static PackedPoint cone(int[] isotropic, int[] noncommuting) {
    return new PackedPoint(false, isotropic, noncommuting);
  }

  /** Returns the Wigner point with the given label index. */
  public static PackedPoint wigner(Lines lines, int u) {
    int[] basis = new int[2 * lines.qudits().n()];
    for (int i = 0, a = 1; i < basis.length; i++, a *= lines.d()) {
      basis[i] = lines.event(a, lines.symplectic(a, u));
    }
    return new PackedPoint(true, basis, new int[0]);
  }

  /** Packs a point. */
  public static PackedPoint of(PhasePoint point) {
    Lines lines = Lines.of(point.qudits());
    if (point instanceof Cone cone) {
      return cone(pack(lines, cone.isotropic()), pack(lines, cone.noncommuting()));
    }
    return new PackedPoint(true, pack(lines, ((LinearPoint) point).basis()), new int[0]);
  }

  private static int[] pack(Lines lines, List<PauliValue> statements) {
    return statements.stream().mapToInt(lines::event).toArray();
  }

  /** Unpacks the point, which checks that it is a CNC point. */
  public PhasePoint toPoint(Lines lines) {
    return linear
        ? new LinearPoint(lines.qudits(), unpack(lines, basis))
        : new Cone(lines.qudits(), unpack(lines, basis), unpack(lines, noncommuting));
  }

  private static List<PauliValue> unpack(Lines lines, int[] events) {
    return Arrays.stream(events).mapToObj(lines::statement).toList();
  }

  /** Returns the image under a Clifford, given as its permutation of events. */
  public PackedPoint map(IntUnaryOperator permutation) {
    return new PackedPoint(
        linear,
        Arrays.stream(basis).map(permutation).toArray(),
        Arrays.stream(noncommuting).map(permutation).toArray());
  }

  /** Returns the generators of a cone with trivial I, and nothing for other points. */
  public int[] bareGenerators() {
    return basis.length == 0 ? noncommuting : new int[0];
  }

  /** Returns the label of a point that {@link #wigner} could have made, and -1 for any other. */
  public int wignerLabel(Lines lines) {
    if (!linear || basis.length < 2 * lines.qudits().n()) {
      return -1;
    }
    int d = lines.d();
    int size = lines.qudits().dimension();
    int u = 0;
    for (int i = 0, a = 1; i < basis.length; i++, a *= d) {
      if (lines.label(basis[i] / d) != a) {
        return -1;
      }
      // The value of a is [a, u], which is one digit of u or its negative.
      u += a < size ? (d - basis[i] % d) % d * a * size : basis[i] % d * (a / size);
    }
    return u;
  }

  /** Lists the events that the point is certain of, one for each line of its set. */
  public int[] events(Lines lines) {
    int d = lines.d();
    int size = IntMath.pow(d, basis.length);
    int[] labels = new int[size];
    int[] values = new int[size];
    int[] events = new int[(size - 1) / (d - 1) + noncommuting.length * size];
    int count = 0;
    int spanned = 1;
    for (int g = 0; g < basis.length + noncommuting.length; g++) {
      int event = g < basis.length ? basis[g] : noncommuting[g - basis.length];
      int a = lines.label(event / d);
      // The generator plus each member so far gives every new line once.
      for (int i = 0; i < spanned; i++) {
        events[count++] =
            lines.event(lines.plus(labels[i], a), values[i] + event % d + lines.beta(labels[i], a));
      }
      if (g < basis.length) {
        for (int i = 0; i < spanned * (d - 1); i++) {
          labels[spanned + i] = lines.plus(labels[i], a);
          values[spanned + i] = (values[i] + event % d + lines.beta(labels[i], a)) % d;
        }
        spanned *= d;
      }
    }
    return events;
  }

  /** Returns a value that two points share exactly when they are the same operator. */
  public ImmutableIntArray key(Lines lines) {
    int[] events = events(lines);
    Arrays.sort(events);
    return ImmutableIntArray.copyOf(events);
  }

  /** Returns the pure stabilizer states of which this isotropic point is the uniform mixture. */
  public List<PackedPoint> stabilizerStates(Lines lines) {
    checkState(!linear && noncommuting.length == 0, "not a stabilizer code");
    if (basis.length == lines.qudits().n()) {
      return List.of(this);
    }
    int d = lines.d();
    BitSet inside = new BitSet();
    Arrays.stream(events(lines)).forEach(e -> inside.set(e / d));
    int added =
        IntStream.range(0, lines.count())
            .filter(line -> !inside.get(line))
            .filter(
                line ->
                    Arrays.stream(basis)
                        .allMatch(
                            e -> lines.symplectic(lines.label(e / d), lines.label(line)) == 0))
            .findFirst()
            .orElseThrow();
    List<PackedPoint> states = new ArrayList<>();
    for (int s = 0; s < d; s++) {
      int[] larger = Ints.concat(basis, new int[] {added * d + s});
      states.addAll(cone(larger, noncommuting).stabilizerStates(lines));
    }
    return states;
  }
}
