package org.cncphase.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ensemble;
import org.cncphase.testing.Resources;
import org.cncphase.testing.Samples;

class TextFormsTest {
  /** How a program writes an entry, a row and an array. */
  private record Form(String entry, String between, String row, String betweenRows, String whole) {}

  private static final List<Form> FORMS =
      List.of(
          new Form("(%.18e%+.18ej)", " ", " %s", "\n", "# saved\n%s\n"),
          new Form("%.15g%+.15gi", ",", "%s", "\n", "%s"),
          new Form("%.15f+%.15fi", ",", "%s", "\n", "Run 7, second try\n\n%s\n\n"),
          new Form("%.4f %+.4fi", "   ", "  %s", "\n", "rho =\n\n%s\n"),
          new Form("%.16f + %.16fim", "\t", "%s", "\n", "%s"),
          new Form("%.12f + %.12f*I", ", ", "{%s}", ",\n ", "{%s}"),
          new Form(
              "% .8f%+.8fj",
              " ", "[%s]", "\n ", "Quantum object: isherm = True\nQobj data =\n[%s]"),
          new Form("%.8f%+.8fj  ", ",\n   ", "[%s]", ",\n", "array([%s], dtype=complex64)"),
          new Form("(%.17g,%.17g)", " ", " %s", "\n", "# name: rho\n# type: complex matrix\n%s\n"),
          new Form("[%.17g, %.17g]", ", ", "[%s]", ", ", "[%s]"),
          new Form("{\"re\": %.17g, \"im\": %.17g}", ",", "[%s]", ",", "{\"rho\": [%s]}"),
          new Form("%.6e%+.6ei", " ", "%s", "; ", "rho = [%s];"),
          new Form("%.10f%+.10fi", ";", "%s", "\n", "%s"));

  private static final List<Charset> CHARSETS =
      List.of(
          StandardCharsets.UTF_8,
          StandardCharsets.UTF_16,
          StandardCharsets.UTF_16LE,
          Charset.forName("UTF-32"));

  private static DensityMatrix read(byte[] bytes) throws IOException {
    Path file = Files.createTempFile("state", "");
    try {
      return StateReader.create().read(Files.write(file, bytes));
    } finally {
      Files.delete(file);
    }
  }

  @Property(tries = 700, seed = "1")
  void randomStatesSurviveEveryForm(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Qudits qudits = Samples.system(random);
    boolean ket = random.nextBoolean();
    ComplexMatrix rho =
        (ket || random.nextBoolean() ? Ensemble.HAAR : Ensemble.HILBERT_SCHMIDT)
            .sample(qudits, random)
            .matrix();
    Form form = FORMS.get(random.nextInt(FORMS.size()));
    // A column of a pure state is its ket, times this.
    double scale = ket ? 1 / Math.sqrt(rho.re(1, 1)) : 1;
    BiFunction<Integer, Integer, String> entry =
        (r, c) ->
            String.format(Locale.ROOT, form.entry, scale * rho.re(r, c), scale * rho.im(r, c));
    int size = rho.size();
    boolean asRow = ket && random.nextBoolean();
    String rows =
        IntStream.range(0, asRow ? 1 : size)
            .mapToObj(
                r ->
                    IntStream.range(0, ket && !asRow ? 1 : size)
                        .mapToObj(c -> entry.apply(asRow ? c : r, ket ? 1 : c))
                        .collect(Collectors.joining(form.between)))
            .map(form.row::formatted)
            .collect(Collectors.joining(form.betweenRows));
    if (form.between.equals(";") && random.nextBoolean()) {
      rows = rows.replace('.', ',');
    }
    String text = form.whole.formatted(random.nextBoolean() ? rows : rows.toUpperCase(Locale.ROOT));
    text =
        (random.nextBoolean() ? "\ufeff" : "")
            + text.replace("\n", List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
    DensityMatrix state =
        read(
            text.replace('-', random.nextBoolean() ? '-' : '\u2212')
                .getBytes(CHARSETS.get(random.nextInt(CHARSETS.size()))));
    assertThat(state.matrix().distance(rho)).as(text).isLessThan(1e-11 + state.uncertainty());
    assertThat(state.uncertainty()).isLessThan(3e-3);
  }

  @Property(tries = 1500, seed = "2")
  void mutatedFilesGiveAStateOrARefusal(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<Path> files = samples();
    byte[] bytes = Files.readAllBytes(files.get(random.nextInt(files.size())));
    for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
      int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(200, bytes.length));
      switch (random.nextInt(5)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at + 1);
        case 1 -> bytes[at] = (byte) random.nextInt(256);
        case 2 -> bytes[at] = (byte) "[]{}(),;'\"\n*^#".charAt(random.nextInt(14));
        default -> bytes[at] = bytes[random.nextInt(bytes.length)];
      }
    }
    try {
      assertThat(read(bytes).matrix().trace()).isCloseTo(1, within(1e-9));
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage()).hasSizeLessThan(500).doesNotContain("Exception");
    }
  }

  private static List<Path> samples() throws IOException {
    try (Stream<Path> labelled = Files.list(Resources.path("misread"))) {
      return Stream.concat(StateReaderTest.sameState().stream(), labelled.sorted()).toList();
    }
  }
}
