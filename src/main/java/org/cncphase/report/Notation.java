package org.cncphase.report;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.PauliValue;
import org.cncphase.measured.Quantity;
import org.cncphase.plot.Tex;

/** Writes operators and numbers as plain text or as LaTeX. */
public enum Notation {
  TEXT,
  LATEX;

  /** The most characters of a closed form that is set as one fraction, which no line can break. */
  private static final int FRACTION = 24;

  /** Qubits get a letter each. Other qudits are listed by number, after the phase of T_a. */
  String operator(PauliLabel label) {
    int d = label.qudits().d();
    int n = label.qudits().n();
    if (d == 2) {
      return PauliText.letters(label);
    }
    // Modulo d, -1/2 is (d - 1) / 2.
    long phase =
        IntStream.range(0, n).mapToLong(k -> (long) label.z(k) * label.x(k)).sum() * (d / 2) % d;
    String text = (phase == 0 ? "" : phase == 1 ? "w*" : "w^" + phase + "*") + label;
    return this == TEXT
        ? text
        : text.replaceAll("(" + PauliText.AXIS + ")(\\d++)", "$1_{$2}")
            .replaceAll("\\^(\\d++)", "^{$1}")
            .replace("w", "\\omega ")
            .replace("*", "");
  }

  /** Defines the operators and the quantities that are written for a system. */
  String legend(int d) {
    if (d == 2) {
      return "The leftmost letter of an operator acts on qubit 0.";
    }
    String text =
        "An operator is the matrix product as written, and qudit 0 is the leftmost tensor factor.\n"
            + "$X_k$ takes level j of qudit k to $j+1$, and $Z_k$ multiplies it by $\\omega^j$, where $\\omega = \\exp(2\\pi i/"
            + d
            + ")$.\n"
            + "$A=s$ says that $A$ has the eigenvalue $\\omega^s$, and $P(A=s)$ is the probability of that.";
    return this == LATEX
        ? text
        : text.replace("\\omega", "w").replace("\\pi", " pi").replaceAll("[$_\\\\]", "");
  }

  /** Writes what a point says of one operator: a sign for qubits, and otherwise its outcome. */
  String statement(PauliValue statement) {
    return statement.label().qudits().d() == 2
        ? (statement.value() == 0 ? "+" : "-") + operator(statement.label())
        : operator(statement.label()) + "=" + statement.value();
  }

  /** Writes the expectation of a qubit operator, or else the probability of an outcome. */
  String quantity(PauliValue event, boolean permuted) {
    String inner = event.label().qudits().d() == 2 ? operator(event.label()) : statement(event);
    if (permuted) {
      return "[" + inner + "]";
    }
    return event.label().qudits().d() > 2
        ? "P(" + inner + ")"
        : this == TEXT ? "<" + inner + ">" : "\\langle " + inner + " \\rangle";
  }

  /** Writes the mean of something that was measured. */
  String quantity(Quantity measured) {
    if (measured instanceof Quantity.Pauli pauli) {
      return quantity(new PauliValue(pauli.label(), 0), false);
    }
    if (measured instanceof Quantity.Outcome outcome) {
      return "P(" + statement(outcome.event()) + ")";
    }
    String name = measured.toString();
    return this == TEXT
        ? name.replaceFirst("^O.*", "<$0>")
        : name.replaceFirst("O\\[(.*)]", "\\\\langle O_{$1} \\\\rangle")
            .replaceFirst("(..) rho\\[(.*)]", "\\\\operatorname{$1} \\\\rho_{$2}");
  }

  /** Defines quantities of the same kind as this one. */
  String legend(Quantity measured) {
    return measured instanceof Quantity.Entry
        ? "Rows and columns count from 0."
        : measured instanceof Quantity.Operator
            ? "The operators count from 0."
            : legend(measured.qudits().d());
  }

  /** Writes a closed form. */
  String formula(String text) {
    return this == TEXT ? text : String.join(" ", Tex.formula(text, FRACTION));
  }

  /** Writes words that come from a file. */
  String text(String words) {
    return this == TEXT ? Text.printable(words) : Tex.text(Text.printable(words));
  }

  /** Writes a figure, or two bounds. */
  String figures(String text) {
    return this == TEXT ? text : Tex.figures(text);
  }

  /** Marks mathematics within a sentence. */
  String math(String text) {
    return this == TEXT ? text : "$" + text + "$";
  }

  public static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
