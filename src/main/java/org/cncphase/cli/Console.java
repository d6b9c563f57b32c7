package org.cncphase.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** An output stream of this process, which takes bytes as well as UTF-8 text. */
final class Console extends PrintWriter {
  private static final int CHUNK = 1 << 16;

  private final OutputStream stream;

  Console(FileDescriptor descriptor) {
    this(new FileOutputStream(descriptor));
  }

  private Console(OutputStream stream) {
    super(new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
    this.stream = stream;
  }

  /** Writes bytes after the text so far. As for text, a failure shows in {@link #checkError}. */
  void writeBytes(byte[] bytes) {
    flush();
    try {
      // The stream copies what it is given, and small copies stay in the cache.
      for (int from = 0; from < bytes.length; from += CHUNK) {
        stream.write(bytes, from, Math.min(CHUNK, bytes.length - from));
      }
    } catch (IOException e) {
      setError();
    }
  }
}
