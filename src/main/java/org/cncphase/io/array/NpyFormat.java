package org.cncphase.io.array;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Archive;
import org.cncphase.io.source.Format;
import org.cncphase.io.source.Limits;

/** NumPy's .npy files, versions 1 to 3, and .npz archives of them. Objects are never unpickled. */
final class NpyFormat {
  static final String MAGIC = "\u0093NUMPY";

  private static final int MAX_HEADER = 65_535;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*+:\\s*+['\"]([<>|=]?)([a-zA-Z])(\\d{0,3})['\"]");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*+:\\s*+(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*+:\\s*+\\(([\\d, L]{0,400})\\)");
  private static final Set<String> TYPES =
      Set.of("b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8", "c8", "c16");

  /** The whole of the array in which SciPy names a sparse format, without its zero bytes. */
  private static final Pattern SPARSE_FORMAT = Pattern.compile("(?s).*'[<>|][SU]3'.*\\n([a-z]{3})");

  private NpyFormat() {}

  static NumberArray read(byte[] bytes) {
    if (bytes.length < 12
        || !new String(bytes, 0, 6, StandardCharsets.ISO_8859_1).equals(MAGIC)
        || bytes[6] < 1
        || bytes[6] > 3) {
      throw new BadInputException("not a .npy array of version 1, 2 or 3, or cut short");
    }
    ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(8);
    int length = bytes[6] == 1 ? data.getChar() : data.getInt();
    if (length < 0 || length > Math.min(MAX_HEADER, data.remaining())) {
      throw new BadInputException("the .npy header is cut short, or claims an impossible length");
    }
    String header = new String(bytes, data.position(), length, StandardCharsets.ISO_8859_1);
    data.position(data.position() + length);
    Matcher type = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find() || !order.find() || !shape.find()) {
      throw new BadInputException("the .npy header does not describe a plain array of numbers");
    }
    if (type.group(2).equals("O")) {
      throw new BadInputException(
          Format.PICKLED
              + "numpy.save('rho.npy', numpy.asarray(rho, dtype=complex)), or rho.full() for a"
              + " Qobj");
    }
    if (!TYPES.contains(type.group(2) + type.group(3))) {
      throw BadInputException.of(
          "the type %s%s is not read; save rho.astype(complex)", type.group(2), type.group(3));
    }
    data.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    List<Integer> axes = axes(shape.group(1));
    boolean fortran = order.group(1).equals("True");
    NumberArray array =
        entries(
            data,
            fortran ? Lists.reverse(axes) : axes,
            type.group(2).charAt(0),
            Integer.parseInt(type.group(3)));
    return fortran ? array.transposed() : array;
  }

  private static List<Integer> axes(String tuple) {
    List<Integer> axes = new ArrayList<>();
    double count = 1;
    for (String axis : Splitter.onPattern("[, L]").omitEmptyStrings().split(tuple)) {
      count *= Double.parseDouble(axis);
      if (count == 0) {
        throw new BadInputException("the array is empty");
      }
      Limits.checkEntries(count);
      axes.add(Integer.parseInt(axis));
    }
    return axes;
  }

  private static NumberArray entries(ByteBuffer data, List<Integer> shape, char kind, int size) {
    int count = shape.stream().reduce(1, (a, b) -> a * b);
    if (data.remaining() != (long) count * size) {
      throw BadInputException.of(
          "the header promises %d bytes of data but %d follow, so the file is %s",
          (long) count * size,
          data.remaining(),
          data.remaining() < (long) count * size ? "cut short" : "damaged or holds several arrays");
    }
    int width = kind == 'c' ? size / 2 : size;
    double[] re = new double[count];
    double[] im = new double[count];
    for (int i = 0; i < count; i++) {
      re[i] = number(data, kind, width);
      im[i] = kind == 'c' ? number(data, kind, width) : 0;
    }
    return NumberArray.ofFloats(shape, re, im, precision(kind, width));
  }

  static double precision(char kind, int width) {
    return kind != 'f' && kind != 'c'
        ? 0
        : width == 8 ? NumberArray.DOUBLE : width == 4 ? NumberArray.SINGLE : 0x1p-10;
  }

  static double number(ByteBuffer data, char kind, int width) {
    long bits =
        switch (width) {
          case 1 -> data.get();
          case 2 -> data.getShort();
          case 4 -> data.getInt();
          default -> data.getLong();
        };
    if (kind == 'f' || kind == 'c') {
      return width == 8
          ? Double.longBitsToDouble(bits)
          : width == 4 ? Float.intBitsToFloat((int) bits) : half((int) bits);
    }
    return bits + (kind == 'u' && bits < 0 ? Math.scalb(1.0, 8 * width) : 0);
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    double fraction = (bits & 1023) + (exponent == 0 ? 0 : 1024);
    double modulus = exponent == 31 ? Double.NaN : Math.scalb(fraction, Math.max(exponent, 1) - 25);
    return bits < 0 ? -modulus : modulus;
  }

  /** Lists the arrays of an archive. Only one that is asked for is unpacked. */
  static Map<String, Supplier<NumberArray>> readArchive(Archive zip) {
    Map<String, Supplier<NumberArray>> arrays = new LinkedHashMap<>();
    for (String name : zip.names()) {
      if (name.endsWith(".npy")) {
        arrays.put(name.substring(0, name.length() - 4), () -> read(zip.get(name)));
      }
    }
    if (arrays.isEmpty()) {
      throw new BadInputException(
          "a zip archive with no .npy arrays; save a spreadsheet as .xlsx or CSV");
    }
    if (arrays.keySet().containsAll(List.of("format", "shape", "data"))) {
      byte[] bytes = zip.get("format.npy");
      String start = new String(bytes, 0, Math.min(200, bytes.length), StandardCharsets.ISO_8859_1);
      Matcher format = SPARSE_FORMAT.matcher(start.replace("\0", ""));
      if (format.matches()) {
        Callable<NumberArray> sparse =
            () ->
                SparseArrays.ofScipy(
                    format.group(1), arrays.keySet(), name -> read(zip.get(name + ".npy")));
        arrays.put("", () -> Limits.guarded("a sparse .npz", sparse));
      }
    }
    return arrays;
  }
}
