package org.cncphase.base;

/** Set-up that must precede any use of ojAlgo. */
@Internal
public final class OjAlgo {
  private OjAlgo() {}

  /** Stops the notice that ojAlgo prints to standard output on hardware that it does not know. */
  public static void silence() {
    System.setProperty("shut.up.ojAlgo", "true");
  }
}
