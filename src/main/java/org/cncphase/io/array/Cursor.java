package org.cncphase.io.array;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;

/** A position in a range of text, and refusals that name it. */
final class Cursor {
  final String text;
  final int end;
  int at;

  Cursor(String text, int from, int end) {
    this.text = text;
    this.end = end;
    at = Math.min(from, end);
  }

  Cursor(String text) {
    this(text, 0, text.length());
  }

  /** Returns the character here, or 0 at the end. */
  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return at + ahead < end ? text.charAt(at + ahead) : 0;
  }

  boolean accept(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  boolean accept(String expected) {
    boolean found = at + expected.length() <= end && text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  /** Moves past a match of the pattern that starts here, if there is one. */
  boolean accept(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, end);
    boolean found = matcher.lookingAt();
    at = found ? matcher.end() : at;
    return found;
  }

  /** Skips spaces and tabs; returns whether there were any. */
  boolean skipBlanks() {
    return skipAny(" \t");
  }

  boolean skipAny(String characters) {
    int start = at;
    while (at < end && characters.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at > start;
  }

  /** Returns the index of the end of this line. */
  int lineEnd() {
    int index = text.indexOf('\n', at);
    return index < 0 || index > end ? end : index;
  }

  BadInputException error(String what) {
    long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
    String near = text.substring(at, Math.min(lineEnd(), at + 24)).strip();
    if (near.startsWith("..") || near.startsWith("<<")) {
      return BadInputException.of(
          "line %d: the print is incomplete, shortened with '...'; save the array with numpy.save",
          line);
    }
    return BadInputException.of(
        "line %d: %s at %s", line, what, near.isEmpty() ? "the end of the line" : "'" + near + "'");
  }
}
