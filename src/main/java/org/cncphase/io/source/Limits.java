package org.cncphase.io.source;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.cncphase.base.BadInputException;

/** The limits on input files. Each is checked before the memory that it guards is allocated. */
public final class Limits {
  /** The size of a file, and of the content of a compressed one. */
  public static final int MAX_BYTES = 64 << 20;

  /** The numbers in a file: enough for the largest matrix, written as pairs. */
  public static final int MAX_ENTRIES = 2 * 1024 * 1024;

  /** The depth of brackets. */
  public static final int MAX_NESTING = 32;

  /** The named arrays in one file. */
  public static final int MAX_ARRAYS = 10_000;

  /** The characters in an array's name, with those of its groups. */
  public static final int MAX_NAME = 1000;

  /** The lines of a text. */
  static final int MAX_LINES = 5_000_000;

  private Limits() {}

  /** Refuses a count that is over its limit. */
  public static void check(double count, int most, String what) {
    if (count > most) {
      throw BadInputException.of("too large: it has more than the limit of %,d %s", most, what);
    }
  }

  /** Reads a stream to its end. */
  public static byte[] read(InputStream stream) {
    try {
      byte[] bytes = stream.readNBytes(MAX_BYTES + 1);
      checkBytes(bytes.length);
      return bytes;
    } catch (IOException e) {
      throw BadInputException.of("damaged or cut short (%s)", e.getMessage());
    }
  }

  /** Reads a stream that must have a known length, and closes it. */
  public static byte[] readExactly(InputStream stream, int length) {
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

  public static void checkBytes(long count) {
    if (count > MAX_BYTES) {
      throw BadInputException.of(
          "too large: its content is over the limit of %d MiB", MAX_BYTES >> 20);
    }
  }

  public static void checkEntries(double count) {
    check(count, MAX_ENTRIES, "numbers");
  }

  /** Returns the count of entries in a shape that a file claims. */
  public static int entries(double... axes) {
    checkNesting(axes.length);
    if (!Arrays.stream(axes).allMatch(axis -> axis >= 1)) {
      throw new BadInputException("the array is empty");
    }
    double count = Arrays.stream(axes).reduce(1, (a, b) -> a * b);
    checkEntries(count);
    return (int) count;
  }

  public static String checkName(String name) {
    check(name.length(), MAX_NAME, "characters in a name");
    return name;
  }

  public static void checkNesting(int depth) {
    check(depth, MAX_NESTING, "nested brackets, groups or axes");
  }

  public static void checkArrays(int count) {
    check(count, MAX_ARRAYS, "named arrays or keys");
  }

  /**
   * Runs a reader that rests on a library. Those report inconsistent data by whichever exception
   * arises, and may have a way to exhaust the stack or the heap that no check has foreseen.
   */
  public static <T> T guarded(String kind, Callable<T> reader) {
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
      throw BadInputException.of("%s: %s", name, e);
    }
  }
}
