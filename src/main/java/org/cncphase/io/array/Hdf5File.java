package org.cncphase.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SharedMessage;
import io.jhdf.storage.HdfInMemoryByteBuffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/**
 * The objects of an HDF5 file in memory, by jHDF's parsers. jHDF's own tree is not used: it reads
 * no committed types, which JLD2 needs, and fails on a whole group for one member that it does not
 * know. Every read that the parsers make is counted here, so cycles end; none can open a file.
 */
final class Hdf5File extends HdfInMemoryByteBuffer {
  // The types of message, as numbered by the HDF5 File Format Specification, section IV.A.2.
  static final int SPACE = 1;
  static final int TYPE = 3;
  static final int FILL = 5;
  static final int EXTERNAL = 7;
  static final int LAYOUT = 8;
  static final int FILTERS = 11;
  private static final int LINK_INFO = 2;
  private static final int LINK = 6;
  private static final int ATTRIBUTE = 12;
  private static final int CONTINUATION = 16;
  private static final int SYMBOL_TABLE = 17;

  /** Where the header of each kind of index has the count for which jHDF makes room. */
  private static final Map<String, Integer> COUNTS = Map.of("BTHD", 26, "FAHD", 8, "EAHD", 44);

  private static final int MAX_STRUCTURE = 16 << 20;

  /** A group's member: at an address, or else at a path in this file, or else in another file. */
  record Link(long address, String path) {}

  /** A group or a dataset, as the messages of its header by type. */
  record Node(long address, ListMultimap<Integer, ByteBuffer> messages) {
    boolean has(int type) {
      return messages.containsKey(type);
    }

    ByteBuffer get(int type) {
      return view(messages.get(type).get(0));
    }
  }

  private final ByteBuffer bytes;
  private long spent;

  /** Takes the bytes from the signature on. */
  Hdf5File(ByteBuffer bytes) {
    super(bytes, Superblock.readSuperblock(view(bytes)));
    this.bytes = bytes;
    if (getSizeOfOffsets() != 8 || getSizeOfLengths() != 8) {
      throw new BadInputException("an HDF5 file with short addresses; copy the array to a new one");
    }
  }

  private static ByteBuffer view(ByteBuffer buffer) {
    return buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  ByteBuffer data(long address, long length) {
    return view(bytes.slice(Math.toIntExact(address), Math.toIntExact(length)));
  }

  @Override
  public ByteBuffer map(long address, long length) {
    ByteBuffer part = data(address, Math.min(length, size() - address));
    spent += Math.max(32, part.limit());
    Integer count =
        part.limit() < 4 ? null : COUNTS.get(ISO_8859_1.decode(part.slice(0, 4)).toString());
    if (spent > MAX_STRUCTURE || (count != null && part.getLong(count) > MAX_STRUCTURE / 32)) {
      throw BadInputException.of(
          "too large: its headers and indices are over the limit of %d MiB, or go in circles; save the array alone, in larger chunks",
          MAX_STRUCTURE >> 20);
    }
    return part;
  }

  Node root() {
    return node(
        getSuperblock() instanceof Superblock.SuperblockV0V1 old
            ? new SymbolTableEntry(this, old.getRootGroupSymbolTableAddress())
                .getObjectHeaderAddress()
            : ((Superblock.SuperblockV2V3) getSuperblock()).getRootGroupObjectHeaderAddress());
  }

  /** Splits a header of version 1 or 2 into its messages. */
  Node node(long address) {
    ByteBuffer start = map(address, 34);
    boolean old = start.get(0) == 1;
    int flags = old ? 2 : start.get(5);
    start.position(old ? 8 : 6 + ((flags & 32) == 0 ? 0 : 16) + ((flags & 16) == 0 ? 0 : 4));
    long length = Utils.readBytesAsUnsignedInt(start, 1 << (flags & 3));
    int first = old ? 16 : start.position();
    int checksum = old ? 0 : 4;
    int prefix = old ? 8 : (flags & 4) == 0 ? 4 : 6;
    Node node = new Node(address, ArrayListMultimap.create());
    Deque<ByteBuffer> blocks = new ArrayDeque<>();
    blocks.add(map(address, first + length + checksum).position(first));
    while (!blocks.isEmpty()) {
      ByteBuffer block = blocks.remove();
      if (!old) {
        ChecksumUtils.validateChecksum(view(block.slice(0, block.limit())));
      }
      for (int at = block.position(); at + prefix + checksum <= block.limit(); ) {
        int type = old ? block.getChar(at) : block.get(at);
        ByteBuffer body = view(block.slice(at + prefix, block.getChar(at + (old ? 2 : 1))));
        boolean shared = (block.get(at + (old ? 4 : 3)) & 2) != 0;
        at += prefix + body.limit();
        spent += 32;
        if (type == CONTINUATION) {
          blocks.add(map(body.getLong(), body.getLong()).position(old ? 0 : 4));
        } else if (shared) {
          long holder = new SharedMessage(body, getSuperblock()).getObjectHeaderAddress();
          node.messages.put(type, node(holder).get(type));
        } else if (type != 0) {
          node.messages.put(type, body);
        }
      }
    }
    return node;
  }

  /**
   * Returns the bytes of an attribute. Others are not parsed, since jHDF may not know their type.
   */
  Optional<ByteBuffer> attribute(Node node, String name) {
    return node.messages.get(ATTRIBUTE).stream()
        .filter(body -> name(body, body.get(0) == 3 ? 9 : 8).equals(name))
        .map(body -> view(new AttributeMessage(view(body), this, new BitSet()).getDataBuffer()))
        .findFirst();
  }

  /** Returns the members of a group by name. */
  Map<String, Link> links(Node group) {
    Map<String, Link> links = new LinkedHashMap<>();
    if (group.has(SYMBOL_TABLE)) {
      ByteBuffer table = group.get(SYMBOL_TABLE);
      ByteBuffer names = new LocalHeap(this, table.getLong(8)).getDataBuffer();
      for (long leaf : BTreeV1.createGroupBTree(this, table.getLong(0)).getChildAddresses()) {
        for (SymbolTableEntry entry :
            new GroupSymbolTableNode(this, leaf).getSymbolTableEntries()) {
          links.put(
              name(names, entry.getLinkNameOffset()),
              entry.getLinkValueOffset() < 0
                  ? new Link(entry.getObjectHeaderAddress(), "")
                  : new Link(-1, name(names, entry.getLinkValueOffset())));
          Limits.checkArrays(links.size());
        }
      }
    }
    List<ByteBuffer> bodies = new ArrayList<>(group.messages.get(LINK));
    if (group.has(LINK_INFO)) {
      ByteBuffer info = group.get(LINK_INFO);
      long heapAddress = info.position((info.get(1) & 1) == 0 ? 2 : 10).getLong();
      if (heapAddress != -1) {
        FractalHeap heap = new FractalHeap(this, heapAddress);
        List<LinkNameForIndexedGroupRecord> records =
            new BTreeV2<LinkNameForIndexedGroupRecord>(this, info.getLong()).getRecords();
        Limits.checkArrays(records.size());
        records.forEach(record -> bodies.add(heap.getId(record.getId())));
      }
    }
    for (ByteBuffer body : bodies) {
      LinkMessage link = LinkMessage.fromBuffer(view(body), getSuperblock());
      links.put(
          Limits.checkName(link.getLinkName()),
          switch (link.getLinkType()) {
            case HARD -> new Link(link.getHardLinkAddress(), "");
            case SOFT -> new Link(-1, link.getSoftLink());
            case EXTERNAL -> new Link(-1, "");
          });
    }
    return links;
  }

  private static String name(ByteBuffer names, int offset) {
    return Limits.checkName(Utils.readUntilNull(view(names).position(offset)));
  }
}
