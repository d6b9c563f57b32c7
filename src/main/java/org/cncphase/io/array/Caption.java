package org.cncphase.io.array;

import java.util.List;
import java.util.regex.Pattern;

/**
 * What a file says about its numbers.
 *
 * @param context the array's name, and the text at the start and at the end of the file; empty for
 *     a binary array with no name
 * @param labels the label of each index of the last axis, without quotes or brackets; or none
 * @param rowLabels the same for the first axis of a table that has both
 * @param text whether the numbers were written as text
 */
public record Caption(String context, List<String> labels, List<String> rowLabels, boolean text) {
  /** The name of a last column of error bars. */
  static final String ERRORS =
      "(?:(?:(?:std|standard|stat)[._ ]*+|\\w+_)?err(?:or)?s?(?:[_ ]?bars?)?|(?:std|standard)[._ ]*+(?:dev\\w*+)?|sigma|unc\\w*+|s[ed]m?|delta|ci\\d*+|\\+/?-)";

  private static final Pattern ERROR_COLUMN =
      Pattern.compile("(?im)\\w[\",;\\t ]++" + ERRORS + "[\" ]*+$");

  static final Caption NONE = new Caption("", List.of(), List.of(), false);

  static Caption of(List<String> labels, List<String> rowLabels) {
    return new Caption("", labels, rowLabels, true);
  }

  /** Returns whether a header names its last column as error bars. */
  public boolean namesErrorColumn() {
    return mentions(ERROR_COLUMN);
  }

  /** Returns whether the context holds a match of a pattern. */
  public boolean mentions(Pattern pattern) {
    return pattern.matcher(context).find();
  }
}
