package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.BadInputException;
import org.cncphase.io.AnalysisFile;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits each field of each saved format in turn. A field that no rule excuses must be checked. */
class EditedFieldsTest {
  /** The edits after which all that a file says is still true. */
  private static final List<String> TRUE_STILL =
      List.of(
          // A weaker claim.
          ".*/(lower|log|log_on_ball|confidence) down",
          ".*/(upper|tolerance|radius) up",
          // The order of one qudit, noise on all of one qudit, and where no noise is held.
          "/numbers/reversed other",
          "/local other",
          ".*/noise_in_blocks other",
          // The face of a threshold of 0 proves nothing.
          "/cnc/face/re/.*",
          // Nor does the empty inequality of one qubit.
          "/cnc/inequality/(bound up|constant down)",
          // Other generators of one group: Z^2 for Z, and X0*X2 for X2 beside X0.
          "/(cnc/blocks/.*/z|stabilizer/blocks/.*/x)/. up");

  @TempDir Path folder;

  private static void leaves(JsonNode node, String pointer, Map<String, String> first) {
    if (node.isValueNode()) {
      first.putIfAbsent(pointer.replaceAll("/\\d+", "/*"), pointer);
    }
    node.properties()
        .forEach(field -> leaves(field.getValue(), pointer + "/" + field.getKey(), first));
    for (int i = 0; node.isArray() && i < node.size(); i++) {
      leaves(node.get(i), pointer + "/" + i, first);
    }
  }

  private static Map<String, JsonNode> edits(JsonNode value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value.isNumber()) {
      double x = value.asDouble();
      return value.isIntegralNumber()
          ? Map.of(
              "up",
              nodes.numberNode(value.asInt() + 1),
              "down",
              nodes.numberNode(value.asInt() - 1))
          : Map.of(
              "up",
              nodes.numberNode(x + 0.3 * Math.abs(x) + 0.03),
              "down",
              nodes.numberNode(x - 0.3 * Math.abs(x) - 0.03));
    }
    String other =
        Map.of(
                "inside",
                "outside",
                "outside",
                "inside",
                "undecided",
                "outside",
                "program",
                "wigner",
                "coupling",
                "wigner",
                "complete",
                "relaxed")
            .getOrDefault(value.asText(), value.asText() + "1");
    return Map.of(
        "other", value.isBoolean() ? nodes.booleanNode(!value.asBoolean()) : nodes.textNode(other));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analyze strange",
        "analyze h --exact",
        "analyze 0.92|0>+0.38|1>",
        "analyze strange,zero^7",
        "analyze h^3,zero^9 --noise 0.1",
        "threshold strange --exact",
        "threshold f --depth --noise 0.1",
        "threshold choi(T) --local",
        "certify @counts --target h",
        "certify @means",
        "certify @means --independent",
        "certify @means --covariance @covariance"
      })
  void everyFalseEditIsFound(String command) throws IOException {
    Resources.write(folder, "counts", "X,0,78; X,1,22; Y,0,76; Y,1,24");
    Resources.write(folder, "means", "X 0.60(1); Y 0.50(1); Z 0.40(1)");
    Resources.write(folder, "covariance", "1.1e-4 5e-5 2e-5; 5e-5 1.1e-4 0; 2e-5 0 1.1e-4");
    Path file = folder.resolve("saved.json");
    Cli.run((Object[]) (command.replace("@", folder + "/") + " --out " + file).split(" "));
    ObjectMapper mapper = new ObjectMapper();
    JsonNode saved = mapper.readTree(file.toFile());
    assertThat(Cli.run("verify", file).status()).isZero();
    Map<String, String> fields = new TreeMap<>();
    leaves(saved, "", fields);
    List<String> unnoticed = new ArrayList<>();
    for (Map.Entry<String, String> field : fields.entrySet()) {
      JsonPointer pointer = JsonPointer.compile(field.getValue());
      for (Map.Entry<String, JsonNode> edit : edits(saved.at(pointer)).entrySet()) {
        JsonNode copy = saved.deepCopy();
        if (copy.at(pointer.head()) instanceof ArrayNode list) {
          list.set(pointer.last().getMatchingIndex(), edit.getValue());
        } else {
          ((ObjectNode) copy.at(pointer.head()))
              .set(pointer.last().getMatchingProperty(), edit.getValue());
        }
        mapper.writeValue(file.toFile(), copy);
        if (BadInputException.attempt(
                () -> AnalysisFile.verify(file, Verifier.create().withThreads(1)))
            .filter(Verification::isValid)
            .isPresent()) {
          unnoticed.add(field.getKey() + " " + edit.getKey());
        }
      }
    }
    assertThat(unnoticed).filteredOn(edit -> !isExcused(edit)).isEmpty();
  }

  private static boolean isExcused(String edit) {
    return TRUE_STILL.stream().anyMatch(edit::matches)
        || VerifyCommand.UNCHECKED.stream().anyMatch(key -> edit.matches(".*/" + key + "[/ ].*"));
  }

  @ParameterizedTest
  @CsvSource({
    "edited-kind.json, stated norm",
    "edited-label.json, another's name",
    "edited-log.json, lower bound"
  })
  void editedSamplesAreNotValid(String name, String problem) {
    Cli result = Cli.run("verify", Resources.path("files/" + name));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("NOT valid", problem);
  }
}
