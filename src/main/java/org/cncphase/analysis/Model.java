package org.cncphase.analysis;

import java.util.List;
import java.util.Locale;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.Points;

/** A set of phase-space points over which states are expanded. */
public enum Model {
  /** All closed, noncontextual points. */
  CNC,
  /** The points of Gross's Wigner function; odd d only. */
  WIGNER,
  /** The pure stabilizer states. */
  STABILIZER;

  /** Returns the models that exist for a system. */
  public static List<Model> applicableTo(Qudits qudits) {
    return qudits.d() == 2 ? List.of(CNC, STABILIZER) : List.of(values());
  }

  /** Returns whether a point belongs to this model. */
  public boolean contains(PhasePoint point) {
    return points().contains(point);
  }

  /** Returns the same set as the packages beneath this one know it. */
  @Internal
  public Points points() {
    return Points.valueOf(name());
  }

  /** Returns the model of such a set. */
  @Internal
  public static Model of(Points points) {
    return valueOf(points.name());
  }

  /** Returns the name used on the command line and in files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the name used in prose. */
  @Internal
  public String title() {
    return switch (this) {
      case CNC -> "CNC";
      case WIGNER -> "Wigner";
      case STABILIZER -> "stabilizer";
    };
  }
}
