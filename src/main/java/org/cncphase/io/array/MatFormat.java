package org.cncphase.io.array;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.InflaterInputStream;
import org.cncphase.base.BadInputException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/**
 * MAT-files of level 5 (MATLAB's -v6 and -v7), read by the MAT File Library. That library allocates
 * whatever a tag claims, so each variable is first unpacked and its tags checked here.
 */
final class MatFormat {
  private static final int HEADER = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int SPARSE_CLASS = 5;
  private static final int LAST_NUMERIC_CLASS = 15;

  private static final BufferAllocator ON_HEAP =
      new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
          Limits.checkBytes(bytes);
          return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
      };

  private MatFormat() {}

  /** Lists the numeric variables that have more than one entry. */
  static Map<String, Supplier<NumberArray>> read(byte[] bytes) {
    if (bytes.length < HEADER) {
      throw damaged();
    }
    ByteOrder order = bytes[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer file = ByteBuffer.wrap(bytes).order(order).position(HEADER);
    Map<String, Supplier<NumberArray>> arrays = new LinkedHashMap<>();
    long unpacked = 0;
    for (int count = 1; file.hasRemaining(); count++) {
      Limits.checkArrays(count);
      int start = file.position();
      ByteBuffer content = element(file);
      ByteBuffer variable =
          file.getInt(start) == COMPRESSED
              ? ByteBuffer.wrap(Limits.read(new InflaterInputStream(stream(content)), 0))
              : file.slice(start, file.position() - start);
      unpacked += variable.remaining();
      Limits.checkBytes(unpacked);
      numericName(variable.duplicate().order(order))
          .ifPresent(name -> arrays.put(name, () -> load(bytes, variable)));
    }
    if (arrays.isEmpty()) {
      throw new BadInputException(
          "the MAT-file has no numeric array outside cells and structs; use save('rho.mat',"
              + " 'rho')");
    }
    return arrays;
  }

  /** Moves past one data element and returns its content. */
  private static ByteBuffer element(ByteBuffer buffer) {
    if (buffer.remaining() < 8) {
      throw damaged();
    }
    int type = buffer.getInt();
    // A small element keeps its length in the upper half of the type, and its data in one word.
    boolean small = type >>> 16 != 0;
    int length = small ? type >>> 16 : buffer.getInt();
    if (length < 0 || length > (small ? 4 : buffer.remaining())) {
      throw damaged();
    }
    ByteBuffer content = buffer.slice(buffer.position(), length).order(buffer.order());
    int padded = small ? 4 : type == COMPRESSED ? length : (length + 7) / 8 * 8;
    buffer.position(Math.min(buffer.limit(), buffer.position() + padded));
    return content;
  }

  private static Optional<String> numericName(ByteBuffer variable) {
    ByteBuffer parts = element(variable);
    if (variable.getInt(0) != MATRIX || !parts.hasRemaining()) {
      return Optional.empty();
    }
    ByteBuffer flags = element(parts);
    int kind = flags.remaining() < 4 ? 0 : flags.getInt() & 0xff;
    if (kind < SPARSE_CLASS || kind > LAST_NUMERIC_CLASS) {
      return Optional.empty();
    }
    ByteBuffer dimensions = element(parts);
    String name = StandardCharsets.ISO_8859_1.decode(element(parts)).toString();
    while (parts.hasRemaining()) {
      element(parts);
    }
    double entries = 1;
    while (dimensions.remaining() >= 4) {
      entries *= dimensions.getInt();
    }
    return entries > 1 && !name.isEmpty() ? Optional.of(name) : Optional.empty();
  }

  private static NumberArray load(byte[] file, ByteBuffer variable) {
    InputStream alone =
        new SequenceInputStream(new ByteArrayInputStream(file, 0, HEADER), stream(variable));
    try (MatFile mat =
        Mat5.newReader(Sources.wrapInputStream(alone))
            .setBufferAllocator(ON_HEAP)
            .disableSubsystemProcessing()
            .readMat()) {
      return convert((Matrix) mat.getEntries().iterator().next().getValue());
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports inconsistent data by whichever exception arises.
      throw damaged();
    }
  }

  private static NumberArray convert(Matrix matrix) {
    List<Integer> shape = Ints.asList(matrix.getDimensions());
    Limits.checkEntries(shape.stream().mapToDouble(Math::abs).reduce(1, (a, b) -> a * b));
    double[] re = new double[matrix.getNumElements()];
    double[] im = new double[re.length];
    if (matrix instanceof Sparse sparse) {
      sparse.forEach(
          (row, column, real, imaginary) -> {
            re[column * shape.get(0) + Objects.checkIndex(row, shape.get(0))] = real;
            im[column * shape.get(0) + row] = imaginary;
          });
    } else {
      Arrays.setAll(re, matrix::getDouble);
      Arrays.setAll(im, i -> matrix.isComplex() ? matrix.getImaginaryDouble(i) : 0);
    }
    double relative =
        matrix.getType() == MatlabType.Single ? NumberArray.SINGLE : NumberArray.DOUBLE;
    NumberArray reversed = NumberArray.ofFloats(Lists.reverse(shape), re, im, relative);
    if (shape.size() != 3) {
      return reversed.transposed();
    }
    // MATLAB stacks matrices along the last axis.
    int rows = shape.get(0);
    int columns = shape.get(1);
    return reversed.select(
        List.of(shape.get(2), rows, columns),
        i -> i / (rows * columns) * rows * columns + i % columns * rows + i / columns % rows);
  }

  private static InputStream stream(ByteBuffer buffer) {
    return new ByteArrayInputStream(
        buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
  }

  private static BadInputException damaged() {
    return new BadInputException("a MAT-file that is damaged or cut short, or lies about its size");
  }
}
