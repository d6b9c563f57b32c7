package org.cncphase.io.array;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.google.common.base.Ascii;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;
import org.jspecify.annotations.Nullable;

/** Finds the arrays in JSON objects. An object with the keys re and im is one complex array. */
public final class JsonArrays {

  private static final int MAX_NAME = 100;
  private static final int MAX_WORDS = 2000;

  /** Keys whose lists describe the state, and are not it. */
  private static final Set<String> SIZES =
      Set.of("dims", "dimensions", "qid_shape", "shape", "qubits", "qudits", "wires", "sites");

  private static final Set<String> REAL = Set.of("re", "real");
  private static final Set<String> IMAGINARY = Set.of("im", "imag", "imaginary");

  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.MAX_NESTING)
                  .maxNameLength(MAX_NAME)
                  .build())
          .build();

  private final JsonParser json;
  private final Map<String, Supplier<NumberArray>> arrays = new LinkedHashMap<>();
  private int entries;
  private int keys;
  // The scalars and sizes of each object, by its path.
  private final Map<String, StringBuilder> words = new LinkedHashMap<>();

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
      if (reader.arrays.isEmpty()) {
        DictionaryText.inner(text).ifPresent(inner -> reader.arrays.put("", () -> inner));
      }
      return reader.result();
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  /**
   * Gives each array the words of the objects that it stands in, and a single one all the words.
   */
  private Map<String, Supplier<NumberArray>> result() {
    arrays.replaceAll(
        (name, array) ->
            () -> {
              String context =
                  String.join(
                      "",
                      Maps.filterKeys(
                              words,
                              path ->
                                  arrays.size() == 1
                                      || path.isEmpty()
                                      || (name + ".").startsWith(path + "."))
                          .values());
              return array.get().settled().described(context).with(Sign.TEXT);
            });
    return arrays;
  }

  private void remember(String path, String value) throws IOException {
    StringBuilder all = words.computeIfAbsent(path, key -> new StringBuilder());
    if (all.length() < MAX_WORDS) {
      all.append('"')
          .append(json.currentName())
          .append("\": ")
          .append(Ascii.truncate(value, MAX_WORDS, ""))
          .append('\n');
    }
  }

  /** Returns a list as it is written. */
  private String list() throws IOException {
    StringBuilder text = new StringBuilder("[");
    for (int open = 1; open > 0; ) {
      JsonToken token = json.nextToken();
      open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (text.length() < MAX_WORDS) {
        text.append(json.getText()).append(token.isStructStart() ? "" : ",");
      }
    }
    return text.toString().replace(",]", "]");
  }

  private void object(String path) throws IOException {
    Map<Boolean, Supplier<NumberArray>> parts = new HashMap<>();
    String realName = path;
    int before = arrays.size();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      Limits.checkArrays(++keys);
      String key = json.currentName().toLowerCase(Locale.ROOT);
      String name = path.isEmpty() ? json.currentName() : path + "." + json.currentName();
      JsonToken token = json.nextToken();
      realName = REAL.contains(key) ? name : realName;
      if (token.isScalarValue()) {
        if (token.isNumeric()
            && IMAGINARY.contains(key)
            && parts.containsKey(true)
            && json.getDoubleValue() != 0) {
          throw BadInputException.of("'%s' is one number, and the real part a list", key);
        }
        remember(path, json.getText());
      } else if (token == JsonToken.START_OBJECT) {
        object(name);
      } else if (SIZES.contains(key)) {
        remember(path, list());
      } else if (!REAL.contains(key) && !IMAGINARY.contains(key)) {
        arrays.put(name, array());
      } else if (parts.put(REAL.contains(key), array()) != null) {
        throw BadInputException.of("the part '%s' is given twice", key);
      }
    }
    if (!parts.isEmpty()) {
      // Beside a lone real part, another array may be the imaginary part under an unknown key.
      arrays.put(
          parts.size() == 1 && arrays.size() > before ? realName : path,
          () -> combine(parts.get(true), parts.get(false)));
    }
  }

  private static NumberArray combine(
      @Nullable Supplier<NumberArray> real, @Nullable Supplier<NumberArray> imaginary) {
    if (real == null) {
      throw new BadInputException("there is an 'im' but no 're'");
    }
    return imaginary == null ? real.get() : real.get().withImaginary(imaginary.get());
  }

  /** Reads a list. One that is not an array of numbers is refused only if it is asked for. */
  private Supplier<NumberArray> array() throws IOException {
    int outside = json.getParsingContext().getNestingDepth() - 1;
    ArrayBuilder builder = new ArrayBuilder();
    NumberGrammar grammar = new NumberGrammar(false);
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
          NumberArray array = builder.asWritten();
          return () -> array;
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

  private Entry complex(NumberGrammar grammar) throws IOException {
    Entry sum = Entry.ZERO;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName().toLowerCase(Locale.ROOT);
      if (!REAL.contains(key) && !IMAGINARY.contains(key)) {
        throw BadInputException.of("an entry has the key '%s', not 're' or 'im'", key);
      }
      json.nextToken();
      sum = sum.plus(number(grammar).scaled(REAL.contains(key) ? Entry.ONE : Entry.I));
    }
    return sum;
  }

  private Entry number(NumberGrammar grammar) throws IOException {
    Cursor in = new Cursor(json.getText().replace("\u00b1", "+/-"));
    Optional<Entry> value = BadInputException.attempt(() -> grammar.delimited(in));
    if (value.isEmpty() || in.peek() != 0) {
      throw BadInputException.of(
          "line %d: expected a number at '%s'",
          json.currentTokenLocation().getLineNr(), in.range(0, in.end).brief());
    }
    return value.get();
  }

  /** Words a parser's failure for the user. */
  public static BadInputException refusal(IOException failure) {
    if (failure instanceof JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      String cause =
          e.getOriginalMessage()
              .replaceAll(
                  "(?s)(, from `| \\((start marker|for \\w+ starting) at|: was expecting| \\(bound as).*",
                  "");
      return BadInputException.of("not valid JSON%s: %s", where, cause);
    }
    return BadInputException.of("not valid JSON: %s", failure.getMessage());
  }
}
