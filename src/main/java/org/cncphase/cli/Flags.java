package org.cncphase.cli;

import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The library's messages name its own methods. This puts the command line's options in their place.
 */
final class Flags {
  private static final ImmutableMap<String, String> OPTIONS =
      ImmutableMap.<String, String>builder()
          .put("withProjection", "--project")
          .put("withForm", "--as")
          .put("withLittleEndian", "--little-endian")
          .put("Ket.keep", "--keep")
          .put("withDimension", "-d")
          .put("withPrecision", "--precision")
          .put("withMethod", "--method")
          .put("withAlgorithm", "--method")
          .put("withModels", "--models")
          .put("withTimeLimit", "--time-limit")
          .put("withSystematic", "--systematic")
          .put("withTarget", "--target")
          .put("a Certifier", "'cnc certify'")
          .put("closedForms", "--exact")
          .put("withMagicNoise", "--magic-noise")
          .put("withMaxSamples", "--max-samples")
          .put("withBlockSize", "--block-size")
          .put("Study.resuming", "--resume")
          .put("Question.given", "--given")
          .put("Dialect.TSIM", "--dialect tsim")
          .put("raise epsilon", "raise --epsilon")
          .put("an Evaluator", "'cnc estimate'")
          .put("the table of gates", "'cnc gates'")
          .put("the size or the font size", "--size or --font-size")
          .put("; local noise keeps", "; --local-noise keeps")
          .put(" -Xmx", " CNC_JAVA_OPTS=-Xmx")
          .buildOrThrow();

  private static final Pattern NAME =
      Pattern.compile(
          OPTIONS.keySet().stream()
              .map(Pattern::quote)
              .collect(Collectors.joining("|", "(", ")(?:\\(([\\w.+-]++)\\))?")));

  private Flags() {}

  /** Returns a message of the library as the command line prints it. */
  static String in(@Nullable String message) {
    return NAME.matcher(String.valueOf(message))
        .replaceAll(
            name ->
                OPTIONS.get(name.group(1))
                    + (name.group(2) == null ? "" : " " + name.group(2).toLowerCase(Locale.ROOT)));
  }
}
