package org.cncphase.io.array;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Ints;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/** The numbers of one HDF5 dataset, in the order in which they are stored. */
final class Hdf5Dataset {
  private static final int VIRTUAL = 3;
  private static final int COMPLEX = 11;

  /** The real or the imaginary part of an element, with NumPy's letter for its kind. */
  private record Part(int offset, char kind, int width, ByteOrder order) {
    double[] read(ByteBuffer data, int count, int step) {
      double[] values = new double[count];
      data.order(order);
      Arrays.setAll(values, i -> NpyFormat.number(data.position(i * step + offset), kind, width));
      return values;
    }
  }

  final DataSpace space;
  final DataType type;
  private final boolean paired;
  private final Hdf5File file;
  private final Hdf5File.Node node;

  Hdf5Dataset(Hdf5File file, Hdf5File.Node node) {
    this.file = file;
    this.node = node;
    space = DataSpace.readDataSpace(node.get(Hdf5File.SPACE), file.getSuperblock());
    ByteBuffer stored = node.get(Hdf5File.TYPE);
    ByteBuffer copy = ByteBuffer.allocate(stored.limit()).order(stored.order()).put(stored).flip();
    // Versions 4 and 5 add to 3, the last that jHDF takes, only references and a class of complex
    // numbers.
    // Such a number is two of the type that follows, unless a flag says that it is polar.
    paired = (copy.get(0) & 15) == COMPLEX;
    checkState(!paired || copy.get(1) == 1);
    ByteBuffer own = copy.position(paired ? 8 : 0).slice().order(copy.order());
    type =
        DataType.readDataType(
            own.put(0, (byte) (Math.min(own.get(0) >> 4, 3) << 4 | (own.get(0) & 15))));
  }

  private int step() {
    return (paired ? 2 : 1) * type.getSize();
  }

  /** Returns the members of a complex type, the real one first; none for any other. */
  List<CompoundDataMember> complexParts() {
    List<CompoundDataMember> all = type instanceof CompoundDataType c ? c.getMembers() : List.of();
    List<CompoundDataMember> parts =
        Stream.of("(?i)r(?:e|eal)?_?", "(?i)i(?:m|mag|maginary)?_?")
            .flatMap(name -> all.stream().filter(part -> part.getName().matches(name)).limit(1))
            .toList();
    return all.size() == 2 && parts.size() == 2 ? parts : List.of();
  }

  NumberArray read() {
    double[] axes = Arrays.stream(space.getDimensionsAsLong()).asDoubleStream().toArray();
    int count = Limits.entries(axes);
    List<Part> parts =
        complexParts().isEmpty()
            ? IntStream.range(0, paired ? 2 : 1)
                .mapToObj(k -> part(k * type.getSize(), type))
                .toList()
            : complexParts().stream().map(m -> part(m.getOffset(), m.getDataType())).toList();
    int step = step();
    checkState(parts.stream().allMatch(part -> part.offset + part.width <= step));
    ByteBuffer data = bytes(count);
    return NumberArray.ofFloats(
        Ints.asList(space.getDimensions()),
        parts.get(0).read(data, count, step),
        parts.size() == 1 ? new double[count] : parts.get(1).read(data, count, step),
        parts.stream().mapToDouble(p -> NpyFormat.precision(p.kind, p.width)).max().orElseThrow());
  }

  private static Part part(int offset, DataType type) {
    int width = type.getSize();
    if (type instanceof EnumDataType bool && bool.getEnumMapping().containsValue("TRUE")) {
      return part(offset, bool.getBaseType());
    }
    if (type instanceof BitField bool && width == 1) {
      return new Part(offset, 'u', width, bool.getByteOrder());
    }
    if (type instanceof FixedPoint whole
        && Set.of(1, 2, 4, 8).contains(width)
        && whole.getBitPrecision() == 8 * width) {
      return new Part(offset, whole.isSigned() ? 'i' : 'u', width, whole.getByteOrder());
    }
    if (type instanceof FloatingPoint real
        && Set.of("2 10 15", "4 23 127", "8 52 1023")
            .contains(width + " " + real.getMantissaSize() + " " + real.getExponentBias())) {
      return new Part(offset, 'f', width, real.getByteOrder());
    }
    throw new BadInputException(
        "its entries are not integers or IEEE numbers of up to 64 bits; save the array as complex128");
  }

  /** Returns the bytes of all the elements. */
  ByteBuffer bytes(int count) {
    long length = (long) count * step();
    Limits.checkBytes(length);
    ByteBuffer stored = node.get(Hdf5File.LAYOUT);
    if (node.has(Hdf5File.EXTERNAL) || (stored.get(0) >= 4 && stored.get(1) == VIRTUAL)) {
      throw new BadInputException(
          "its numbers are external or virtual, and other files are never opened; copy them into a plain dataset");
    }
    DataLayoutMessage layout =
        DataLayoutMessage.createDataLayoutMessage(stored, file.getSuperblock(), new BitSet());
    if (layout instanceof CompactDataLayoutMessage compact) {
      checkState(compact.getDataBuffer().limit() == length);
      return compact.getDataBuffer();
    }
    if (layout instanceof ContiguousDataLayoutMessage plain) {
      if (plain.getAddress() == -1) {
        throw new BadInputException(Hdf5Chunks.UNWRITTEN);
      }
      // The oldest layouts do not state their size.
      checkState(plain.getSize() == length || plain.getSize() == -1);
      return file.data(plain.getAddress(), length);
    }
    return new Hdf5Chunks(file, node, space, step(), layout).read((int) length);
  }
}
