package org.cncphase.region;

import java.util.Locale;

/** A verdict without its proof. */
public enum Membership {
  INSIDE,
  OUTSIDE,
  UNDECIDED;

  /** Returns the name used in files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
