package org.cncphase.io;

import java.util.Locale;
import org.cncphase.base.Internal;

/** What the numbers of a file are. */
public enum StateForm {
  /** The amplitudes of one ket, whatever the array's shape. */
  KET("a ket"),
  /** The entries of one density matrix, row by row. */
  MATRIX("a matrix"),
  /** The 4^n expectations of qubits, in the order I, X, Y, Z, with qubit 0 slowest. */
  PAULI("Pauli expectations"),
  /** The expectations x, y and z of one qubit. */
  BLOCH("a Bloch vector");

  private final String title;

  StateForm(String title) {
    this.title = title;
  }

  /** Returns the name used in prose. */
  @Internal
  public String title() {
    return title;
  }

  String option() {
    return "--as " + name().toLowerCase(Locale.ROOT);
  }
}
