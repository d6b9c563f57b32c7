package org.cncphase.plot;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * What the user has chosen about a picture. What is null is left to the picture.
 *
 * @param title the title; empty for none
 * @param xLabel the label of the horizontal axis
 * @param yLabel the label of the vertical axis
 * @param size the width, perhaps with "x" and a height, and a unit: 8.6cm, or 4x3in
 * @param fontSize the size of the labels, in points
 */
public record PageLayout(
    @Nullable Label title,
    @Nullable Label xLabel,
    @Nullable Label yLabel,
    @Nullable String size,
    @Nullable Double fontSize) {
  private static final String NUMBER = "(\\d{1,4}(?:\\.\\d{1,6})?)";
  private static final Pattern SIZE =
      Pattern.compile(NUMBER + "(?: *x *" + NUMBER + ")? *(cm|mm|in|pt)");
  private static final ImmutableMap<String, Double> POINTS =
      ImmutableMap.of("cm", 72 / 2.54, "mm", 72 / 25.4, "in", 72.0, "pt", 1.0);

  /** Refuses sizes that cannot be drawn. */
  public PageLayout {
    if (size != null
        && !Arrays.stream(points(size)).allMatch(side -> side >= 100 && side <= 1500)) {
      throw BadInputException.of("each side of the size must be from 3.6 to 52 cm, not '%s'", size);
    }
    if (fontSize != null && !(fontSize >= 4 && fontSize <= 24)) {
      throw BadInputException.of("the font size must be from 4 to 24, not %s", fontSize);
    }
  }

  /** Returns the layout in which nothing is chosen, but perhaps the size. */
  public static PageLayout ofSize(@Nullable String size) {
    return new PageLayout(null, null, null, size, null);
  }

  private static double[] points(String size) {
    Matcher parts = SIZE.matcher(size.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw BadInputException.of(
          "the size is a width, perhaps a height, and cm, mm, in or pt, such as 8.6cm or 4x3in; not '%s'",
          size);
    }
    double unit = POINTS.getOrDefault(parts.group(3), 1.0);
    return IntStream.rangeClosed(1, parts.group(2) == null ? 1 : 2)
        .mapToDouble(i -> unit * Double.parseDouble(parts.group(i)))
        .toArray();
  }

  /** Returns the width and the height in points, given those that the picture would take. */
  double[] page(double width, double height) {
    double[] given = size == null ? new double[] {width} : points(size);
    // Text shrinks less than the page does, so a narrow picture needs more height.
    return new double[] {
      given[0],
      given.length > 1 ? given[1] : given[0] * height / width + Math.max(0, width - given[0]) / 14
    };
  }

  /** Returns the width in points, given the usual one. */
  double width(double usual) {
    return size == null ? usual : points(size)[0];
  }

  /** Returns the size of the labels on a page of this width. */
  double fontSizeAt(double width) {
    return fontSize != null ? fontSize : Doubles.constrainToRange(width / 44, 8, 13);
  }
}
