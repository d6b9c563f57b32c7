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
 * @param complete whether they are the terms of a sum, so that a label that is missing has the
 *     value 0
 * @param presumed the d that their signs were read for, or 0: it is 2 for the kets |+> and |->, and
 *     otherwise omega was exp(2 pi i / d)
 */
public record Caption(
    String context,
    List<String> labels,
    List<String> rowLabels,
    boolean text,
    boolean complete,
    int presumed) {
  /** The name of a last column of error bars. */
  static final String ERRORS =
      "(?:(?:(?:std|standard|stat)[._ ]*+|\\w+_)?err(?:or)?s?(?:[_ ]?bars?)?|(?:std|standard)[._ ]*+(?:dev\\w*+)?|sigma|unc\\w*+|s[ed]m?|delta|ci\\d*+|\\+/?-)";

  private static final Pattern ERROR_COLUMN =
      Pattern.compile("(?im)\\w[\",;\\t ]++" + ERRORS + "[\" ]*+$");

  static final Caption NONE = new Caption("", List.of(), List.of(), false);

  static Caption of(List<String> labels, List<String> rowLabels) {
    return new Caption("", labels, rowLabels, true);
  }

  /** Creates the caption of numbers that are no formula. */
  public Caption(String context, List<String> labels, List<String> rowLabels, boolean text) {
    this(context, labels, rowLabels, text, false, 0);
  }

  /** Returns the caption with more words before its own. */
  Caption under(String words, boolean asText) {
    return new Caption(
        words + "\n" + context, labels, rowLabels, asText || text, complete, presumed);
  }

  Caption presuming(int d) {
    return new Caption(context, labels, rowLabels, text, complete, d);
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
