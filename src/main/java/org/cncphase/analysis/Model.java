package org.cncphase.analysis;

import java.util.List;
import java.util.Locale;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.PhasePoint;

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
    int n = point.qudits().n();
    return switch (this) {
      case CNC -> true;
      case WIGNER -> point.isLinear() && point.isSubspace() && point.span().dimension() == 2 * n;
      case STABILIZER -> point.span().dimension() == n && point.span().isIsotropic();
    };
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
