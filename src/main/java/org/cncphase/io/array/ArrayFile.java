package org.cncphase.io.array;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Maps;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.cncphase.base.BadInputException;

/** Recognises a file by its content and returns one of its arrays. */
public final class ArrayFile {
  private static final int CONTEXT = 2000;

  private static final CharMatcher PART_OF_WORD = CharMatcher.anyOf(" \t\n,;").negate();

  private static final Pattern BINARY =
      Pattern.compile(
          "\\x93NUMPY|PK[\\x03\\x05]|MATLAB \\d\\.\\d MAT|%%MatrixMarket|\\x80[\\x02-\\x05]");

  private ArrayFile() {}

  /** Reads the named array, or the only one if the name is empty. */
  public static NumberArray read(Path file, String name, Consumer<String> notes) {
    return read(file, name, notes, bytes -> {});
  }

  /** The same, after a check of the bytes: the only look at them that a pipe allows. */
  public static NumberArray read(
      Path file, String name, Consumer<String> notes, Consumer<byte[]> check) {
    // Handing the bytes over lets them be freed once they are decoded.
    Deque<byte[]> content = new ArrayDeque<>(List.of(Limits.read(file)));
    return Limits.inFile(
        file.toString(),
        () -> {
          check.accept(content.element());
          return NamedArrays.choose(arrays(file, content, notes), name, notes);
        });
  }

  private static Map<String, Supplier<NumberArray>> arrays(
      Path file, Deque<byte[]> content, Consumer<String> notes) {
    content.add(unzipped(content.remove()));
    String head = head(content.element());
    if (head.isEmpty()) {
      throw new BadInputException("the file is empty");
    }
    if (head.startsWith(NpyFormat.MAGIC)) {
      return Map.of("", () -> NpyFormat.read(content.remove()));
    }
    if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      if (!Files.isRegularFile(file)) {
        throw new BadInputException(
            "a zip archive, such as .npz or .xlsx, cannot be read from a pipe; name the file itself");
      }
      content.clear();
      List<String> members = NpyFormat.members(file);
      return members.contains("xl/workbook.xml")
          ? XlsxFormat.read(file, text -> parse(text, notes))
          : NpyFormat.readArchive(file, members);
    }
    int hdf5 = hdf5Start(content.element());
    if (hdf5 >= 0) {
      return Hdf5Format.read(content.remove(), hdf5, notes);
    }
    if (head.startsWith("MATLAB 7.3 MAT")) {
      throw new BadInputException("a MAT-file that is damaged or cut short");
    }
    if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
      throw new BadInputException(
          "an .xls file, or a workbook with a password; save it as plain .xlsx");
    }
    if (head.startsWith("MATLAB 5.0 MAT")) {
      return MatFormat.read(content.remove());
    }
    if (head.matches("(?s)\u0080[\2-\5].*")) {
      throw new BadInputException(
          NpyFormat.PICKLED + "numpy.save('rho.npy', qutip.qload('NAME').full())");
    }
    return arrays(TextDecoder.decode(content.remove()), notes);
  }

  /** Returns where HDF5's signature stands, perhaps after a program's own header; or -1. */
  private static int hdf5Start(byte[] bytes) {
    for (int at = 0; at + 8 <= bytes.length; at = Math.max(512, 2 * at)) {
      if (new String(bytes, at, 8, StandardCharsets.ISO_8859_1).equals("\u0089HDF\r\n\u001a\n")) {
        return at;
      }
    }
    return -1;
  }

  /** Reads the only array of a text that has been decoded. */
  public static NumberArray parse(String text, Consumer<String> notes) {
    return NamedArrays.choose(arrays(text, notes), "", notes);
  }

  /** Returns the names of a file's arrays, without those that are set aside. */
  public static Set<String> names(Path file) {
    return NamedArrays.foremost(
        arrays(file, new ArrayDeque<>(List.of(Limits.read(file))), note -> {}));
  }

  /** Returns the text of a file, unless it is in a format that holds only arrays. */
  public static Optional<String> text(Path file) {
    byte[] bytes = Limits.read(file);
    return Limits.inFile(
        file.toString(),
        () ->
            Optional.of(unzipped(bytes))
                .filter(
                    content -> !BINARY.matcher(head(content)).lookingAt() && hdf5Start(content) < 0)
                .map(TextDecoder::decode));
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

  private static String head(byte[] bytes) {
    return new String(bytes, 0, Math.min(16, bytes.length), StandardCharsets.ISO_8859_1);
  }

  /** Returns the content of a file that may be gzipped. */
  public static byte[] unzipped(byte[] bytes) {
    if (!head(bytes).startsWith("\u001f\u008b")) {
      return bytes;
    }
    try (InputStream stream = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return Limits.read(stream, 0);
    } catch (IOException e) {
      throw BadInputException.of("a damaged gzip file (%s)", e.getMessage());
    }
  }
}
