package org.cncphase.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.cncphase.algebra.Lines;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.PackedPoint;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.PointCount;

/** Writes the points of a family to a file as they are enumerated. */
@Internal
public final class PointExport {
  private static final long MAX_POINTS = 200_000_000;

  private PointExport() {}

  /** Refuses a family that no disk would hold. */
  public static void checkSize(PointCount count) {
    if (count.points().compareTo(BigInteger.valueOf(MAX_POINTS)) > 0) {
      throw BadInputException.of(
          "%,d points are too many to write; the limit is %,d", count.points(), MAX_POINTS);
    }
  }

  /** Writes JSON Lines: one point a line, in the form that an analysis uses. */
  public static void writeJsonLines(Path file, Enumerator points) {
    write(file, points, writer -> {}, (writer, point) -> Json.of(point).writeTo(writer));
  }

  /**
   * Writes the coefficient matrix as Matrix Market, one column a point. The first row is the trace;
   * then each line a has the rows p_a(s) - p_a(d-1) for s from 0 to d - 2.
   */
  public static void writeMatrixMarket(Path file, Qudits qudits, Enumerator points) {
    Lines lines = Lines.of(qudits);
    // The header states the number of entries, which takes a pass of its own.
    long[] totals = new long[2];
    points.forEach(
        point -> {
          totals[0]++;
          totals[1] += entries(lines, point).length;
        });
    long[] column = new long[1];
    write(
        file,
        points,
        writer -> {
          writer.write("%%MatrixMarket matrix coordinate integer general\n");
          writeRowNames(writer, lines);
          writer.write(qudits.labelCount() + " " + totals[0] + " " + totals[1] + "\n");
        },
        (writer, point) -> {
          column[0]++;
          for (int entry : entries(lines, point)) {
            writer.write(Math.abs(entry) + " " + column[0] + (entry < 0 ? " -1\n" : " 1\n"));
          }
        });
  }

  private static void writeRowNames(Writer writer, Lines lines) throws IOException {
    int d = lines.d();
    writer.write("% Each column is a point of " + lines.qudits() + ".\n");
    writer.write(
        "% p(a=s) is the probability of outcome s when T_a is measured.\n% row 1: trace\n");
    for (int row = 0; row < lines.count() * (d - 1); row++) {
      PauliValue outcome = lines.statement(row / (d - 1) * d + row % (d - 1));
      writer.write(
          "% row "
              + (row + 2)
              + ": p("
              + outcome
              + ") - p("
              + outcome.label()
              + "="
              + (d - 1)
              + ")\n");
    }
  }

  /** Returns the rows of a column's nonzero entries, each with the sign of its entry. */
  private static int[] entries(Lines lines, PhasePoint point) {
    int d = lines.d();
    IntStream.Builder rows = IntStream.builder().add(1);
    int[] events = PackedPoint.of(point).events(lines);
    Arrays.sort(events);
    for (int event : events) {
      int first = event / d * (d - 1) + 2;
      if (event % d < d - 1) {
        rows.add(first + event % d);
      } else {
        IntStream.range(first, first + d - 1).forEach(row -> rows.add(-row));
      }
    }
    return rows.build().toArray();
  }

  private interface PointWriter {
    void write(Writer writer, PhasePoint point) throws IOException;
  }

  private static void write(
      Path file, Enumerator points, AtomicFile.Content<Writer> header, PointWriter each) {
    AtomicFile.writeText(
        file,
        writer -> {
          header.writeTo(writer);
          points.forEach(
              point -> {
                try {
                  each.write(writer, point);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
        });
  }
}
