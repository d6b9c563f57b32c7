package org.cncphase.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Splitter;
import io.jhdf.object.datatype.CompoundDataType;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.Hdf5File.Link;
import org.cncphase.io.array.Hdf5File.Node;
import org.cncphase.io.array.NamedArrays.Aside;
import org.cncphase.io.source.Limits;

/**
 * Lists the arrays of an HDF5 file, by the customs of the program that wrote it. MATLAB, Octave and
 * Julia store by column, with the axes in the opposite order.
 */
final class Hdf5Format {
  private static final String KIND = "an HDF5 file";
  private static final Pattern BOOKKEEPING =
      Pattern.compile("#\\w++#|_(?:types|refs|creator|require)");
  private static final Pattern NUMERIC =
      Pattern.compile("|double|single|logical|u?int\\d++|struct");
  private static final Aside OBJECT =
      new Aside(
          NamedArrays.refused(
              "it is text, a cell, a table or an object, and no array of numbers; save a plain array, such as Matrix(rho.data) in Julia"));

  private final Map<String, Supplier<NumberArray>> arrays = new LinkedHashMap<>();
  private final Deque<Long> ancestors = new ArrayDeque<>();
  private final Set<Long> listed = new HashSet<>();
  private final Hdf5File file;
  private final boolean matlab;
  private final Consumer<String> notes;
  private int steps;

  private Hdf5Format(Hdf5File file, boolean matlab, Consumer<String> notes) {
    this.file = file;
    this.matlab = matlab;
    this.notes = notes;
  }

  /** Takes the place of the signature; what stands before it names the program. */
  static Map<String, Supplier<NumberArray>> read(byte[] bytes, int start, Consumer<String> notes) {
    String header = new String(bytes, 0, Math.min(start, 40), ISO_8859_1);
    boolean matlab = header.startsWith("MATLAB");
    return Limits.guarded(
        KIND,
        () -> {
          Hdf5File file = new Hdf5File(ByteBuffer.wrap(bytes).position(start).slice());
          Hdf5Format format = new Hdf5Format(file, matlab, notes);
          format.group("", file.root(), matlab || header.contains("Julia"));
          if (format.arrays.isEmpty()) {
            throw new BadInputException("the HDF5 file has no dataset of two or more numbers");
          }
          return format.arrays;
        });
  }

  private void group(String prefix, Node group, boolean byColumns) {
    ancestors.push(group.address());
    Limits.checkNesting(ancestors.size());
    file.links(group)
        .forEach(
            (member, link) -> {
              String name = Limits.checkName(prefix + member);
              Limits.checkArrays(++steps);
              if (link.address() < 0 && link.path().isEmpty()) {
                arrays.put(
                    name,
                    NamedArrays.refused(
                        "it is a link to another file, which is never followed; give that file"));
              } else if (!byColumns || !BOOKKEEPING.matcher(member).matches()) {
                follow(group, link, new int[1])
                    .ifPresentOrElse(
                        node -> member(name, node, byColumns),
                        () ->
                            arrays.put(
                                name,
                                new Aside(
                                    NamedArrays.refused(
                                        "it is a link that leads to nothing in this file"))));
              }
            });
    ancestors.pop();
  }

  /** Returns what a link leads to within this file, unless that takes too many soft links. */
  private Optional<Node> follow(Node group, Link link, int[] soft) {
    if (link.address() >= 0) {
      return Optional.of(file.node(link.address()));
    }
    if (link.path().isEmpty() || ++soft[0] > Limits.MAX_NESTING) {
      return Optional.empty();
    }
    Optional<Node> node = Optional.of(link.path().startsWith("/") ? file.root() : group);
    for (String step : Splitter.on('/').omitEmptyStrings().split(link.path())) {
      node = step.equals(".") ? node : node.flatMap(parent -> child(parent, step, soft));
    }
    return node;
  }

  private Optional<Node> child(Node group, String name, int[] soft) {
    return Optional.ofNullable(file.links(group).get(name))
        .flatMap(link -> follow(group, link, soft));
  }

  private Hdf5Dataset dataset(Node group, String name) {
    return new Hdf5Dataset(file, child(group, name, new int[1]).orElseThrow());
  }

  private void member(String name, Node node, boolean inherited) {
    String kind = file.attribute(node, "MATLAB_class").map(Hdf5Format::text).orElse("");
    boolean byColumns = inherited || !kind.isEmpty();
    Optional<ByteBuffer> sparseRows = file.attribute(node, "MATLAB_sparse");
    if (ancestors.contains(node.address())
        || Stream.of("MATLAB_empty", "OCTAVE_EMPTY_MATRIX")
            .anyMatch(mark -> file.attribute(node, mark).isPresent())) {
      return;
    }
    if (!NUMERIC.matcher(kind).matches()) {
      arrays.put(name, OBJECT);
    } else if (sparseRows.isPresent()) {
      arrays.put(name, () -> Limits.guarded(KIND, () -> sparse(node, sparseRows.get().getLong(0))));
    } else if (node.has(Hdf5File.LAYOUT)) {
      array(name, node, byColumns);
    } else if (file.attribute(node, "OCTAVE_NEW_FORMAT").isEmpty()) {
      group(name + (matlab ? "." : "/"), node, byColumns);
    } else if (text(dataset(node, "type").bytes(1)).matches("(?!sparse).*(?:matrix|scalar.*)")) {
      member(name, child(node, "value", new int[1]).orElseThrow(), true);
    } else {
      arrays.put(name, OBJECT);
    }
  }

  private static String text(ByteBuffer bytes) {
    return ISO_8859_1.decode(bytes).toString().trim();
  }

  private void array(String name, Node node, boolean byColumns) {
    int kind = node.get(Hdf5File.TYPE).get(0) & 15;
    // Strings, opaque data, references and lists of any length are no arrays of numbers.
    if (Set.of(3, 5, 7, 9).contains(kind)) {
      arrays.put(name, OBJECT);
      return;
    }
    Hdf5Dataset dataset = new Hdf5Dataset(file, node);
    Supplier<NumberArray> array =
        () -> Limits.guarded(KIND, () -> ordered(dataset.read(), byColumns));
    if (dataset.type instanceof CompoundDataType && dataset.complexParts().isEmpty()) {
      arrays.put(name, OBJECT);
    } else if (Arrays.stream(dataset.space.getDimensionsAsLong())
            .asDoubleStream()
            .reduce(1, (a, b) -> a * b)
        > 1) {
      arrays.put(name, listed.add(node.address()) ? array : new Aside(array));
    }
  }

  private NumberArray ordered(NumberArray stored, boolean byColumns) {
    int n = stored.shape.get(0);
    boolean symmetric =
        stored.isSquare()
            && stored.isReal()
            && IntStream.range(0, n * n)
                .allMatch(i -> stored.re[i] == stored.re[i % n * n + i / n]);
    if (!byColumns && !stored.isKet() && !symmetric) {
      notes.accept(
          "read by rows, as h5py writes; transpose it first if it came from HDF5.jl, h5write or Fortran");
    }
    return byColumns ? stored.storedByColumns() : stored;
  }

  private NumberArray sparse(Node group, long rows) {
    double[] starts = dataset(group, "jc").read().re;
    Limits.entries((double) rows, starts.length - 1);
    if (!file.links(group).containsKey("data")) {
      throw new BadInputException("the sparse matrix holds only zeros");
    }
    double[] indices = dataset(group, "ir").read().re;
    return SparseArrays.compressed(
        List.of((int) rows, starts.length - 1),
        false,
        starts,
        indices,
        dataset(group, "data").read());
  }
}
