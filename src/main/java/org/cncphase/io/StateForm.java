package org.cncphase.io;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cncphase.base.Internal;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.Caption;
import org.cncphase.io.array.Sign;

/** What the numbers of a file are. */
public enum StateForm {
  /** The amplitudes of one ket, whatever the array's shape. */
  KET("a ket"),
  /** The entries of one density matrix, row by row. */
  MATRIX("a matrix"),
  /** The 4^n expectations of qubits, in the order I, X, Y, Z, with qubit 0 slowest. */
  PAULI("Pauli expectations"),
  /** The expectations x, y and z of one qubit. */
  BLOCH("a Bloch vector"),
  /** The Wigner function of qudits of odd d, indexed [z, x]. */
  WIGNER("a Wigner function"),
  /** The means of one qutrit's eight Gell-Mann matrices, in their usual order. */
  GELLMANN("Gell-Mann means");

  private final String title;

  StateForm(String title) {
    this.title = title;
  }

  /** Returns the name used in prose. */
  @Internal
  public String title() {
    return title;
  }

  /** Returns the forms other than a ket and a matrix that a file's words name. */
  static List<StateForm> named(Caption caption) {
    return Stream.of(BLOCH, GELLMANN, PAULI, WIGNER)
        .filter(form -> caption.says(Sign.valueOf(form.name())))
        .toList();
  }

  Remedy.Use option() {
    return Remedy.FORM.with(this);
  }

  /**
   * Returns what is taken for granted when only a heading names this form, since authors differ.
   */
  Optional<String> convention() {
    return switch (this) {
      case WIGNER -> Optional.of("the values are Gross's Wigner function, indexed [z, x]");
      case GELLMANN ->
          Optional.of(
              "the numbers are the means Tr(rho lambda_k) of the Gell-Mann matrices, in their usual order");
      default -> Optional.empty();
    };
  }
}
