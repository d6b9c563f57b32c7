package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Audit;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.ProductAnalysis;
import org.cncphase.analysis.Proven;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.io.array.Limits;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.ProductBounder;

/**
 * Saves and loads analyses of states that are held by their factors, in the format {@code
 * cnc-analysis/2}.
 */
@Internal
public final class ProductFile {
  private static final String FORMAT = "cnc-analysis/2";

  private ProductFile() {}

  /** Writes the whole document. */
  public static void write(Writer writer, ProductAnalysis analysis) throws IOException {
    AnalysisSummary summary = AnalysisSummary.of(analysis);
    Json.writeObject(
        writer,
        json -> {
          json.writeStringField("format", FORMAT);
          AnalysisWriter.writeSystem(json, summary);
          writeState(json, analysis.state());
          AnalysisWriter.writeVerdicts(
              json,
              summary,
              model ->
                  generator ->
                      CertificateFields.write(
                          generator,
                          requireNonNull(analysis.plans().get(model)),
                          analysis.state().noise()));
        });
  }

  /** Each different matrix stands once, and the factors name it by its number. */
  private static void writeState(JsonGenerator json, ProductState state) throws IOException {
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

  static boolean holds(Field root) {
    return root.has("format") && root.get("format").text().equals(FORMAT);
  }

  /** Returns whether a file is in this format. */
  public static boolean holds(Path file) {
    return AnalysisFile.matches(file, Pattern.compile("\"format\"\\s*+:\\s*+\"" + FORMAT));
  }

  /**
   * Loads an analysis that {@link Verifier} has checked.
   *
   * @throws BadInputException if it is not valid
   */
  public static ProductAnalysis read(Path file, Verifier verifier) {
    Field root = Field.read(file);
    return Limits.inFile(
        file.toString(),
        () -> {
          Verification check = audit(root, verifier).verification();
          if (!check.isValid()) {
            throw BadInputException.of(
                "the analysis is not valid: %s", String.join("; ", check.problems()));
          }
          return load(root, new EnumMap<>(Model.class), new ArrayList<>());
        });
  }

  /** Loads only the state. */
  public static ProductState state(Path file) {
    Field root = Field.read(file);
    return Limits.inFile(file.toString(), () -> state(root));
  }

  private static ProductState state(Field root) {
    List<DensityMatrix> states =
        root.get("states").items().stream().map(SharedFields::state).toList();
    ProductState state =
        new ProductState(
            root.get("factors").items().stream()
                .map(number -> states.get(number.residue(states.size())))
                .toList(),
            root.get("noise").number());
    root.get("n")
        .expect(
            state.qudits().equals(new Qudits(root.get("d").integer(), root.get("n").integer())),
            "that of the factors");
    return state;
  }

  static Audit audit(Field root, Verifier verifier) {
    Map<Model, Proven> claims = new EnumMap<>(Model.class);
    List<String> problems = new ArrayList<>();
    return verifier.audit(load(root, claims, problems), claims).after(problems);
  }

  private static ProductAnalysis load(
      Field root, Map<Model, Proven> claims, List<String> problems) {
    ProductState state = state(root);
    double tolerance = root.get("tolerance").number();
    Map<Model, Certificate> plans = new EnumMap<>(Model.class);
    for (Model model :
        Arrays.stream(Model.values()).filter(model -> root.has(model.key())).toList()) {
      Reach.checkExists(model, state.qudits().d());
      Field section = root.get(model.key());
      try {
        section
            .get("verdict")
            .expect(
                section.get("verdict").text().matches("inside|outside|undecided"),
                "inside, outside or undecided");
        claims.put(model, new Proven(section.get("verdict").text(), logs(section, model)));
        // The Wigner function is not saved, so it is computed again.
        plans.put(
            model,
            model == Model.WIGNER
                ? ProductBounder.wigner(Pieces.of(state), state.noise())
                : CertificateFields.read(section, state));
      } catch (BadInputException e) {
        problems.add(e.getMessage());
      }
    }
    if (plans.isEmpty() && problems.isEmpty()) {
      problems.add("the analysis holds no verdict");
    }
    return new ProductAnalysis(state, tolerance, plans);
  }

  private static Bounds logs(Field section, Model model) {
    if (model == Model.WIGNER && !section.has("robustness")) {
      double mana = section.get("mana").number();
      section
          .get("norm")
          .expect(Math.abs(section.get("norm").log() - mana) < 1e-6, "e to the power of the mana");
      return new Bounds(mana, mana);
    }
    return new Bounds(
        section.get("robustness").get("lower").log(), section.get("robustness").get("upper").log());
  }
}
