package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Attribution;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.Internal;

/** Writes the fields of the format {@code cnc-analysis/1}. */
@Internal
public final class AnalysisWriter {
  private AnalysisWriter() {}

  /** Writes the whole document. */
  public static void write(Writer writer, Analysis analysis) throws IOException {
    AnalysisSummary summary = AnalysisSummary.of(analysis);
    Json.writeObject(
        writer,
        json -> {
          json.writeStringField("format", AnalysisFile.FORMAT);
          writeSystem(json, summary);
          SharedFields.writeState(json, analysis.state());
          writeVerdicts(
              json,
              summary,
              model ->
                  generator ->
                      writeProofs(generator, requireNonNull(analysis.verdicts().get(model))));
        });
  }

  /** Writes the fields of an analysis without its state and its proofs. */
  public static void writeSummary(JsonGenerator json, AnalysisSummary summary) throws IOException {
    writeSystem(json, summary);
    writeVerdicts(json, summary, model -> generator -> {});
  }

  static void writeSystem(JsonGenerator json, AnalysisSummary summary) throws IOException {
    Json.writeSystem(json, summary.qudits());
    json.writeNumberField("tolerance", summary.tolerance());
    SharedFields.writeOrigin(json, summary.origin());
  }

  /** Writes each model's figures and, but for the Wigner model, its proofs. */
  static void writeVerdicts(
      JsonGenerator json,
      AnalysisSummary summary,
      Function<Model, AtomicFile.Content<JsonGenerator>> proofs)
      throws IOException {
    for (Map.Entry<Model, AnalysisSummary.Figures> entry : summary.figures().entrySet()) {
      AnalysisSummary.Figures figures = entry.getValue();
      Attribution attribution = figures.attribution();
      json.writeObjectFieldStart(entry.getKey().key());
      json.writeStringField("verdict", figures.verdict());
      SharedFields.writeClosedForm(
          json, Optional.of(attribution.closedForm()).filter(text -> !text.isEmpty()));
      if (entry.getKey() == Model.WIGNER) {
        writeNumber(json, "norm", figures.robustness().upper(), figures.logs().upper());
        json.writeNumberField("mana", figures.logs().upper());
        // Global noise on a long product leaves the norm open, and these two are then upper bounds.
        if (!figures.agreeTo(Analyser.DEFAULT_TOLERANCE)) {
          writeBounds(json, "robustness", figures);
        }
      } else {
        writeBounds(json, "robustness", figures);
        if (!attribution.solver().isEmpty()) {
          json.writeStringField("solver", attribution.solver());
        }
        if (!figures.agreeTo(Analyser.DEFAULT_TOLERANCE) && !attribution.lowerFrom().isEmpty()) {
          json.writeObjectFieldStart("origin");
          json.writeStringField("lower", attribution.lowerFrom());
          json.writeStringField("upper", attribution.upperFrom());
          json.writeEndObject();
        }
        proofs.apply(entry.getKey()).writeTo(json);
      }
      json.writeEndObject();
    }
  }

  /** Writes a field whose value is {@code {"lower", "upper"}}, in numbers of any size. */
  public static void writeBounds(JsonGenerator json, String name, AnalysisSummary.Figures figures)
      throws IOException {
    json.writeObjectFieldStart(name);
    writeNumber(json, "lower", figures.robustness().lower(), figures.logs().lower());
    writeNumber(json, "upper", figures.robustness().upper(), figures.logs().upper());
    json.writeEndObject();
  }

  private static void writeNumber(JsonGenerator json, String name, double value, double log)
      throws IOException {
    json.writeFieldName(name);
    json.writeNumber(AnalysisSummary.number(value, log).toString());
  }

  private static void writeProofs(JsonGenerator json, Verdict verdict) throws IOException {
    SharedFields.writeTerms(json, verdict.decomposition());
    if (!(verdict instanceof Verdict.Inside)) {
      Json.writeMatrix(json, "witness", verdict.witness().operator());
      json.writeStringField("proof", verdict.witness().proof().name().toLowerCase(Locale.ROOT));
    }
  }
}
