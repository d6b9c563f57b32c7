package org.cncphase.io.source;

import com.google.common.hash.Hasher;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;

/** All that a file or a pipe holds, read once and unpacked, with its format. */
public final class Content {
  private final String name;
  private final Format format;
  private final String text;

  /** Empty for a text that has lost nothing in decoding. */
  private final byte[] bytes;

  private Content(String name, byte[] bytes) {
    Optional<Format> binary = Format.of(bytes);
    this.name = name;
    this.bytes = binary.isEmpty() && TextDecoder.isAscii(bytes) ? new byte[0] : bytes;
    text = binary.isPresent() ? "" : TextDecoder.decode(bytes);
    format = binary.orElseGet(() -> Format.of(name, text));
  }

  /** Reads a file to its end. */
  public static Content of(Path file) {
    try (InputStream stream = Sources.stream(file)) {
      return Limits.inFile(
          Sources.name(file), () -> new Content(Sources.name(file), Limits.read(stream)));
    } catch (IOException e) {
      throw AtomicFile.refusal(file, e);
    }
  }

  /** Returns what messages call the file. */
  public String name() {
    return name;
  }

  public Format format() {
    return format;
  }

  /** Returns the bytes of a binary format, which are not to be changed. */
  public byte[] bytes() {
    return bytes;
  }

  /** Adds all that it holds to a hash. */
  public void addTo(Hasher hash) {
    hash.putBytes(bytes).putUnencodedChars(text);
  }

  /** Returns the text in ASCII with Unix line ends, or refuses a binary format. */
  public String text() {
    if (format.isBinary()) {
      throw new BadInputException("not text, but a binary file of arrays");
    }
    return text;
  }

  /** Like {@link #text}, with letters of any script left as they are. */
  public String textWithLetters() {
    return format.isBinary() || bytes.length == 0 ? text() : TextDecoder.withLetters(bytes);
  }

  /** Runs a reader, and puts the file's name before the message of a refusal. */
  public <T> T read(Supplier<T> reader) {
    return Limits.inFile(name, reader);
  }
}
