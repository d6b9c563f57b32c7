package org.cncphase.base;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/** Writes a file whole or not at all, and words the failures of file access. */
@Internal
public final class AtomicFile {
  private static final Set<Path> DRAFTS = ConcurrentHashMap.newKeySet();

  private AtomicFile() {}

  /** Removes the temporary files of unfinished writes, when the program is about to halt. */
  public static void discardDrafts() {
    DRAFTS.forEach(draft -> draft.toFile().delete());
  }

  /** Produces the content of a file. */
  @FunctionalInterface
  public interface Content<T> {
    /** Writes the content. */
    void writeTo(T sink) throws IOException;
  }

  /** Refuses a path that cannot be written, so that a long run fails before it starts. */
  public static void checkWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file) || folder == null) {
      throw BadInputException.of("%s: is a folder; give the name of a file", file);
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw BadInputException.of("%s: is not a regular file, so it cannot be replaced", file);
    }
    if (!Files.isDirectory(folder)) {
      throw BadInputException.of("%s: the folder does not exist", file);
    }
    if (!Files.isWritable(folder)) {
      throw BadInputException.of("%s: the folder is not writable", file);
    }
    // A rename would replace it all the same, and to the superuser every file is writable.
    if (Files.exists(file)
        && (!Files.isWritable(file)
            || access(file)
                .filter(kept -> !PosixFilePermissions.toString(kept.permissions()).contains("w"))
                .isPresent())) {
      throw BadInputException.of(
          "%s: is read-only; choose another name, or make it writable", file);
    }
  }

  /** Returns who may use a file, if it exists on a system that says so. */
  private static Optional<PosixFileAttributes> access(Path file) {
    try {
      return Optional.of(Files.readAttributes(file, PosixFileAttributes.class));
    } catch (IOException | UnsupportedOperationException none) {
      return Optional.empty();
    }
  }

  /** Gives a new file the permissions, group and owner of the one that it replaces. */
  private static void inherit(Path draft, PosixFileAttributes old) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (!view.readAttributes().permissions().equals(old.permissions())) {
      view.setPermissions(old.permissions());
    }
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException ignored) {
      // Only the superuser may give a file away.
    }
  }

  /** Writes UTF-8 text. */
  public static void writeText(Path file, Content<Writer> content) {
    writeBytes(
        file,
        stream -> {
          Writer writer =
              new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
          content.writeTo(writer);
          writer.flush();
        });
  }

  /** Writes to a temporary file beside the target, forces it to disk and renames it. */
  public static void writeBytes(Path file, Content<OutputStream> content) {
    checkWritable(file);
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      String suffix = Long.toHexString(new SplittableRandom().nextLong());
      Path temporary = target.resolveSibling(".cnc-" + suffix + ".tmp");
      temporary.toFile().deleteOnExit();
      DRAFTS.add(temporary);
      try {
        try (FileChannel channel =
            FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          Optional<PosixFileAttributes> old = access(target);
          if (old.isPresent()) {
            inherit(temporary, old.get());
          }
          OutputStream stream = new BufferedOutputStream(Channels.newOutputStream(channel));
          content.writeTo(stream);
          stream.flush();
          channel.force(true);
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
        DRAFTS.remove(temporary);
      }
    } catch (IOException e) {
      throw refusal(file, e);
    } catch (UncheckedIOException e) {
      throw refusal(file, requireNonNull(e.getCause()));
    }
  }

  /** Returns a refusal that names the file and the reason why access to it failed. */
  public static BadInputException refusal(Path file, IOException failure) {
    String reason = String.valueOf(failure.getMessage());
    if (failure instanceof NoSuchFileException) {
      reason = "no such file";
    } else if (failure instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (failure instanceof FileSystemException e && e.getReason() != null) {
      reason = e.getReason();
    }
    return BadInputException.of("%s: %s", file, reason);
  }
}
