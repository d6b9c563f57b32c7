package org.cncphase.io;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.Threshold;
import org.cncphase.analysis.ThresholdAnalysis;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Views;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.io.array.Limits;
import org.cncphase.state.DensityMatrix;

/**
 * Saves thresholds with their proofs, in the format {@code cnc-threshold/1}. {@link
 * AnalysisFile#audit} checks one.
 */
public final class ThresholdFile {
  private static final String FORMAT = "cnc-threshold/1";

  private ThresholdFile() {}

  /** Saves thresholds. The file is replaced whole or not at all. */
  public static void write(Path file, ThresholdAnalysis analysis) {
    AtomicFile.writeText(
        file, writer -> Json.writeObject(writer, json -> writeFields(json, analysis, true)));
  }

  /**
   * Loads thresholds.
   *
   * @throws BadInputException if the file is not well formed
   */
  public static ThresholdAnalysis read(Path file) {
    Field root = Field.read(file);
    return Limits.inFile(
        file.toString(),
        () -> {
          root.get("format").expect(holds(root), FORMAT);
          List<String> problems = new ArrayList<>();
          ThresholdAnalysis analysis = load(root, problems);
          if (!problems.isEmpty()) {
            throw new BadInputException(String.join("; ", problems));
          }
          return analysis;
        });
  }

  /** Writes the fields of the document, with or without the state and the proofs. */
  @Internal
  public static void writeFields(JsonGenerator json, ThresholdAnalysis analysis, boolean proofs)
      throws IOException {
    DensityMatrix state = analysis.state();
    if (proofs) {
      json.writeStringField("format", FORMAT);
      SharedFields.writeState(json, state);
    }
    json.writeNumberField("tolerance", analysis.tolerance());
    Json.writeSystem(json, state.qudits());
    json.writeBooleanField("local", analysis.local());
    SharedFields.writeOrigin(json, state.origin());
    for (Map.Entry<Model, Threshold> entry : analysis.thresholds().entrySet()) {
      Threshold threshold = entry.getValue();
      json.writeObjectFieldStart(entry.getKey().key());
      json.writeNumberField("lower", threshold.noise().lower());
      json.writeNumberField("upper", threshold.noise().upper());
      json.writeStringField("solver", threshold.distribution().solver());
      SharedFields.writeClosedForm(json, threshold.distribution().closedForm());
      if (proofs) {
        Json.writeMatrix(json, "face", threshold.face());
      }
      if (proofs && entry.getKey() != Model.WIGNER) {
        SharedFields.writeTerms(json, threshold.distribution().sum());
      }
      json.writeEndObject();
    }
  }

  static boolean holds(Field root) {
    return root.has("format") && root.get("format").text().equals(FORMAT);
  }

  static ThresholdAnalysis load(Field root, List<String> problems) {
    DensityMatrix state = SharedFields.state(root);
    Map<Model, Threshold> thresholds = new EnumMap<>(Model.class);
    ThresholdAnalysis bare =
        new ThresholdAnalysis(
            state, root.get("tolerance").number(), root.get("local").bool(), thresholds);
    for (Model model : Model.values()) {
      try {
        if (root.has(model.key())) {
          thresholds.put(model, threshold(root.get(model.key()), model, bare));
        }
      } catch (BadInputException e) {
        problems.add(e.getMessage());
      }
    }
    if (thresholds.isEmpty() && problems.isEmpty()) {
      problems.add("the file holds no threshold");
    }
    return new ThresholdAnalysis(state, bare.tolerance(), bare.local(), thresholds);
  }

  private static Threshold threshold(Field section, Model model, ThresholdAnalysis bare) {
    Qudits qudits = bare.state().qudits();
    Reach.check(model, qudits);
    Bounds noise = new Bounds(section.get("lower").number(), section.get("upper").number());
    section.expect(
        0 <= noise.lower() && noise.lower() <= noise.upper() && noise.upper() <= 1,
        "bounds from 0 to 1, in order");
    // The Wigner function is not saved, so it is computed again.
    Decomposition distribution =
        model == Model.WIGNER
            ? Views.wigner(bare.withNoise(noise.upper()), bare.tolerance(), Verdict.Kind.INSIDE)
                .decomposition()
            : SharedFields.decomposition(section, qudits);
    return new Threshold(
        noise,
        section.get("face").matrix(qudits.dimension()),
        SharedFields.withClosedForm(distribution, section, noise));
  }
}
