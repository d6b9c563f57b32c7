package org.cncphase.io.array;

import com.google.common.base.Strings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.base.AtomicFile;

/** Writes a stack of matrices as a .npy file of complex128. */
public final class NpyWriter {
  private NpyWriter() {}

  /** Writes matrices of one size, with shape (count, size, size). */
  public static void write(Path file, int size, List<ComplexMatrix> matrices) {
    String dictionary =
        "{'descr': '<c16', 'fortran_order': False, 'shape': ("
            + matrices.size()
            + ", "
            + size
            + ", "
            + size
            + "), }";
    // The data starts at a multiple of 64 bytes.
    String header =
        NpyFormat.MAGIC + "\1\0" + (char) 118 + "\0" + Strings.padEnd(dictionary, 117, ' ') + "\n";
    AtomicFile.writeBytes(
        file,
        stream -> {
          stream.write(header.getBytes(StandardCharsets.ISO_8859_1));
          for (ComplexMatrix matrix : matrices) {
            ByteBuffer data = ByteBuffer.allocate(16 * size * size).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < size * size; i++) {
              data.putDouble(matrix.re(i / size, i % size))
                  .putDouble(matrix.im(i / size, i % size));
            }
            stream.write(data.array());
          }
        });
  }
}
