package org.cncphase.cli;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.io.StateExpression;

/** Checks on the files that a command is asked to write. */
final class Outputs {
  private Outputs() {}

  /** Refuses to write over a file that one of the inputs, each a path or a STATE, names. */
  static void checkNotAnInput(Path file, List<String> inputs) {
    for (String input : inputs) {
      for (String part :
          Iterables.concat(List.of(input), Splitter.onPattern("[,^:]").split(input))) {
        try {
          Optional<Path> source = StateExpression.existing(part);
          if (source.isPresent() && Files.exists(file) && Files.isSameFile(source.get(), file)) {
            throw BadInputException.of(
                "%s: is also an input, which would be lost; choose another name", file);
          }
        } catch (IOException e) {
          throw AtomicFile.refusal(file, e);
        }
      }
    }
  }
}
