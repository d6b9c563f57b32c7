package org.cncphase.io.array;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/**
 * Puts together a dataset that is stored in chunks, which jHDF finds. Its own assembly would
 * inflate without bound, apply filters that a chunk has skipped, and misplace the chunks of a
 * dataset that can grow.
 */
final class Hdf5Chunks {
  static final String UNWRITTEN =
      "some of its entries were never written; write the whole array to a dataset of fixed size";

  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;
  private static final int LZF = 32_000;
  private static final int MAX_FILTERS = 4;
  private static final int CHUNKS_IN_PAGE = 1024;

  private final Hdf5File file;
  private final int[] shape;
  private final int[] box;
  private final int step;
  private final int boxBytes;
  private final List<FilterInfo> filters;
  private final Collection<Chunk> chunks;

  /** The axis that the index counts first, before the others in their order. */
  private int first;

  /** Whether a chunk that is not listed holds zeros. */
  private boolean gapsAreZeros;

  Hdf5Chunks(
      Hdf5File file, Hdf5File.Node node, DataSpace space, int step, DataLayoutMessage layout) {
    this.file = file;
    this.step = step;
    shape = space.getDimensions();
    int[] stated =
        layout instanceof ChunkedDataLayoutMessage old
            ? Ints.concat(old.getChunkDimensions(), new int[] {old.getSize()})
            : ((ChunkedDataLayoutMessageV4) layout).getChunkDimensions();
    checkState(stated.length == shape.length + 1 && stated[shape.length] == step);
    box = Arrays.copyOf(stated, shape.length);
    long length = (long) step * Limits.entries(Arrays.stream(box).asDoubleStream().toArray());
    Limits.checkBytes(length);
    boxBytes = (int) length;
    filters =
        node.has(Hdf5File.FILTERS)
            ? new FilterPipelineMessage(node.get(Hdf5File.FILTERS), new BitSet()).getFilters()
            : List.of();
    checkState(filters.size() <= MAX_FILTERS);
    // Any value of the user's follows the flags and its length.
    ByteBuffer fill = node.has(Hdf5File.FILL) ? node.get(Hdf5File.FILL) : ByteBuffer.allocate(1);
    gapsAreZeros =
        IntStream.range(fill.get(0) == 3 ? 6 : 8, fill.limit()).allMatch(i -> fill.get(i) == 0);
    if (layout instanceof ChunkedDataLayoutMessage old) {
      chunks =
          old.getBTreeAddress() == -1
              ? List.of()
              : BTreeV1.createDataBTree(file, old.getBTreeAddress(), shape.length).getChunks();
    } else {
      // The lowest flag would leave the chunks at the edges unfiltered.
      checkState((node.get(Hdf5File.LAYOUT).get(2) & 1) == 0);
      chunks = indexed((ChunkedDataLayoutMessageV4) layout, space.getMaxSizes());
    }
  }

  /** These indices number the chunks of the largest shape that the dataset may grow to. */
  private Collection<Chunk> indexed(ChunkedDataLayoutMessageV4 layout, long[] largest) {
    checkRoom(layout.getIndexingType(), largest);
    int[] sides = box.clone();
    if (layout.getIndexingType() == ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX) {
      first = Longs.indexOf(largest, -1);
      Collections.rotate(Longs.asList(largest).subList(0, first + 1), 1);
      Collections.rotate(Ints.asList(sides).subList(0, first + 1), 1);
      // jHDF loses count at a gap.
      gapsAreZeros = false;
    }
    DatasetInfo info = new DatasetInfo(boxBytes, largest, sides);
    long address = layout.getAddress();
    return switch (address == -1 ? 0 : layout.getIndexingType()) {
      case 1 -> new SingleChunkIndex(layout, info).getAllChunks();
      case 2 -> new ImplicitChunkIndex(address, info).getAllChunks();
      case 3 -> new FixedArrayIndex(file, address, info).getAllChunks();
      case 4 -> new ExtensibleArrayIndex(file, address, info).getAllChunks();
      case 5 -> new BTreeIndex(file, address, info).getAllChunks();
      default -> List.of();
    };
  }

  /** jHDF stops at a gap in an extensible index, and at an unused page of a fixed one. */
  private void checkRoom(int index, long[] largest) {
    boolean spare = false;
    double count = 1;
    for (int axis = 0; axis < box.length; axis++) {
      long most = (largest[axis] - 1) / box[axis];
      spare |= most > (shape[axis] - 1) / box[axis];
      count *= most + 1.0;
    }
    if (spare
        && (index == ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX
            || (index == ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX && count > CHUNKS_IN_PAGE))) {
      throw new BadInputException(
          "it has room to grow, in a layout that is not read; save it without a maxshape");
    }
  }

  ByteBuffer read(int length) {
    Limits.checkEntries(chunks.size());
    byte[] all = new byte[length];
    BitSet written = new BitSet();
    long unpacked = 0;
    for (Chunk chunk : chunks) {
      long[] corner = chunk.getChunkOffset();
      Collections.rotate(Longs.asList(corner).subList(0, first + 1), -1);
      if (chunk.getAddress() != -1
          && IntStream.range(0, box.length).allMatch(axis -> corner[axis] < shape[axis])) {
        checkState(
            IntStream.range(0, box.length)
                .allMatch(a -> corner[a] >= 0 && corner[a] % box[a] == 0));
        unpacked += Math.max(boxBytes, chunk.getSize());
        Limits.checkBytes(unpacked);
        byte[] bytes = unpack(chunk);
        for (int i = 0; i < boxBytes / step; i++) {
          int place = place(corner, i);
          if (place >= 0) {
            checkState(!written.get(place));
            written.set(place);
            System.arraycopy(bytes, i * step, all, place * step, step);
          }
        }
      }
    }
    if (written.isEmpty() || (!gapsAreZeros && written.cardinality() < length / step)) {
      throw new BadInputException(UNWRITTEN);
    }
    return ByteBuffer.wrap(all);
  }

  /** Returns the place in the dataset of a chunk's element, or -1 if it juts out. */
  private int place(long[] corner, int element) {
    int place = 0;
    for (int axis = box.length - 1, rest = element, stride = 1; axis >= 0; axis--) {
      int index = (int) corner[axis] + rest % box[axis];
      if (index >= shape[axis]) {
        return -1;
      }
      place += index * stride;
      rest /= box[axis];
      stride *= shape[axis];
    }
    return place;
  }

  private byte[] unpack(Chunk chunk) {
    ByteBuffer stored = file.data(chunk.getAddress(), chunk.getSize());
    byte[] bytes = new byte[stored.limit()];
    stored.get(bytes);
    for (int k = filters.size() - 1; k >= 0; k--) {
      // Each checksum that was added before this filter makes the chunk a word longer.
      int length =
          boxBytes + 4 * (int) filters.stream().limit(k).filter(f -> f.getId() == FLETCHER).count();
      bytes = chunk.getFilterMask().get(k) ? bytes : undo(filters.get(k), bytes, length);
    }
    checkState(bytes.length == boxBytes);
    return bytes;
  }

  private byte[] undo(FilterInfo filter, byte[] bytes, int length) {
    return switch (filter.getId()) {
      case DEFLATE ->
          Limits.readExactly(new InflaterInputStream(new ByteArrayInputStream(bytes)), length);
      case SHUFFLE -> new ByteShuffleFilter().decode(bytes, new int[] {step});
      case FLETCHER -> checked(bytes);
      // jHDF would take data that have not shrunk for unpacked.
      case LZF ->
          new LzfFilter()
              .decode(
                  bytes.length == length ? Arrays.copyOf(bytes, length + 1) : bytes,
                  new int[] {0, 0, length});
      default ->
          throw BadInputException.of(
              "its compression, HDF5's filter %d, is not read; save it with gzip, lzf or none",
              filter.getId());
    };
  }

  /** Returns the bytes before a Fletcher-32 checksum, if it matches. */
  private static byte[] checked(byte[] bytes) {
    int end = bytes.length - 4;
    int low = 0;
    int high = 0;
    for (int i = 0; i < end; i += 2) {
      low = (low + ((bytes[i] & 255) << 8) + (i + 1 < end ? bytes[i + 1] & 255 : 0)) % 65_535;
      high = (high + low) % 65_535;
    }
    ByteBuffer sums = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    checkState(sums.getChar(end) % 65_535 == low && sums.getChar(end + 2) % 65_535 == high);
    return Arrays.copyOf(bytes, end);
  }
}
