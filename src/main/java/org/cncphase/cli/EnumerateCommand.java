package org.cncphase.cli;

import java.nio.file.Path;
import java.util.List;
import org.cncphase.algebra.Qudits;
import org.cncphase.io.Json;
import org.cncphase.io.PointExport;
import org.cncphase.phasespace.Enumerator;
import org.cncphase.phasespace.Family;
import org.cncphase.phasespace.PointCount;
import org.cncphase.report.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code enumerate}. */
@Command(
    description = "Count the CNC points, or write them to a file.",
    footer = {
      "  cnc enumerate -d 3 -n 2 --points all",
      "  cnc enumerate -d 2 -n 2 --out vertices.mtx"
    })
final class EnumerateCommand extends Subcommand {
  @Mixin private SystemOptions system = new SystemOptions();

  @Option(
      names = "--points",
      paramLabel = "FAMILY",
      description = "vertices (default), all or stabilizer.")
  private Family family = Family.VERTICES;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "The coefficient matrix as Matrix Market if FILE ends in .mtx or .mm, else JSON Lines.")
  private @Nullable Path output;

  @Override
  int run() {
    Qudits qudits = system.qudits();
    Enumerator points = Enumerator.of(qudits, family);
    PointCount count = points.count();
    if (output != null) {
      Outputs.check(output, List.of(), "jsonl", "json", "mtx", "mm");
      PointExport.checkSize(count);
      if (Text.hasExtension(output, "mtx") || Text.hasExtension(output, "mm")) {
        PointExport.writeMatrixMarket(output, qudits, points);
      } else {
        PointExport.writeJsonLines(output, points);
      }
    }
    String kind =
        switch (family) {
          case ALL -> Text.format("CNC points on %,d sets", count.sets());
          case VERTICES -> "vertices";
          case STABILIZER -> "stabilizer states";
        };
    return answer(
        Json.of(qudits)
            .put("points", count.points())
            .putIf(family == Family.ALL, "sets", count.sets()),
        List.of(Text.format("%s: %,d %s", qudits, count.points(), kind)));
  }
}
