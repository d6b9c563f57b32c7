package org.cncphase.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.cncphase.algebra.PauliValue;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Inequality;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.BadInputException;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code explain}. */
@Command(
    description = "Print a saved analysis for a person: its inequalities and its points.",
    footer = {
      "",
      "Example:",
      "  cnc analyze 'h^3' --exact --out h3.json && cnc explain h3.json --format latex"
    })
final class ExplainCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "An analysis saved by analyze --out.")
  private Path file = Path.of("");

  @Option(
      names = "--format",
      order = 1,
      paramLabel = "FORMAT",
      description = "text (default), or latex for a whole document.")
  private Notation notation = Notation.TEXT;

  @Option(
      names = "--points",
      order = 2,
      paramLabel = "N",
      description = "How many of the heaviest points to list (default: 20).")
  private int listed = 20;

  @Mixin private ModelOptions models = new ModelOptions();

  @Override
  int run() throws IOException {
    if (listed < 0) {
      throw BadInputException.of("--points cannot be %d", listed);
    }
    Analysis saved = AnalysisFile.read(file);
    Analysis analysis =
        new Analysis(
            saved.state(), saved.tolerance(), Maps.filterKeys(saved.verdicts(), models::includes));
    if (analysis.verdicts().isEmpty()) {
      throw BadInputException.of("%s holds none of those models", file);
    }
    try (Deadline deadline = Deadline.open(Double.POSITIVE_INFINITY, this)) {
      Verification check = Verifier.create().withThreads(threads).withStop(deadline).verify(saved);
      if (!check.problems().isEmpty()) {
        throw BadInputException.of(
            "%s is not valid: %s", file, String.join("; ", check.problems()));
      }
      if (!check.finished()) {
        note("the file could not be verified, so it is not explained");
        return ExitStatus.UNDECIDED;
      }
    }
    Map<Model, Inequality> inequalities = new EnumMap<>(Model.class);
    Maps.filterValues(analysis.verdicts(), verdict -> verdict instanceof Verdict.Outside)
        .forEach(
            (model, verdict) ->
                inequalities.put(model, Inequality.of(saved.state(), model, verdict, threads)));
    if (json) {
      printJson(json -> writeFields(json, analysis, inequalities));
    } else {
      new Explanation(out(), notation, listed).print(analysis, inequalities);
    }
    return ExitStatus.ANSWERED;
  }

  private static void writeFields(
      JsonGenerator json, Analysis analysis, Map<Model, Inequality> inequalities)
      throws IOException {
    Json.writeSystem(json, analysis.state().qudits());
    Json.writeStrings(json, "assumed", analysis.state().assumptions());
    for (Map.Entry<Model, Verdict> entry : analysis.verdicts().entrySet()) {
      Verdict verdict = entry.getValue();
      json.writeObjectFieldStart(entry.getKey().key());
      json.writeStringField("verdict", verdict.key());
      Json.writeBounds(json, "robustness", verdict.robustness());
      if (verdict.decomposition().closedForm().isPresent()) {
        json.writeStringField("exact", verdict.decomposition().closedForm().get());
      }
      json.writeObjectFieldStart("kinds");
      for (Map.Entry<String, Long> kind : Explanation.kinds(verdict.decomposition()).entrySet()) {
        json.writeNumberField(kind.getKey(), kind.getValue());
      }
      json.writeEndObject();
      Inequality inequality = inequalities.get(entry.getKey());
      if (inequality != null) {
        write(json, inequality);
      }
      json.writeEndObject();
    }
  }

  private static void write(JsonGenerator json, Inequality inequality) throws IOException {
    json.writeObjectFieldStart("inequality");
    writeNumber(json, "constant", inequality.constant());
    json.writeArrayFieldStart("terms");
    for (int e = 0; e < inequality.coefficients().length(); e++) {
      if (inequality.coefficients().get(e) != 0) {
        PauliValue event = inequality.lines().statement(e);
        json.writeStartObject();
        Json.writeLabelFields(json, event.label());
        json.writeNumberField("outcome", event.value());
        writeNumber(json, "coefficient", inequality.coefficients().get(e));
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    writeNumber(json, "bound", inequality.bound());
    json.writeNumberField("value", inequality.value());
    json.writeBooleanField("integral", inequality.integral());
    json.writeBooleanField("proven", inequality.proven());
    json.writeEndObject();
  }

  /** Writes an integer without a point. */
  private static void writeNumber(JsonGenerator json, String name, double value)
      throws IOException {
    json.writeFieldName(name);
    json.writeNumber(Notation.number(value));
  }
}
