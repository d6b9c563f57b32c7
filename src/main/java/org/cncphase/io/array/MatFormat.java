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
import java.util.function.Supplier;
import java.util.zip.InflaterInputStream;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.io.source.Limits;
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
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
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

  private final Map<String, Supplier<NumberArray>> arrays = new LinkedHashMap<>();
  private final byte[] bytes;

  private MatFormat(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Lists the numeric arrays that have more than one entry, also as s.field and c{1}. */
  static Map<String, Supplier<NumberArray>> read(byte[] bytes) {
    if (bytes.length < HEADER) {
      throw damaged();
    }
    ByteOrder order = bytes[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer file = ByteBuffer.wrap(bytes).order(order).position(HEADER);
    MatFormat format = new MatFormat(bytes);
    long unpacked = 0;
    for (int count = 1; file.hasRemaining(); count++) {
      Limits.checkArrays(count);
      int start = file.position();
      ByteBuffer content = element(file);
      ByteBuffer variable =
          file.getInt(start) == COMPRESSED
              ? ByteBuffer.wrap(Limits.read(new InflaterInputStream(stream(content))))
              : file.slice(start, file.position() - start);
      unpacked += variable.remaining();
      Limits.checkBytes(unpacked);
      format.list("", variable.duplicate().order(order), 0);
    }
    if (format.arrays.isEmpty()) {
      throw new BadInputException(
          "the MAT-file has no numeric array outside objects; use save('rho.mat', 'rho')");
    }
    return format.arrays;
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

  /** Moves past a variable, or past a member of one if it is given a path, and lists its arrays. */
  private void list(String path, ByteBuffer buffer, int depth) {
    int start = buffer.position();
    ByteBuffer parts = element(buffer);
    ByteBuffer variable = buffer.slice(start, buffer.position() - start);
    if (buffer.getInt(start) != MATRIX || !parts.hasRemaining()) {
      return;
    }
    ByteBuffer flags = element(parts);
    int kind = flags.remaining() < 4 ? 0 : flags.getInt() & 0xff;
    boolean numeric = kind >= SPARSE_CLASS && kind <= LAST_NUMERIC_CLASS;
    if (!numeric && kind != CELL_CLASS && kind != STRUCT_CLASS) {
      return;
    }
    ByteBuffer dimensions = element(parts);
    String own = StandardCharsets.ISO_8859_1.decode(element(parts)).toString();
    String name = depth == 0 ? own : path;
    double entries = 1;
    while (dimensions.remaining() >= 4) {
      entries *= dimensions.getInt();
    }
    if (numeric) {
      while (parts.hasRemaining()) {
        element(parts);
      }
      Supplier<NumberArray> array = () -> load(bytes, variable);
      if (entries > 1 && !name.isEmpty()) {
        arrays.put(name, depth == 0 ? array : new NamedArrays.Aside(array));
      }
    } else if (!name.isEmpty()) {
      try {
        members(name, parts, kind == CELL_CLASS, entries > 1, depth + 1);
      } catch (BadInputException e) {
        if (depth > 0) {
          throw e;
        }
        // What is wrong in a struct does not keep the arrays beside it from being read.
        arrays.put(name, new NamedArrays.Aside(NamedArrays.refused(Message.of("%s: %s", name, e))));
      }
    }
  }

  private void members(String name, ByteBuffer parts, boolean cell, boolean several, int depth) {
    Limits.checkNesting(depth);
    ByteBuffer stated = cell ? ByteBuffer.allocate(0) : element(parts);
    int width = stated.remaining() < 4 ? 0 : stated.getInt();
    ByteBuffer fields = cell ? stated : element(parts);
    int count = width <= 0 || width > Limits.MAX_NAME ? 0 : fields.remaining() / width;
    for (int k = 0; parts.hasRemaining(); k++) {
      Limits.checkArrays(arrays.size() + 1);
      if (!cell && count == 0) {
        throw damaged();
      }
      String member =
          cell
              ? "{" + (k + 1) + "}"
              : (several ? "(" + (k / count + 1) + ")." : ".")
                  + StandardCharsets.ISO_8859_1
                      .decode(fields.slice(k % count * width, width))
                      .toString()
                      .trim();
      list(Limits.checkName(name + member), parts, depth);
    }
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
    return NumberArray.ofFloats(Lists.reverse(shape), re, im, relative).storedByColumns();
  }

  private static InputStream stream(ByteBuffer buffer) {
    return new ByteArrayInputStream(
        buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
  }

  private static BadInputException damaged() {
    return new BadInputException("a MAT-file that is damaged or cut short, or lies about its size");
  }
}
