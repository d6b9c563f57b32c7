package org.cncphase.cli;

import java.util.Iterator;
import org.cncphase.io.StateNames;

/** The names of states, for the help and for shell completion. */
final class StateCandidates implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return StateNames.all().iterator();
  }
}
