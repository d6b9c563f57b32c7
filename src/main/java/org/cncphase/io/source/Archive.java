package org.cncphase.io.source;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.cncphase.base.BadInputException;

/** A zip archive in memory. Only a member that is asked for is unpacked. */
public final class Archive {
  private static final String KIND = "a zip archive";
  private final Map<String, ZipArchiveEntry> members = new LinkedHashMap<>();
  private final ZipFile zip;

  private Archive(byte[] bytes) throws IOException {
    // The library lists every member before it can be asked how many there are.
    ByteBuffer words = ByteBuffer.wrap(bytes);
    Limits.checkArrays(
        (int)
            IntStream.range(0, bytes.length - 3)
                .filter(i -> words.getInt(i) == 0x504b0102)
                .count());
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      checkState(members.put(entry.getName(), entry) == null);
      // Other compressions would need libraries that are not there.
      checkState(entry.getMethod() == ZipEntry.STORED || entry.getMethod() == ZipEntry.DEFLATED);
    }
  }

  public static Archive of(byte[] bytes) {
    return Limits.guarded(KIND, () -> new Archive(bytes));
  }

  public Set<String> names() {
    return members.keySet();
  }

  /** Returns the size of all the members, unpacked. */
  public long size() {
    return (long) members.values().stream().mapToDouble(ZipEntry::getSize).sum();
  }

  /** Unpacks a member, and checks its size and its checksum. */
  public byte[] get(String name) {
    ZipArchiveEntry entry = requireNonNull(members.get(name));
    Limits.checkBytes(entry.getSize());
    byte[] bytes =
        Limits.guarded(
            KIND, () -> Limits.readExactly(zip.getInputStream(entry), (int) entry.getSize()));
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    if (checksum.getValue() != entry.getCrc()) {
      throw new BadInputException("a damaged archive: the checksum does not match");
    }
    return bytes;
  }
}
