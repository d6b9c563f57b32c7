package org.cncphase.io;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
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
          Json.writeMatrix(json, "state", analysis.state().matrix());
          writeVerdicts(json, summary, analysis.verdicts());
        });
  }

  /** Writes the fields of an analysis without its state and its proofs. */
  public static void writeSummary(JsonGenerator json, AnalysisSummary summary) throws IOException {
    writeSystem(json, summary);
    writeVerdicts(json, summary, Map.of());
  }

  private static void writeSystem(JsonGenerator json, AnalysisSummary summary) throws IOException {
    Json.writeSystem(json, summary.qudits());
    json.writeNumberField("tolerance", summary.tolerance());
    Proofs.writeRadius(json, summary.radius(), summary.mayBeExact());
  }

  private static void writeVerdicts(
      JsonGenerator json, AnalysisSummary summary, Map<Model, Verdict> proofs) throws IOException {
    for (Map.Entry<Model, AnalysisSummary.Figures> entry : summary.figures().entrySet()) {
      Bounds robustness = entry.getValue().robustness();
      json.writeObjectFieldStart(entry.getKey().key());
      json.writeStringField("verdict", entry.getValue().verdict());
      Proofs.writeClosedForm(json, entry.getValue().exact());
      if (entry.getKey() == Model.WIGNER) {
        json.writeNumberField("norm", robustness.upper());
        json.writeNumberField("mana", Math.log(robustness.upper()));
      } else {
        Json.writeBounds(json, "robustness", robustness);
        if (!entry.getValue().solver().isEmpty()) {
          json.writeStringField("solver", entry.getValue().solver());
        }
        Verdict verdict = proofs.get(entry.getKey());
        if (verdict != null) {
          writeProofs(json, verdict);
        }
      }
      json.writeEndObject();
    }
  }

  private static void writeProofs(JsonGenerator json, Verdict verdict) throws IOException {
    Proofs.writeTerms(json, verdict.decomposition());
    if (!(verdict instanceof Verdict.Inside)) {
      Json.writeMatrix(json, "witness", verdict.witness().operator());
      json.writeStringField("proof", verdict.witness().proof().name().toLowerCase(Locale.ROOT));
    }
  }
}
