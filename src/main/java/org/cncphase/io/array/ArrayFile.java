package org.cncphase.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Ascii;
import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Archive;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Format;
import org.cncphase.io.source.Limits;

/**
 * What a file holds: arrays by name, a sequence of them, or counts. Each is read when asked for.
 */
public final class ArrayFile {
  private static final Pattern OCTAVE =
      Pattern.compile("(?m)^[#%] name: (\\w++) *+\\n[#%] type: (.*+)(\\n[#%] ndims: )?");
  private static final Pattern CIRQ =
      Pattern.compile(
          "(?m)^(?:qubits: \\(.*+|(phase:))\\s++(?:output vector|final density matrix):");
  private static final Pattern OPERATOR =
      Pattern.compile(
          "(?:(?:[, ]|\\\\q?quad){1,20}+\\n?|(?<!\\w))[AEKM]_?(?:\\d{1,4}+|\\{\\d{1,4}+}) *+=");

  private final Content content;
  private final Consumer<String> notes;
  private final Map<String, Supplier<NumberArray>> arrays;

  /** The text of a text file, or of each sheet of a workbook. */
  private final Map<String, Supplier<String>> texts = new LinkedHashMap<>();

  /** What an archive's member header.txt says of all its arrays. */
  private String header = "";

  public ArrayFile(Content content, Consumer<String> notes) {
    this.content = content;
    this.notes = notes;
    if (!content.format().isBinary()) {
      texts.put("", content::text);
    }
    byte[] bytes = content.bytes();
    arrays =
        switch (content.format()) {
          case NPY -> Map.of("", () -> NpyFormat.read(bytes));
          case MAT -> MatFormat.read(bytes);
          case HDF5 -> Hdf5Format.read(bytes, Format.hdf5Start(bytes), notes);
          case ZIP -> archive(Archive.of(bytes));
          case MATRIX_MARKET -> Map.of("", () -> MatrixMarket.read(content.text()));
          case OCTAVE -> octave();
          case CIRQ_RESULT -> Map.of("", () -> one(factors()));
          case JSON, ANALYSIS, THRESHOLD, CERTIFICATION -> json(content.text());
          default -> Maps.transformValues(texts, this::text);
        };
  }

  private Supplier<NumberArray> text(Supplier<String> text) {
    return () -> new Document(text.get()).read(TextArrays::read, notes);
  }

  private Map<String, Supplier<NumberArray>> archive(Archive zip) {
    if (zip.names().contains("xl/workbook.xml")) {
      texts.putAll(XlsxFormat.sheets(content.bytes(), zip));
      return Maps.transformValues(texts, this::text);
    }
    if (zip.names().contains("header.txt")) {
      header = Ascii.truncate(new String(zip.get("header.txt"), ISO_8859_1), 2000, "");
    }
    return NpyFormat.readArchive(zip);
  }

  private Map<String, Supplier<NumberArray>> json(String text) {
    // What is wrong in the text is said only if the array is asked for, since it may hold counts.
    try {
      Optional<NumberArray> labelled = whole(part -> DictionaryText.read(part, false));
      return labelled.isPresent() ? Map.of("", labelled::get) : JsonArrays.read(text);
    } catch (BadInputException e) {
      return Map.of("", NamedArrays.refused(e));
    }
  }

  private Optional<NumberArray> whole(Function<Document, Optional<NumberArray>> parser) {
    Document document = new Document(content.text());
    return document.part(parser).map(array -> document.read(all -> array, notes));
  }

  private Map<String, Supplier<NumberArray>> octave() {
    Map<String, Supplier<NumberArray>> found = new LinkedHashMap<>();
    Document document = new Document(content.text());
    List<MatchResult> names = headings(document.restAsWritten(), OCTAVE);
    Streams.forEachPair(
        names.stream(),
        document.sections(names).stream(),
        (name, section) -> {
          if (name.group(2).endsWith("matrix")) {
            found.merge(
                name.group(1),
                name.group(2).matches("(float )?(complex )?matrix") && name.group(3) == null
                    ? () -> section.read(BareText::read, notes)
                    : NamedArrays.refused(
                        "of Octave's text format only full two-dimensional matrices are read; use save -v7"),
                (a, b) ->
                    NamedArrays.refused(
                        "several fields are called %1$s; use save -v7, and choose one as FILE:s.%1$s"
                            .formatted(name.group(1))));
          }
        });
    found.replaceAll((name, array) -> Suppliers.memoize(array::get));
    return found;
  }

  private static List<MatchResult> headings(Cursor text, Pattern heading) {
    List<MatchResult> found = text.matcher(heading).results().limit(Limits.MAX_ARRAYS + 1).toList();
    Limits.checkArrays(found.size());
    return found;
  }

  private static NumberArray one(List<NumberArray> factors) {
    if (factors.size() > 1) {
      throw new BadInputException("it is a product of several states, where one array is needed");
    }
    return factors.get(0);
  }

  /** Reads the factors of a result that Cirq has printed, without its global phase. */
  public List<NumberArray> factors() {
    Document document = new Document(content.text());
    List<MatchResult> names = headings(document.rest(), CIRQ);
    Iterator<String> lists =
        content.textWithLetters().lines().filter(line -> line.startsWith("qubits: (")).iterator();
    List<NumberArray> factors = new ArrayList<>();
    Streams.forEachPair(
        names.stream(),
        document.sections(names).stream(),
        (name, section) -> {
          if (name.group(1) == null) {
            // The names of the qudits are sorted as they were written, in any script.
            factors.add(
                section
                    .read(TextArrays::read, note -> {})
                    .described(lists.hasNext() ? lists.next() : ""));
          } else if (!section.rest().rest().strip().matches("[^|\\n]*+\\|>|\\[\\[[^\\[\\n]*+")) {
            throw section.rest().error("expected only a phase");
          }
        });
    return factors.isEmpty() ? List.of(text(content::text).get()) : factors;
  }

  /**
   * Reads the operators of a text in which each follows its name, as in K0 = ..., or else the
   * array.
   */
  public List<NumberArray> operators() {
    for (Supplier<String> text : texts.size() == 1 ? texts.values() : List.<Supplier<String>>of()) {
      if (!text.get().contains("=")) {
        break;
      }
      Document document = new Document(text.get());
      List<MatchResult> names = headings(document.rest(), OPERATOR);
      names = names.isEmpty() ? headings(document.restAsWritten(), OPERATOR) : names;
      if (names.size() > 1) {
        return document.sections(names).stream()
            .map(section -> section.read(TextArrays::read, notes))
            .toList();
      }
    }
    return List.of(read(""));
  }

  /** Reads the named array, or the only one if the name is empty. */
  public NumberArray read(String name) {
    NumberArray array = NamedArrays.choose(arrays, name, notes).described(header);
    array.caption.size().checkShape(array);
    return array;
  }

  /** The same for measured data, where a pair in a dictionary is a value and its error. */
  public NumberArray means(String name) {
    return (content.format().isBinary()
            ? Optional.<NumberArray>empty()
            : whole(part -> DictionaryText.read(part, true)).or(() -> whole(CirqMeans::read)))
        .orElseGet(() -> read(name));
  }

  /** Reads the counts of a text or a sheet; nothing if it holds something else. */
  public Optional<CountRows> counts(String name) {
    if (name.isEmpty() && names().equals(Set.of("bits", "recipes"))) {
      return Optional.of(
          new CountRows(ShotRows.ofShadow(read("bits"), read("recipes")), Caption.NONE));
    }
    return document(name).flatMap(text -> CountRows.read(text, content.format().isBinary(), notes));
  }

  /** Reads the counts of single projectors, likewise. */
  public Optional<ProjectorRows> projectors(String name) {
    return document(name).flatMap(text -> ProjectorRows.read(text, notes));
  }

  private Optional<Document> document(String name) {
    return Optional.ofNullable(
            texts.size() == 1 && name.isEmpty()
                ? Iterables.getOnlyElement(texts.values())
                : texts.get(name))
        .map(text -> new Document(text.get()));
  }

  /** Returns the names of the arrays, without those that are set aside. */
  public Set<String> names() {
    return NamedArrays.foremost(arrays);
  }
}
