package org.cncphase.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Locale;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;

/** The words of the command line, and of Python, for the remedies that the library advises. */
final class Flags {
  private Flags() {}

  /** Standard error of a call from Python, whose user gives keywords. */
  static final class ForPython extends PrintWriter {
    ForPython(Writer text) {
      super(text);
    }
  }

  /** Returns a message, a refusal or a text in the words of whoever reads this standard error. */
  static String spell(Object message, PrintWriter err) {
    return Message.of("%s", message).spelled(use -> words(use, err instanceof ForPython));
  }

  static String words(Remedy.Use use, boolean python) {
    String name = use.remedy().name().toLowerCase(Locale.ROOT);
    String value = use.value().toLowerCase(Locale.ROOT);
    return switch (use.remedy()) {
      case CERTIFY, ESTIMATE, PLAN -> python ? name + "()" : "'cnc " + name + "'";
      case GATES -> python ? "command('gates')" : "'cnc gates'";
      case HEAP -> "CNC_JAVA_OPTS=" + use;
      case PROJECT, LITTLE_ENDIAN, EXACT, INDEPENDENT -> option(name, python ? "True" : "", python);
      case DIMENSION -> python ? "d=" : "-d";
      case FORM -> option(python ? name : "as", value, python);
      case ALGORITHM -> option("method", value, python);
      case TSIM -> option("dialect", name, python);
      default -> option(name, value, python);
    };
  }

  private static String option(String name, String value, boolean python) {
    return python
        ? name + "=" + (value.matches("[a-z]+") ? "'" + value + "'" : value)
        : ("--" + name.replace('_', '-') + " " + value).strip();
  }
}
