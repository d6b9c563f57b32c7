package org.cncphase.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Bounds;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.PhasePoint;

/** Writes the JSON forms that several documents share. */
@Internal
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  private Json() {}

  /** Writes one object on one line; {@code fields} writes what stands between the braces. */
  public static void writeObject(Writer writer, AtomicFile.Content<JsonGenerator> fields)
      throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(writer)) {
      json.writeStartObject();
      fields.writeTo(json);
      json.writeEndObject();
    }
    writer.write('\n');
  }

  /** Writes a field whose value is {@code {"re": rows, "im": rows}}. */
  public static void writeMatrix(JsonGenerator json, String name, ComplexMatrix matrix)
      throws IOException {
    json.writeObjectFieldStart(name);
    writeRows(json, "re", matrix.size(), matrix::re);
    writeRows(json, "im", matrix.size(), matrix::im);
    json.writeEndObject();
  }

  private static void writeRows(
      JsonGenerator json, String name, int size, ComplexMatrix.Entries entries) throws IOException {
    json.writeArrayFieldStart(name);
    for (int row = 0; row < size; row++) {
      json.writeStartArray();
      for (int column = 0; column < size; column++) {
        json.writeNumber(entries.at(row, column));
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  /** Writes the fields of a point: its kind and its generators. */
  public static void writePointFields(JsonGenerator json, PhasePoint point) throws IOException {
    if (point instanceof Cone cone) {
      json.writeStringField("kind", "cone");
      writeValues(json, "isotropic", cone.isotropic());
      writeValues(json, "noncommuting", cone.noncommuting());
    } else if (point instanceof LinearPoint linear) {
      json.writeStringField("kind", "linear");
      writeValues(json, "basis", linear.basis());
    }
  }

  /** Writes a field whose value is a list of {@code {"z", "x", "value"}}. */
  public static void writeValues(JsonGenerator json, String name, List<PauliValue> values)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (PauliValue value : values) {
      json.writeStartObject();
      writeLabelFields(json, value.label());
      json.writeNumberField("value", value.value());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Writes a field whose value is a point. */
  public static void writePoint(JsonGenerator json, String name, PhasePoint point)
      throws IOException {
    json.writeObjectFieldStart(name);
    writePointFields(json, point);
    json.writeEndObject();
  }

  /** Writes a field whose value is a list of {@code {"z", "x", "label"}}. */
  public static void writeLabels(JsonGenerator json, String name, List<PauliLabel> labels)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (PauliLabel label : labels) {
      json.writeStartObject();
      writeLabelFields(json, label);
      json.writeStringField("label", label.toString());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Writes the fields {@code z} and {@code x}. */
  public static void writeLabelFields(JsonGenerator json, PauliLabel label) throws IOException {
    int n = label.qudits().n();
    json.writeFieldName("z");
    json.writeArray(IntStream.range(0, n).map(label::z).toArray(), 0, n);
    json.writeFieldName("x");
    json.writeArray(IntStream.range(0, n).map(label::x).toArray(), 0, n);
  }

  /** Writes the fields {@code d} and {@code n}. */
  public static void writeSystem(JsonGenerator json, Qudits qudits) throws IOException {
    json.writeNumberField("d", qudits.d());
    json.writeNumberField("n", qudits.n());
  }

  /** Writes a field whose value is {@code {"lower", "upper"}}. */
  public static void writeBounds(JsonGenerator json, String name, Bounds bounds)
      throws IOException {
    json.writeObjectFieldStart(name);
    writeBoundFields(json, bounds);
    json.writeEndObject();
  }

  /** Writes the fields {@code lower} and {@code upper}. */
  public static void writeBoundFields(JsonGenerator json, Bounds bounds) throws IOException {
    json.writeNumberField("lower", bounds.lower());
    json.writeNumberField("upper", bounds.upper());
  }

  /** Writes a field whose value is {@code [lower, upper]}. */
  public static void writeInterval(JsonGenerator json, String name, Bounds bounds)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(new double[] {bounds.lower(), bounds.upper()}, 0, 2);
  }

  /** Writes a field whose value is a list of strings. */
  public static void writeStrings(JsonGenerator json, String name, List<String> strings)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }
}
