package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Attribution;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;

/**
 * Writes a result: a short one as {@code cnc-analysis/1}, and any other by its factors, as {@code
 * cnc-analysis/2}.
 */
@Internal
public final class ResultWriter {
  private ResultWriter() {}

  /** Writes the whole document. */
  public static void write(Writer writer, Result result) throws IOException {
    Json.writeObject(
        writer,
        json -> {
          json.writeStringField(
              "format",
              result.compact().isPresent()
                  ? AnalysisFile.MATRIX_FORMAT
                  : AnalysisFile.PRODUCT_FORMAT);
          writeFields(json, result, true);
        });
  }

  /** Writes the fields of a result, with or without its state and its proofs. */
  public static void writeFields(JsonGenerator json, Result result, boolean proofs)
      throws IOException {
    ProductState state = result.state();
    Json.writeSystem(json, state.qudits());
    json.writeNumberField("tolerance", result.tolerance());
    SharedFields.writeOrigin(json, state.origin());
    if (proofs && result.compact().isPresent()) {
      SharedFields.writeState(json, state.toMatrix());
    } else if (proofs) {
      writeFactors(json, state);
    }
    for (Model model : result.findings().keySet()) {
      json.writeObjectFieldStart(model.key());
      writeFinding(
          json,
          model,
          result.finding(model),
          () -> result.compact().map(analysis -> WignerFunction.of(analysis.state()).norm()));
      if (proofs && model != Model.WIGNER) {
        writeProofs(json, result, model);
      }
      json.writeEndObject();
    }
  }

  /** Each different matrix stands once, and the factors name it by its number. */
  private static void writeFactors(JsonGenerator json, ProductState state) throws IOException {
    json.writeNumberField("noise", state.noise());
    IdentityHashMap<DensityMatrix, Integer> numbers = new IdentityHashMap<>();
    json.writeArrayFieldStart("states");
    for (DensityMatrix factor : state.factors()) {
      if (numbers.putIfAbsent(factor, numbers.size()) == null) {
        json.writeStartObject();
        Json.writeSystem(json, factor.qudits());
        SharedFields.writeOrigin(json, factor.origin());
        SharedFields.writeState(json, factor);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeFieldName("factors");
    json.writeArray(
        state.factors().stream().mapToInt(factor -> requireNonNull(numbers.get(factor))).toArray(),
        0,
        state.factors().size());
  }

  private static void writeFinding(
      JsonGenerator json, Model model, Finding finding, Supplier<Optional<Double>> wignerNorm)
      throws IOException {
    boolean open = !finding.agreeTo(Analyser.DEFAULT_TOLERANCE);
    json.writeStringField("verdict", finding.verdict().key());
    SharedFields.writeClosedForm(json, finding.closedForm());
    if (model == Model.WIGNER) {
      // That of a matrix is given also if the matrix is inside only to the tolerance.
      Optional<Double> norm = wignerNorm.get();
      writeNumber(json, "norm", norm.isPresent() ? norm.get() : finding.bound(true));
      json.writeNumberField("mana", norm.map(Math::log).orElse(finding.logRobustness().upper()));
    }
    // Global noise on a long product leaves the Wigner norm open, and those two are then upper
    // bounds.
    if (model != Model.WIGNER || open) {
      writeBounds(json, "robustness", finding);
    }
    Attribution attribution = finding.attribution();
    if (model != Model.WIGNER && !attribution.solver().isEmpty()) {
      json.writeStringField("solver", attribution.solver());
    }
    if (model != Model.WIGNER && open && !attribution.lowerFrom().isEmpty()) {
      json.writeObjectFieldStart("origin");
      json.writeStringField("lower", attribution.lowerFrom());
      json.writeStringField("upper", attribution.upperFrom());
      json.writeEndObject();
    }
  }

  /** Writes a field whose value is {@code {"lower", "upper"}}, in numbers of any size. */
  public static void writeBounds(JsonGenerator json, String name, Finding finding)
      throws IOException {
    json.writeObjectFieldStart(name);
    writeNumber(json, "lower", finding.bound(false));
    writeNumber(json, "upper", finding.bound(true));
    json.writeEndObject();
  }

  private static void writeNumber(JsonGenerator json, String name, Number number)
      throws IOException {
    json.writeFieldName(name);
    json.writeNumber(number.toString());
  }

  private static void writeProofs(JsonGenerator json, Result result, Model model)
      throws IOException {
    if (result.compact().isEmpty()) {
      CertificateFields.write(json, result.certificate(model), result.state().noise());
      return;
    }
    Verdict verdict = requireNonNull(result.toAnalysis().verdicts().get(model));
    SharedFields.writeTerms(json, verdict.decomposition().sum());
    if (!(verdict instanceof Verdict.Inside)) {
      Json.writeMatrix(json, "witness", verdict.witness().operator());
      json.writeStringField("proof", verdict.witness().proof().name().toLowerCase(Locale.ROOT));
    }
  }
}
