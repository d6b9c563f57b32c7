package org.cncphase.cli;

import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;

/** Writes operators and numbers as plain text or as LaTeX. */
enum Notation {
  TEXT,
  LATEX;

  /** Qubits get a letter each; other qudits are listed by number, as circuits name them. */
  String operator(PauliLabel label) {
    if (label.qudits().d() == 2) {
      return IntStream.range(0, label.qudits().n())
          .mapToObj(k -> String.valueOf("IXZY".charAt(2 * label.z(k) + label.x(k))))
          .collect(Collectors.joining());
    }
    return this == TEXT
        ? label.toString()
        : label
            .toString()
            .replaceAll("([XZ])(\\d++)", "$1_{$2}")
            .replaceAll("\\^(\\d++)", "^{$1}")
            .replace("*", "");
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

  /** Writes a closed form. */
  String formula(String text) {
    return this == TEXT
        ? text
        : text.replaceAll("sqrt\\((\\d++)\\)", "\\\\sqrt{$1}")
            .replace("cos", "\\cos")
            .replace("pi", "\\pi")
            .replace("*", " ");
  }

  /** Marks mathematics within a sentence. */
  String math(String text) {
    return this == TEXT ? text : "$" + text + "$";
  }

  static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
