package org.cncphase.io.array;

import com.google.common.base.Throwables;
import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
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

  /** The characters in an array's name, with those of its groups. */
  static final int MAX_NAME = 1000;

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

  /** Reads a stream that must have a known length, and closes it. */
  static byte[] readExactly(InputStream stream, int length) {
    try (stream) {
      byte[] bytes = new byte[length];
      if (stream.readNBytes(bytes, 0, length) < length || stream.read() >= 0) {
        throw new BadInputException("damaged: compressed data do not have their stated size");
      }
      return bytes;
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

  /** Returns the count of entries in a shape that a file claims. */
  static int entries(double... axes) {
    checkGroups(axes.length);
    if (!Arrays.stream(axes).allMatch(axis -> axis >= 1)) {
      throw new BadInputException("the array is empty");
    }
    double count = Arrays.stream(axes).reduce(1, (a, b) -> a * b);
    checkEntries(count);
    return (int) count;
  }

  static String checkName(String name) {
    if (name.length() > MAX_NAME) {
      throw BadInputException.of("a name is longer than the limit of %,d characters", MAX_NAME);
    }
    return name;
  }

  static void checkGroups(int depth) {
    if (depth > MAX_NESTING) {
      throw BadInputException.of(
          "groups or axes are nested deeper than the limit of %d", MAX_NESTING);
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

  /**
   * Runs a reader that rests on a library. Those report inconsistent data by whichever exception
   * arises, and may have a way to exhaust the stack or the heap that no check has foreseen.
   */
  static <T> T guarded(String kind, Callable<T> reader) {
    try {
      return reader.call();
    } catch (OutOfMemoryError e) {
      throw BadInputException.of("too large: %s that needs more memory than Java has", kind);
    } catch (Exception | StackOverflowError e) {
      throw Throwables.getCausalChain(e).stream()
          .filter(BadInputException.class::isInstance)
          .map(BadInputException.class::cast)
          .findFirst()
          .orElseGet(
              () ->
                  BadInputException.of(
                      "%s that is damaged or cut short, lies about its size, or uses a feature that is not read; save the array again, by itself",
                      kind));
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
