package org.cncphase.io.survey;

import static org.cncphase.base.BadInputException.refuseIf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Sources;
import org.cncphase.region.Shard;

/**
 * The file of a shard, which one run at a time appends to. A kill can tear only the last line,
 * which the next run drops.
 */
final class RowLog implements AutoCloseable {
  private final Path file;
  private final FileChannel channel;

  /**
   * Reads what a file holds, and returns how many of its bytes to keep. A refusal leaves it as it
   * is.
   */
  interface Recovery {
    long keep(InputStream held, long size) throws IOException;
  }

  private RowLog(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Opens or creates the file, and starts it with a header if nothing is kept. */
  static RowLog open(Path file, String header, Recovery recovery) {
    try {
      FileChannel channel = Sources.appendable(file);
      RowLog log = new RowLog(file, channel);
      try {
        log.lock();
        channel.truncate(recovery.keep(Channels.newInputStream(channel), channel.size()));
        channel.position(channel.size());
        log.append(channel.size() == 0 ? header : "");
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
      return log;
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  private void lock() {
    boolean taken;
    try {
      taken = channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      taken = true;
    } catch (IOException unsupported) {
      // Some cluster file systems have no locks; merging still detects repeated rows.
      taken = false;
    }
    if (taken) {
      throw BadInputException.of("%s: another run is writing to this file", file);
    }
  }

  /** Refuses a row that is not the one that a shard has after so many. */
  static void checkPlace(Path file, Shard shard, long before, long index) {
    refuseIf(
        index != shard.sample(before),
        "%s is not shard %d/%d, so it was left as it is: it has sample %d where %d should be",
        file,
        shard.index(),
        shard.count(),
        index,
        shard.sample(before));
  }

  void append(String text) {
    try {
      for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(text); bytes.hasRemaining(); ) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      channel.force(true);
    }
  }
}
