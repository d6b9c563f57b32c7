package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Maps;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cncphase.io.source.Archive;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Format;

/** The arrays of a file, by name. Each is read when it is asked for. */
public final class ArrayFile {
  private final Map<String, Supplier<NumberArray>> arrays;
  private final Consumer<String> notes;

  /** Lists the arrays. */
  public ArrayFile(Content content, Consumer<String> notes) {
    this.notes = notes;
    byte[] bytes = content.bytes();
    arrays =
        switch (content.format()) {
          case NPY -> Map.of("", () -> NpyFormat.read(bytes));
          case MAT -> MatFormat.read(bytes);
          case HDF5 -> Hdf5Format.read(bytes, Format.hdf5Start(bytes), notes);
          case ZIP -> {
            Archive zip = Archive.of(bytes);
            yield zip.names().contains("xl/workbook.xml")
                ? XlsxFormat.read(bytes, zip, text -> parse(text, notes))
                : NpyFormat.readArchive(zip);
          }
          default -> arrays(content.text(), notes);
        };
  }

  /** Reads the named array, or the only one if the name is empty. */
  public NumberArray read(String name) {
    return NamedArrays.choose(arrays, name, notes);
  }

  /** Returns the names of the arrays, without those that are set aside. */
  public Set<String> names() {
    return NamedArrays.foremost(arrays);
  }

  /** Reads the only array of a text that has been decoded. */
  public static NumberArray parse(String text, Consumer<String> notes) {
    return NamedArrays.choose(arrays(text, notes), "", notes);
  }

  private static Map<String, Supplier<NumberArray>> arrays(String text, Consumer<String> notes) {
    if (MatrixMarket.BANNER.matcher(text).lookingAt()) {
      return Map.of("", () -> MatrixMarket.read(text));
    }
    String ends =
        text.length() <= 2 * CONTEXT
            ? text
            : PART_OF_WORD.trimTrailingFrom(text.substring(0, CONTEXT))
                + "\n"
                + PART_OF_WORD.trimLeadingFrom(text.substring(text.length() - CONTEXT));
    Map<String, Supplier<NumberArray>> arrays = TextArrays.read(text, notes);
    // The text between several arrays may be about any of them.
    return Maps.transformValues(
        arrays, array -> () -> array.get().described(arrays.size() == 1 ? ends : "", true));
  }

  private static final int CONTEXT = 2000;
  private static final CharMatcher PART_OF_WORD = CharMatcher.anyOf(" \t\n,;").negate();
}
