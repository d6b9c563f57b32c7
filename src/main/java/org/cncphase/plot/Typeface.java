package org.cncphase.plot;

import com.google.common.io.Resources;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.cncphase.base.BadInputException;

/** The one font, which comes with the program so that it can be embedded, and text set in it. */
final class Typeface {
  static final byte[] FILE = load();
  static final Font FONT = font();

  private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);
  private static final int MAX_CHARACTERS = 120;

  private Typeface() {}

  private static byte[] load() {
    try {
      return Resources.toByteArray(
          Resources.getResource(
              Typeface.class, "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Font font() {
    try {
      return Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(FILE)).deriveFont(13f);
    } catch (FontFormatException | IOException e) {
      throw new IllegalStateException("fonts cannot be loaded", e);
    }
  }

  /** Shortens a text, and puts a question mark for each character that the font lacks. */
  static String shown(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .limit(MAX_CHARACTERS)
        .forEach(
            c ->
                shown.appendCodePoint(
                    FONT.canDisplay(c) && c >= ' ' && Character.isBmpCodePoint(c) ? c : '?'));
    return shown + (text.codePointCount(0, text.length()) > MAX_CHARACTERS ? "..." : "");
  }

  private static Font font(Label.Run run, float size) {
    return FONT.deriveFont(run.level() == Label.Level.BASE ? size : 0.72f * size);
  }

  private static double width(Label.Run run, float size) {
    return font(run, size).getStringBounds(shown(run.text()), MEASURE).getWidth();
  }

  static double width(Label label, float size) {
    return label.runs().stream().mapToDouble(run -> width(run, size)).sum();
  }

  /** Draws a label in black, from the left end of its baseline. */
  static void draw(Graphics2D graphics, Label label, float size, double x, double y) {
    graphics.setPaint(Color.BLACK);
    double at = x;
    for (Label.Run run : label.runs()) {
      if (run.latex() != null && run.text().startsWith("\\")) {
        throw BadInputException.of(
            "a picture cannot set %s; it takes letters, signs, square roots, fractions, subscripts and superscripts",
            run.text());
      }
      double drop =
          switch (run.level()) {
            case BASE -> 0;
            case SUB -> 0.22;
            case SUPER -> -0.38;
          };
      graphics.setFont(font(run, size));
      if (!run.text().isEmpty()) {
        graphics.drawString(shown(run.text()), (float) at, (float) (y + drop * size));
      }
      at += width(run, size);
    }
  }
}
