package org.cncphase.io.source;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Opens users' files, and nothing else does. An instance holds on to what pipes have given, so that
 * one command can ask for a pipe as often as for a path.
 */
public final class Sources {
  private static final Path STANDARD_INPUT = Path.of("-");
  private static volatile boolean ownsStandardInput;
  private final Map<Path, Content> piped = new HashMap<>();
  private @Nullable Map<String, Long> hashes;

  /** Lets a dash stand for standard input, in a process that was started for one command. */
  public static void useStandardInput() {
    ownsStandardInput = true;
  }

  /** Like {@link Content#of}, but reads a pipe only the first time. */
  public synchronized Content open(Path file) {
    if (!canBeReadAgain(file)) {
      return piped.computeIfAbsent(file, Content::of);
    }
    Content content = Content.of(file);
    if (hashes != null) {
      Hasher hash = Hashing.murmur3_128().newHasher();
      content.addTo(hash);
      long now = hash.hash().asLong();
      refuseIf(
          hashes.computeIfAbsent(file.toString(), any -> now) != now,
          "%s changed while the command ran",
          file);
    }
    return content;
  }

  /** From now on refuses a file that holds something else than when it was first opened. */
  public synchronized void refuseChanges() {
    hashes = new HashMap<>();
  }

  /** Returns whether this is a file, and not a pipe. */
  public static boolean canBeReadAgain(Path file) {
    return !isStandardInput(file) && Files.isRegularFile(file);
  }

  private static boolean isStandardInput(Path file) {
    return file.equals(STANDARD_INPUT) && (ownsStandardInput || !Files.exists(file));
  }

  /** Returns what messages call a file. */
  public static String name(Path file) {
    return isStandardInput(file) ? "standard input" : file.toString();
  }

  /** Returns a path by which the system knows a file. */
  public static Path located(Path file) {
    return isStandardInput(file) ? Path.of("/dev/stdin") : file;
  }

  /** Returns the path that a text names, if something exists there. */
  public static Optional<Path> existing(String text) {
    try {
      return Optional.of(Path.of(text))
          .filter(file -> !text.isEmpty() && (isStandardInput(file) || Files.exists(file)));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Opens a file of any length to be read once, and unpacks it if it is gzipped. */
  public static InputStream stream(Path file) {
    if (Files.isDirectory(located(file))) {
      throw BadInputException.of("%s: is a folder, not a file", file);
    }
    if (isStandardInput(file) && !ownsStandardInput) {
      throw new BadInputException("there is no standard input here; give the name of a file");
    }
    try {
      // A channel's stream cannot say how much a pipe has, which a buffer and gzip both ask.
      PushbackInputStream in =
          new PushbackInputStream(
              isStandardInput(file) ? System.in : Files.newInputStream(file), 2) {
            @Override
            public int available() {
              return 1;
            }
          };
      byte[] head = in.readNBytes(2);
      in.unread(head);
      return Arrays.equals(head, new byte[] {0x1f, (byte) 0x8b})
          ? new GZIPInputStream(in, 1 << 16)
          : in;
    } catch (EOFException | ZipException e) {
      throw BadInputException.of("%s: a damaged gzip file", name(file));
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  /** Opens or creates a file that a run reads and then continues. */
  public static FileChannel appendable(Path file) throws IOException {
    AtomicFile.checkWritable(file);
    return FileChannel.open(
        file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  /** Returns a folder's visible files, in order of name. */
  public static List<String> filesIn(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      List<String> files =
          listing
              .filter(
                  file ->
                      Files.isRegularFile(file) && !file.getFileName().toString().startsWith("."))
              .map(Path::toString)
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw BadInputException.of("%s: the folder holds no files", folder);
      }
      return files;
    } catch (IOException e) {
      throw AtomicFile.refusal(folder, e);
    }
  }
}
