package org.cncphase.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.io.Json;
import org.cncphase.plot.Figure;
import picocli.CommandLine.Option;

/** Where a figure goes. */
final class FigureOptions {
  @Option(
      names = "--out",
      order = 1,
      paramLabel = "FILE",
      description = "A picture (.svg, .png) or its numbers (.csv); may be repeated.")
  private List<Path> files = new ArrayList<>();

  /** Refuses a missing or unusable destination before the work starts. */
  void check(boolean printsNumbers, List<String> inputs) {
    if (files.isEmpty() && !printsNumbers) {
      throw new BadInputException("--out FILE is needed, ending in .svg, .png or .csv");
    }
    files.forEach(Figure::check);
    files.forEach(file -> Outputs.checkNotAnInput(file, inputs));
  }

  /** Saves the figure, and prints the document that has these fields, or else the files' names. */
  int save(Figure figure, Subcommand command, AtomicFile.Content<JsonGenerator> fields)
      throws IOException {
    files.forEach(figure::save);
    if (command.json) {
      command.printJson(
          json -> {
            fields.writeTo(json);
            Json.writeStrings(json, "files", Lists.transform(files, Path::toString));
          });
    } else {
      files.forEach(file -> command.print("wrote %s", Text.printable(file.toString())));
    }
    return ExitStatus.ANSWERED;
  }
}
