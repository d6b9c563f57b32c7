package org.cncphase.plot;

import com.google.common.base.Throwables;
import com.google.common.io.MoreFiles;
import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.font.GlyphVector;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Csv;
import org.jfree.chart.JFreeChart;

/** A picture with the numbers behind it, which can be saved as SVG, PNG or CSV. */
public final class Figure {
  private static final int PNG_SCALE = 3;

  private final Supplier<Drawing> drawing;
  private final List<List<?>> table;

  /** A chart with its size in points. */
  record Drawing(JFreeChart chart, int width, int height) {}

  Figure(Supplier<Drawing> drawing, List<List<?>> table) {
    this.drawing = drawing;
    this.table = table;
  }

  /** Refuses a file that {@link #save} could not write. */
  public static void check(Path file) {
    extension(file);
    AtomicFile.checkWritable(file);
  }

  private static String extension(Path file) {
    String extension = MoreFiles.getFileExtension(file).toLowerCase(Locale.ROOT);
    if (!Set.of("svg", "png", "csv").contains(extension)) {
      throw BadInputException.of("%s: the name must end in .svg, .png or .csv", file);
    }
    return extension;
  }

  /** Saves in the format that the file's extension names. */
  public void save(Path file) {
    String extension = extension(file);
    if (extension.equals("csv")) {
      AtomicFile.writeText(
          file, writer -> writer.write(table.stream().map(Csv::row).collect(Collectors.joining())));
      return;
    }
    try {
      Drawing picture = drawing.get();
      AtomicFile.writeBytes(
          file, stream -> stream.write(extension.equals("svg") ? svg(picture) : png(picture)));
    } catch (LinkageError | InternalError | RuntimeException e) {
      String cause = Throwables.getStackTraceAsString(e);
      if (!cause.contains("sun.font")
          && !cause.contains("Fontconfig")
          && !(e instanceof UnsatisfiedLinkError)) {
        throw e;
      }
      throw new BadInputException(
          "this Java has no fonts to draw with; install fontconfig and a font, or save a .csv");
    }
  }

  private static byte[] png(Drawing picture) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(
        picture.chart.createBufferedImage(
            PNG_SCALE * picture.width,
            PNG_SCALE * picture.height,
            picture.width,
            picture.height,
            null),
        "png",
        bytes);
    return bytes.toByteArray();
  }

  private static byte[] svg(Drawing picture) throws IOException {
    VectorGraphics2D graphics =
        new VectorGraphics2D() {
          // The library strokes rotated text, which leaves the letters hollow.
          @Override
          public void drawGlyphVector(GlyphVector glyphs, float x, float y) {
            fill(glyphs.getOutline(x, y));
          }
        };
    picture.chart.draw(graphics, new Rectangle2D.Double(0, 0, picture.width, picture.height));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new SVGProcessor()
        .getDocument(graphics.getCommands(), new PageSize(picture.width, picture.height))
        .writeTo(bytes);
    // The library takes the units for millimetres, and points to a DTD on the web.
    return bytes
        .toString(StandardCharsets.UTF_8)
        .replaceFirst("<!DOCTYPE[^>]*>\\s*", "")
        .replaceFirst("(<svg[^>]*? )height=\"[^\"]*\"", "$1height=\"" + picture.height + "\"")
        .replaceFirst("(<svg[^>]*? )width=\"[^\"]*\"", "$1width=\"" + picture.width + "\"")
        .getBytes(StandardCharsets.UTF_8);
  }
}
