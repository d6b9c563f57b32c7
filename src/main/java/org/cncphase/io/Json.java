package org.cncphase.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Finding;
import org.cncphase.base.Internal;
import org.cncphase.base.Version;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.PhasePoint;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object to be written, with its fields in order. A value is null, a boolean, a number, a
 * text, a constant (written in lower case), an array, a list, a map, another object, or one of the
 * types that {@link #value} knows. A list may work its items out as they are written.
 */
@Internal
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  private final Map<Object, @Nullable Object> fields = new LinkedHashMap<>();

  /** Returns an object with one field. */
  public static Json of(String key, @Nullable Object value) {
    return new Json().put(key, value);
  }

  /** Returns the first fields of a saved file: its format, and the version that wrote it. */
  static Json saved(String format) {
    return of("format", format).put("version", Version.current());
  }

  /** Returns the fields {@code d} and {@code n}. */
  public static Json of(Qudits qudits) {
    return of("d", qudits.d()).put("n", qudits.n());
  }

  /** Returns the fields {@code z} and {@code x}. */
  public static Json of(PauliLabel label) {
    int n = label.qudits().n();
    return of("z", IntStream.range(0, n).map(label::z).toArray())
        .put("x", IntStream.range(0, n).map(label::x).toArray());
  }

  /** Returns the fields {@code lower} and {@code upper}. */
  public static Json of(Bounds bounds) {
    return of("lower", bounds.lower()).put("upper", bounds.upper());
  }

  /** Returns the bounds of a finding, in numbers of any size. */
  public static Json of(Finding finding) {
    return of("lower", finding.bound(false)).put("upper", finding.bound(true));
  }

  /** Returns a point's kind and generators. */
  public static Json of(PhasePoint point) {
    return point instanceof Cone cone
        ? of("kind", "cone")
            .put("isotropic", cone.isotropic())
            .put("noncommuting", cone.noncommuting())
        : of("kind", "linear").put("basis", ((LinearPoint) point).basis());
  }

  /** Returns the list of the two bounds. */
  public static List<Double> interval(Bounds bounds) {
    return List.of(bounds.lower(), bounds.upper());
  }

  /** Returns the items for 0 up to a count, each worked out as it is written. */
  public static List<Object> list(int count, IntFunction<Object> item) {
    return Lists.transform(Ints.asList(IntStream.range(0, count).toArray()), item::apply);
  }

  /** Adds a field, unless its value is an empty {@code Optional}. */
  public Json put(String key, @Nullable Object value) {
    return putIf(!Optional.empty().equals(value), key, value);
  }

  /** Adds a field if a condition holds. */
  public Json putIf(boolean condition, String key, @Nullable Object value) {
    if (condition) {
      fields.put(key, value);
    }
    return this;
  }

  /** Adds the fields of another object. */
  public Json putAll(Json other) {
    fields.putAll(other.fields);
    return this;
  }

  /** Adds a field for each key. */
  public <K> Json putEach(Iterable<K> keys, Function<K, Object> value) {
    keys.forEach(key -> fields.put(key, value.apply(key)));
    return this;
  }

  /** Adds a field for each entry. */
  public <V> Json putEach(Map<?, V> map, Function<V, Object> value) {
    map.forEach((key, item) -> fields.put(key, value.apply(item)));
    return this;
  }

  /** Writes the object on one line. */
  public void writeTo(Writer writer) {
    try {
      try (JsonGenerator json = FACTORY.createGenerator(writer)) {
        write(json, this);
      }
      writer.write('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(JsonGenerator json, @Nullable Object given) throws IOException {
    Object value = value(given);
    if (value instanceof Json || value instanceof Map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field :
          (value instanceof Json object ? object.fields : (Map<?, ?>) value).entrySet()) {
        json.writeFieldName(String.valueOf(value(field.getKey())));
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof int[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof double[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else {
      json.writeObject(value);
    }
  }

  /** Returns the form that all documents give to a value of the library. */
  private static @Nullable Object value(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return value(optional.orElse(null));
    } else if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT);
    } else if (value instanceof PhasePoint point) {
      return of(point);
    } else if (value instanceof PauliValue statement) {
      return of(statement.label()).put("value", statement.value());
    } else if (value instanceof PauliLabel label) {
      return of(label).put("label", label.toString());
    } else if (value instanceof Clifford g) {
      return of("z_images", g.zImages()).put("x_images", g.xImages());
    } else if (value instanceof ComplexMatrix matrix) {
      return of("re", rows(matrix.size(), matrix::re)).put("im", rows(matrix.size(), matrix::im));
    }
    return value;
  }

  private static List<Object> rows(int size, ComplexMatrix.Entries entries) {
    return list(size, i -> IntStream.range(0, size).mapToDouble(j -> entries.at(i, j)).toArray());
  }
}
