package org.cncphase.plot;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableSet;
import com.google.common.io.MoreFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Csv;

/** A picture with the numbers behind it. */
public final class Figure {
  private static final ImmutableSet<String> FORMATS =
      ImmutableSet.of("pdf", "svg", "png", "csv", "tex", "md");

  private final Supplier<Drawing> drawing;
  private final List<List<?>> numbers;
  private final Table table;

  /** Takes the numbers in full for CSV, and as a person reads them for LaTeX and Markdown. */
  Figure(Supplier<Drawing> drawing, List<List<?>> numbers, Table table) {
    this.drawing = drawing;
    this.numbers = numbers;
    this.table = table;
  }

  /** Refuses a file that {@link #save} could not write. */
  public static void check(Path file) {
    extension(file);
    AtomicFile.checkWritable(file);
  }

  private static String extension(Path file) {
    String extension = MoreFiles.getFileExtension(file).toLowerCase(Locale.ROOT);
    if (!FORMATS.contains(extension)) {
      throw BadInputException.of(
          "%s: the name must end in .pdf, .svg, .png, .csv, .tex or .md", file);
    }
    return extension;
  }

  /** Saves in the format that the file's extension names. */
  public void save(Path file, PageLayout layout) {
    String extension = extension(file);
    if (extension.equals("csv")) {
      AtomicFile.writeText(
          file,
          writer -> writer.write(numbers.stream().map(Csv::row).collect(Collectors.joining())));
    } else if (Table.FORMATS.contains(extension)) {
      table.save(file, layout);
    } else {
      savePicture(file, extension, layout);
    }
  }

  private void savePicture(Path file, String extension, PageLayout layout) {
    try {
      Drawing picture = drawing.get();
      AtomicFile.writeBytes(
          file,
          stream ->
              stream.write(
                  switch (extension) {
                    case "pdf" -> Canvases.pdf(picture, layout);
                    case "svg" -> Canvases.svg(picture, layout);
                    default -> Canvases.png(picture, layout);
                  }));
    } catch (LinkageError | InternalError | RuntimeException e) {
      if (!(e instanceof LinkageError)
          && !Throwables.getStackTraceAsString(e).contains("sun.font")) {
        throw e;
      }
      throw new BadInputException(
          "this Java cannot draw text; install fontconfig and a font, or save a .csv");
    }
  }
}
