package org.cncphase.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.base.BadInputException;
import org.jspecify.annotations.Nullable;

/** Finds the arrays in JSON objects. An object with the keys re and im is one complex array. */
final class JsonArrays {
  private static final Set<String> REAL = Set.of("re", "real");
  private static final Set<String> IMAGINARY = Set.of("im", "imag", "imaginary");
  private static final Set<String> METADATA = Set.of("dims", "shape");
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.MAX_NESTING).build())
          .build();

  private final JsonParser json;
  private final Map<String, Supplier<NumberArray>> arrays = new LinkedHashMap<>();
  private int entries;

  private JsonArrays(JsonParser json) {
    this.json = json;
  }

  static Map<String, Supplier<NumberArray>> read(String text) {
    try (JsonParser json = FACTORY.createParser(text)) {
      JsonArrays reader = new JsonArrays(json);
      if (json.nextToken() == JsonToken.START_OBJECT) {
        reader.object("");
      } else {
        reader.arrays.put("", reader.array());
      }
      if (json.nextToken() != null) {
        throw new BadInputException("unexpected text after the JSON document");
      }
      return reader.arrays;
    } catch (IOException e) {
      throw Json.refusal(e);
    }
  }

  private void object(String path) throws IOException {
    Map<Boolean, Supplier<NumberArray>> parts = new HashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName().toLowerCase(Locale.ROOT);
      String name = path.isEmpty() ? json.currentName() : path + "." + json.currentName();
      JsonToken token = json.nextToken();
      boolean part = REAL.contains(key) || IMAGINARY.contains(key);
      if (token == JsonToken.START_OBJECT) {
        object(name);
      } else if (token != JsonToken.START_ARRAY || METADATA.contains(key)) {
        json.skipChildren();
      } else if (!part) {
        arrays.put(name, array());
      } else if (parts.put(REAL.contains(key), array()) != null) {
        throw BadInputException.of("the part '%s' is given twice", key);
      }
      Limits.checkArrays(arrays.size());
    }
    if (!parts.isEmpty()) {
      arrays.put(path, () -> combine(parts.get(true), parts.get(false)));
    }
  }

  private static NumberArray combine(
      @Nullable Supplier<NumberArray> real, @Nullable Supplier<NumberArray> imaginary) {
    if (real == null) {
      throw new BadInputException("there is an 'im' but no 're'");
    }
    NumberArray re = real.get();
    if (imaginary == null) {
      return re;
    }
    NumberArray im = imaginary.get();
    if (!re.shape.equals(im.shape) || !re.isReal() || !im.isReal()) {
      throw BadInputException.of(
          "'re' (%s) and 'im' (%s) must be real and of one shape", re.describe(), im.describe());
    }
    // The part with the longest numbers tells how both were printed.
    double precision =
        re.precision == 0 || im.precision == 0
            ? re.precision + im.precision
            : re.normSquared() > im.normSquared() ? re.precision : im.precision;
    return new NumberArray(re.shape, re.re, im.re, precision);
  }

  /** Reads a list. One that is not an array of numbers is refused only if it is asked for. */
  private Supplier<NumberArray> array() throws IOException {
    int outside = json.getParsingContext().getNestingDepth() - 1;
    ArrayBuilder builder = new ArrayBuilder();
    NumberGrammar grammar = new NumberGrammar('.', false);
    try {
      for (JsonToken token = json.currentToken(); ; token = json.nextToken()) {
        if (token == JsonToken.START_ARRAY) {
          builder.open();
        } else if (token == JsonToken.END_ARRAY) {
          builder.close();
        } else {
          Limits.checkEntries(++entries);
          builder.add(token == JsonToken.START_OBJECT ? complex(grammar) : number(grammar));
        }
        if (json.getParsingContext().getNestingDepth() == outside) {
          NumberArray array = builder.build(grammar.rounding.precision());
          boolean pairs = array.shape.size() == 3 && array.shape.get(2) == 2 && array.isReal();
          return () -> pairs ? array.pairsAsComplex() : array;
        }
      }
    } catch (BadInputException e) {
      while (json.getParsingContext().getNestingDepth() > outside) {
        json.nextToken();
      }
      return () -> {
        throw e;
      };
    }
  }

  private Complex complex(NumberGrammar grammar) throws IOException {
    Complex sum = Complex.ZERO;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName().toLowerCase(Locale.ROOT);
      if (!REAL.contains(key) && !IMAGINARY.contains(key)) {
        throw BadInputException.of("an entry has the key '%s', not 're' or 'im'", key);
      }
      json.nextToken();
      sum = sum.add(number(grammar).multiply(REAL.contains(key) ? Complex.ONE : Complex.I));
    }
    return sum;
  }

  private Complex number(NumberGrammar grammar) throws IOException {
    Cursor in = new Cursor(json.getText());
    Complex value = grammar.delimited(in);
    if (in.peek() != 0) {
      throw in.error("unexpected text after a number");
    }
    return value;
  }
}
