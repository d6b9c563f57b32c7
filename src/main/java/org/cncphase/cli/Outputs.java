package org.cncphase.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Sources;
import org.cncphase.report.Text;

/** Checks on the files that a command is asked to write, made before the work starts. */
final class Outputs {
  /** Extensions that promise some format. Any other name is the user's own business. */
  private static final Set<String> KNOWN =
      Set.of(
          "json jsonl csv tsv tex md html xml pdf svg png jpg eps npy npz mat mtx mm xls xlsx h5 yaml yml gz zip pkl"
              .split(" "));

  private Outputs() {}

  /**
   * Refuses a file that cannot be written, is an input, or is named for another format than these.
   */
  static void check(Path file, List<String> inputs, String... formats) {
    AtomicFile.checkWritable(file);
    checkNotAnInput(file, inputs);
    if (KNOWN.stream().anyMatch(e -> Text.hasExtension(file, e) && !List.of(formats).contains(e))) {
      throw BadInputException.of(
          "%s: this command cannot write that format; end the name in .%s",
          file, String.join(" or .", formats));
    }
  }

  /**
   * Refuses to write over a file that one of the inputs names, or into a folder of states, where
   * the next run would take the result for one. Each input is a path or a STATE.
   */
  static void checkNotAnInput(Path file, List<String> inputs) {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      for (Path source : inputs.stream().flatMap(Outputs::sources).toList()) {
        if (Files.isDirectory(source)
            && (isIn(source, file.toAbsolutePath()) || isIn(source, target))) {
          throw BadInputException.of(
              "%s: is in the folder of states, where it is also an input or would become one; choose another folder",
              file);
        }
        for (String input :
            Files.isDirectory(source) ? Sources.filesIn(source) : List.of(source.toString())) {
          if (Files.exists(file) && Files.isSameFile(Path.of(input), file)) {
            throw BadInputException.of(
                "%s: is also an input, which would be lost; choose another name", file);
          }
        }
      }
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  private static boolean isIn(Path folder, Path file) throws IOException {
    Path parent = file.getParent();
    return parent != null && Files.exists(parent) && Files.isSameFile(folder, parent);
  }

  /** Lists what exists among the runs of pieces of a STATE, since a name may hold a separator. */
  private static Stream<Path> sources(String input) {
    int[] cuts =
        IntStream.rangeClosed(-1, input.length())
            .filter(i -> i < 0 || i == input.length() || ",^:".indexOf(input.charAt(i)) >= 0)
            .toArray();
    return IntStream.range(0, cuts.length)
        .boxed()
        .flatMap(
            i ->
                IntStream.range(i + 1, Math.min(cuts.length, i + 12))
                    .mapToObj(j -> input.substring(cuts[i] + 1, cuts[j])))
        .flatMap(part -> Stream.of(part, part.strip()))
        .flatMap(
            part -> Sources.existing(part).map(Sources::located).filter(Files::exists).stream())
        .filter(
            path ->
                !Files.isDirectory(path)
                    || (path.equals(Path.of(input)) && NamedState.isFolder(input)));
  }
}
