package org.cncphase.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cncphase.algebra.PauliValue;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Inequality;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.BadInputException;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.Json;
import org.cncphase.io.ResultWriter;
import org.cncphase.report.Explanation;
import org.cncphase.report.Notation;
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
    Result result = AnalysisFile.readResult(file);
    List<Model> wanted = result.findings().keySet().stream().filter(models::includes).toList();
    if (wanted.isEmpty()) {
      throw BadInputException.of("%s holds none of those models", file);
    }
    try (Deadline deadline = Deadline.open(Double.POSITIVE_INFINITY, this)) {
      Verification check =
          Verifier.create().withThreads(threads).withStop(deadline).audit(result).verification();
      if (!check.problems().isEmpty()) {
        throw BadInputException.of(
            "%s is not valid: %s", file, String.join("; ", check.problems()));
      }
      if (!check.finished()) {
        note("the file could not be verified, so it is not explained");
        return ExitStatus.UNDECIDED;
      }
    }
    Map<Model, Optional<Inequality>> inequalities =
        Maps.toMap(wanted, model -> result.inequality(model, threads));
    if (json) {
      printJson(json -> writeFields(json, result, inequalities));
    } else {
      out().print(new Explanation(notation, listed).of(result, inequalities));
    }
    return ExitStatus.ANSWERED;
  }

  private void writeFields(
      JsonGenerator json, Result result, Map<Model, Optional<Inequality>> inequalities)
      throws IOException {
    Json.writeSystem(json, result.state().qudits());
    Json.writeStrings(json, "assumed", result.state().origin().assumptions());
    for (Map.Entry<Model, Optional<Inequality>> entry : inequalities.entrySet()) {
      Finding found = result.finding(entry.getKey());
      json.writeObjectFieldStart(entry.getKey().key());
      json.writeStringField("verdict", found.verdict().key());
      ResultWriter.writeBounds(json, "robustness", found);
      if (found.closedForm().isPresent()) {
        json.writeStringField("exact", found.closedForm().get());
      }
      json.writeObjectFieldStart("kinds");
      for (Map.Entry<String, Long> kind :
          Explanation.kinds(result.certificate(entry.getKey()).blocks()).entrySet()) {
        json.writeNumberField(kind.getKey(), kind.getValue());
      }
      json.writeEndObject();
      if (entry.getValue().isPresent()) {
        write(json, entry.getValue().get());
      }
      json.writeEndObject();
    }
    json.writeStringField("text", new Explanation(Notation.TEXT, listed).of(result, inequalities));
    json.writeStringField(
        "latex", new Explanation(Notation.LATEX, listed).of(result, inequalities));
  }

  private static void write(JsonGenerator json, Inequality inequality) throws IOException {
    json.writeObjectFieldStart("inequality");
    writeNumber(json, "constant", inequality.constant());
    json.writeFieldName("qudits");
    json.writeArray(Ints.toArray(inequality.qudits()), 0, inequality.qudits().size());
    json.writeArrayFieldStart("terms");
    for (Map.Entry<PauliValue, Double> term : inequality.terms().entrySet()) {
      json.writeStartObject();
      Json.writeLabelFields(json, term.getKey().label());
      json.writeNumberField("outcome", term.getKey().value());
      writeNumber(json, "coefficient", term.getValue());
      json.writeEndObject();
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
