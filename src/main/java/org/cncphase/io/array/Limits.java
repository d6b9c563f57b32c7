package org.cncphase.io.array;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;

/** The limits on input files. Each is checked before the memory that it guards is allocated. */
public final class Limits {
  /** The size of a file, and of the content of a compressed one. */
  public static final int MAX_BYTES = 64 << 20;

  /** The numbers in a file: enough for the largest matrix, written as pairs. */
  static final int MAX_ENTRIES = 2 * 1024 * 1024;

  /** The depth of brackets. */
  static final int MAX_NESTING = 32;

  /** The named arrays in one file. */
  static final int MAX_ARRAYS = 10_000;

  private Limits() {}

  /** Reads a whole file, which may be a pipe. */
  public static byte[] read(Path file) {
    if (Files.isDirectory(file)) {
      throw BadInputException.of("%s: is a folder, not a file", file);
    }
    try (InputStream stream = Files.newInputStream(file)) {
      long size = Files.size(file);
      return inFile(file.toString(), () -> read(stream, size));
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  /** Reads a stream whose size is claimed to be as given; less than 1 if unknown. */
  static byte[] read(InputStream stream, long claimed) {
    try {
      checkBytes(claimed);
      byte[] head = new byte[(int) Math.max(0, claimed)];
      int length = stream.readNBytes(head, 0, head.length);
      if (length < head.length) {
        return Arrays.copyOf(head, length);
      }
      byte[] rest = stream.readNBytes(MAX_BYTES + 1 - length);
      checkBytes((long) length + rest.length);
      return rest.length == 0 ? head : length == 0 ? rest : Bytes.concat(head, rest);
    } catch (IOException e) {
      throw BadInputException.of("damaged or cut short (%s)", e.getMessage());
    }
  }

  static void checkBytes(long count) {
    if (count > MAX_BYTES) {
      throw BadInputException.of(
          "too large: its content is over the limit of %d MiB", MAX_BYTES >> 20);
    }
  }

  static void checkEntries(double count) {
    if (count > MAX_ENTRIES) {
      throw BadInputException.of(
          "too large: it has more than the limit of %,d numbers", MAX_ENTRIES);
    }
  }

  static void checkNesting(int depth) {
    if (depth > MAX_NESTING) {
      throw BadInputException.of("brackets are nested deeper than the limit of %d", MAX_NESTING);
    }
  }

  static void checkArrays(int count) {
    if (count > MAX_ARRAYS) {
      throw BadInputException.of(
          "it has more than the limit of %,d named arrays or keys", MAX_ARRAYS);
    }
  }

  /** Runs a reader, and puts the name of the file before the message of a refusal. */
  public static <T> T inFile(String name, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (BadInputException e) {
      throw BadInputException.of("%s: %s", name, e.getMessage());
    }
  }
}
