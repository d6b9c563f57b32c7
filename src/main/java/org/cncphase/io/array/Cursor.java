package org.cncphase.io.array;

import com.google.common.base.Ascii;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;

/** A position in a range of text, and refusals that name it. */
final class Cursor {
  final String text;
  final int end;
  int at;

  /** A text of the same length that has all the line ends. */
  private final String lines;

  private Cursor(String text, String lines, int from, int end) {
    this.text = text;
    this.lines = lines;
    this.end = end;
    at = Math.min(from, end);
  }

  Cursor(String text, int from, int end) {
    this(text, text, from, end);
  }

  Cursor(String text) {
    this(text, 0, text.length());
  }

  /** Returns a cursor on a range of the same text. */
  Cursor range(int from, int to) {
    return new Cursor(text, lines, from, to);
  }

  Cursor copy() {
    return range(at, end);
  }

  /** Returns a cursor to which line ends are blanks. */
  Cursor onOneLine() {
    return new Cursor(text.replace('\n', ' '), lines, at, end);
  }

  /** Returns the text from here on. */
  String rest() {
    return text.substring(at, end);
  }

  /** Returns the start of this line, for a message. */
  String brief() {
    return Ascii.truncate(text.substring(at, start().lineEnd()).strip(), 40, "...");
  }

  /** Returns a matcher on the text from here on. */
  Matcher matcher(Pattern pattern) {
    return pattern.matcher(text).region(at, end);
  }

  boolean sees(Pattern pattern) {
    return matcher(pattern).lookingAt();
  }

  /** Returns the number of this line, by counting. */
  int line() {
    return 1 + (int) lines.chars().limit(at).filter(c -> c == '\n').count();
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
    Matcher matcher = matcher(pattern);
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
    int index = at;
    while (index < end && text.charAt(index) != '\n') {
      index++;
    }
    return index;
  }

  /** Returns the start of this line, which is enough to tell its kind. */
  Cursor start() {
    return range(at, Math.min(end, at + 2000));
  }

  BadInputException error(String what) {
    int line = line();
    String near = text.substring(at, Math.min(start().lineEnd(), at + 24)).strip();
    if (near.startsWith("..") || near.startsWith("<<")) {
      return BadInputException.of(
          "line %d: the print is incomplete, shortened with '...'; save the array with numpy.save",
          line);
    }
    return BadInputException.of(
        "line %d: %s at %s", line, what, near.isEmpty() ? "the end of the line" : "'" + near + "'");
  }
}
