package org.cncphase.plot;

import com.lowagie.text.Document;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.FontMapper;
import com.lowagie.text.pdf.PdfWriter;
import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.GlyphVector;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import javax.imageio.ImageIO;

/** Turns a drawing into the bytes of each picture format. */
final class Canvases {
  private static final double PNG_PIXELS = 1710;

  private Canvases() {}

  static byte[] png(Drawing drawing, PageLayout layout) throws IOException {
    double[] page = drawing.page(layout);
    double scale = Math.min(PNG_PIXELS / page[0], 4 * PNG_PIXELS / page[1]);
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(scale * page[0]), (int) (scale * page[1]), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.scale(scale, scale);
    drawing.paint(graphics, layout);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  static byte[] svg(Drawing drawing, PageLayout layout) throws IOException {
    double[] page = drawing.page(layout);
    VectorGraphics2D graphics =
        new VectorGraphics2D() {
          // The library strokes rotated text, which leaves the letters hollow.
          @Override
          public void drawGlyphVector(GlyphVector glyphs, float x, float y) {
            fill(glyphs.getOutline(x, y));
          }
        };
    drawing.paint(graphics, layout);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new SVGProcessor()
        .getDocument(graphics.getCommands(), new PageSize(page[0], page[1]))
        .writeTo(bytes);
    // The library takes the units for millimetres, and points to a DTD on the web.
    String unit = layout.size() == null ? "" : "pt";
    return bytes
        .toString(StandardCharsets.UTF_8)
        .replaceFirst("<!DOCTYPE[^>]*>\\s*", "")
        .replaceFirst(
            "(<svg[^>]*? )height=\"[^\"]*\"", "$1height=\"" + (float) page[1] + unit + "\"")
        .replaceFirst("(<svg[^>]*? )width=\"[^\"]*\"", "$1width=\"" + (float) page[0] + unit + "\"")
        .replaceAll(
            "(<text [^>]*?font-family:)&quot;[^&]*&quot;;",
            "$1'DejaVu Sans',Verdana,sans-serif;white-space:pre;")
        .getBytes(StandardCharsets.UTF_8);
  }

  static byte[] pdf(Drawing drawing, PageLayout layout) throws IOException {
    double[] page = drawing.page(layout);
    BaseFont embedded =
        BaseFont.createFont(
            "DejaVuSans.ttf", BaseFont.IDENTITY_H, BaseFont.EMBEDDED, true, Typeface.FILE, null);
    FontMapper only =
        new FontMapper() {
          @Override
          public BaseFont awtToPdf(Font font) {
            return embedded;
          }

          @Override
          public Font pdfToAwt(BaseFont font, int size) {
            return Typeface.FONT.deriveFont((float) size);
          }
        };
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Document document = new Document(new Rectangle((float) page[0], (float) page[1]));
    PdfWriter writer = PdfWriter.getInstance(document, bytes);
    document.open();
    Graphics2D graphics =
        writer.getDirectContent().createGraphics((float) page[0], (float) page[1], only);
    drawing.paint(graphics, layout);
    graphics.dispose();
    document.close();
    return bytes.toByteArray();
  }
}
