package org.cncphase.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.JsonArrays;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Limits;
import org.cncphase.phasespace.Cone;
import org.cncphase.phasespace.LinearPoint;
import org.cncphase.phasespace.PhasePoint;

/** A value in a JSON document, whose refusals say where it stands. */
@Internal
public final class Field {
  private static final Pattern HUGE = Pattern.compile("\\d[eE]\\+?\\d{3}");

  /** More than any file that this program saves can have within the limit on its bytes. */
  private static final int MAX_LISTS = 1 << 23;

  private final JsonNode node;
  private final String path;

  private Field(JsonNode node, String path) {
    this.node = node;
    this.path = path;
  }

  /** Parses one JSON document. */
  public static Field parse(String text) {
    return parse(text, false);
  }

  private static Field parse(String text, boolean decimals) {
    try {
      if (text.length() > 1 << 20) {
        checkSize(text);
      }
      return new Field(
          (decimals
                  ? Mapper.INSTANCE.reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                  : Mapper.INSTANCE.reader())
              .readTree(text),
          "");
    } catch (IOException e) {
      throw JsonArrays.refusal(e);
    }
  }

  /** Parses a file that holds one JSON document, and gives it to a reader. */
  static <T> T read(Content content, Function<Field, T> reader) {
    // The bounds on a long product may be beyond a double.
    return content.read(
        () -> reader.apply(parse(content.text(), HUGE.matcher(content.text()).find())));
  }

  /** A tree takes many times the room of its text, so a long text is first counted. */
  private static void checkSize(String text) throws IOException {
    try (JsonParser json = Mapper.INSTANCE.createParser(text)) {
      int lists = 0;
      long tokens = 0;
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken(), tokens++) {
        lists += token.isStructStart() ? 1 : 0;
        Limits.check(lists, MAX_LISTS, "lists and objects");
        Limits.check(
            json.getParsingContext().getEntryCount(), Limits.MAX_ENTRIES, "items in a list");
      }
      long least = 48L * lists + 4 * tokens + text.length();
      if (least > Runtime.getRuntime().maxMemory() * 3 / 4) {
        throw BadInputException.of(
            "too large for Java's heap; allow more with %s",
            Remedy.HEAP.with((1 + ((4 * least) >> 30)) + "g"));
      }
    }
  }

  /** Returns whether this object has a key. */
  public boolean has(String key) {
    return node.has(key);
  }

  /** Returns the value of a key. */
  public Field get(String key) {
    String where = path.isEmpty() ? key : path + "." + key;
    if (!node.has(key)) {
      throw BadInputException.of("'%s' is missing", where);
    }
    return new Field(node.get(key), where);
  }

  /** Returns the items of a list. */
  public List<Field> items() {
    expect(node.isArray(), "a list");
    return IntStream.range(0, node.size())
        .mapToObj(i -> new Field(node.get(i), path + "[" + i + "]"))
        .toList();
  }

  /** Returns a string. */
  public String text() {
    expect(node.isTextual(), "a string");
    return node.textValue();
  }

  /** Returns an integer. */
  public int integer() {
    expect(node.isNumber() && node.doubleValue() == node.intValue(), "an integer");
    return node.intValue();
  }

  boolean bool() {
    expect(node.isBoolean(), "true or false");
    return node.booleanValue();
  }

  double number() {
    expect(node.isNumber() && Double.isFinite(node.doubleValue()), "a finite number");
    return node.doubleValue();
  }

  /** Returns the logarithm of a positive number, which may be beyond a double. */
  double log() {
    expect(node.isNumber() && node.doubleValue() > 0, "a positive number");
    BigDecimal value = node.decimalValue();
    long power = (long) value.precision() - value.scale();
    return Math.log(value.scaleByPowerOfTen((int) -power).doubleValue()) + power * Math.log(10);
  }

  double[] numbers(int count) {
    expect(node.isArray() && node.size() == count, "a list of " + count + " numbers");
    return items().stream().mapToDouble(Field::number).toArray();
  }

  ComplexMatrix matrix(int size) {
    return ComplexMatrix.copyOf(get("re").rows(size), get("im").rows(size));
  }

  double[][] rows(int size) {
    expect(node.isArray() && node.size() == size, "a list of " + size + " rows");
    return items().stream().map(row -> row.numbers(size)).toArray(double[][]::new);
  }

  /** Returns a point, refusing anything that is not a CNC point of the system. */
  public PhasePoint point(Qudits qudits) {
    String kind = get("kind").text();
    get("kind").expect(kind.equals("cone") || kind.equals("linear"), "cone or linear");
    List<PauliValue> basis = get(kind.equals("cone") ? "isotropic" : "basis").values(qudits);
    List<PauliValue> generators =
        kind.equals("cone") ? get("noncommuting").values(qudits) : List.of();
    return Limits.inFile(
        path + " is not a CNC point",
        () ->
            kind.equals("cone")
                ? new Cone(qudits, basis, generators)
                : new LinearPoint(qudits, basis));
  }

  List<PauliValue> values(Qudits qudits) {
    return items().stream()
        .map(item -> new PauliValue(item.label(qudits), item.get("value").residue(qudits.d())))
        .toList();
  }

  PauliLabel label(Qudits qudits) {
    return PauliLabel.of(qudits.d(), get("z").residues(qudits), get("x").residues(qudits));
  }

  private int[] residues(Qudits qudits) {
    expect(node.isArray() && node.size() == qudits.n(), "a list of " + qudits.n() + " integers");
    return items().stream().mapToInt(item -> item.residue(qudits.d())).toArray();
  }

  int residue(int d) {
    expect(integer() >= 0 && integer() < d, "from 0 to " + (d - 1));
    return integer();
  }

  void expect(boolean holds, String wanted) {
    if (!holds) {
      throw BadInputException.of("'%s' must be %s", path, wanted);
    }
  }

  private static final class Mapper {
    static final ObjectMapper INSTANCE =
        JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
            .build();
  }
}
