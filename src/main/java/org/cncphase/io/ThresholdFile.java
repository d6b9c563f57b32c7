package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Depth;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.Threshold;
import org.cncphase.analysis.ThresholdAnalysis;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Views;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.io.source.Content;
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
    write(file, analysis, Map.of());
  }

  /** Saves thresholds with the gauges of some of their models. */
  public static void write(Path file, ThresholdAnalysis analysis, Map<Model, Depth> depths) {
    AtomicFile.writeText(
        file,
        Json.saved(FORMAT)
                .putAll(SharedFields.of(analysis.state()))
                .putAll(fields(analysis, depths, true))
            ::writeTo);
  }

  /** Loads the gauges that a file has. */
  public static Map<Model, Depth> readDepths(Path file) {
    return Field.read(
        Content.of(file), root -> AnalysisFile.whole(problems -> depths(root, problems)));
  }

  static Map<Model, Depth> depths(Field root, List<String> problems) {
    Qudits qudits = SharedFields.qudits(root);
    Map<Model, Depth> depths = new EnumMap<>(Model.class);
    AnalysisFile.forEachModel(
        root,
        problems,
        (model, section) -> {
          if (section.has("gauge")) {
            Field own = section.get("gauge");
            own.expect(
                0 <= own.get("lower").number()
                    && own.get("lower").number() <= own.get("upper").number(),
                "bounds from 0 up, in order");
            depths.put(
                model,
                new Depth(
                    new Bounds(own.get("lower").number(), own.get("upper").number()),
                    own.get("face").matrix(qudits.dimension()),
                    model == Model.WIGNER
                        ? Optional.empty()
                        : Optional.of(SharedFields.decomposition(own, qudits))));
          }
        });
    return depths;
  }

  /**
   * Loads thresholds.
   *
   * @throws BadInputException if the file is not well formed
   */
  public static ThresholdAnalysis read(Path file) {
    return Field.read(
        Content.of(file),
        root -> {
          root.get("format").expect(holds(root), FORMAT);
          return AnalysisFile.whole(problems -> load(root, problems));
        });
  }

  /** Returns the fields of the document but for the state, with or without the proofs. */
  @Internal
  public static Json fields(ThresholdAnalysis analysis, Map<Model, Depth> depths, boolean proofs) {
    Json json =
        Json.of("tolerance", analysis.tolerance())
            .putAll(Json.of(analysis.state().qudits()))
            .put("local", analysis.local())
            .putAll(SharedFields.of(analysis.state().origin()));
    for (Model model : analysis.thresholds().keySet()) {
      Threshold found = requireNonNull(analysis.thresholds().get(model));
      Decomposition terms = found.distribution();
      Json own =
          Json.of(found.noise()).put("solver", terms.solver()).put("exact", terms.closedForm());
      own.putIf(proofs, "face", found.face());
      own.put(
          "gauge",
          Optional.ofNullable(depths.get(model))
              .map(
                  depth ->
                      Json.of(depth.gauge())
                          .put("face", depth.face())
                          .putAll(
                              depth
                                  .distribution()
                                  .filter(any -> proofs)
                                  .map(edge -> SharedFields.of(edge.sum()))
                                  .orElse(new Json()))));
      json.put(
          model.key(),
          proofs && model != Model.WIGNER ? own.putAll(SharedFields.of(terms.sum())) : own);
    }
    return json;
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
