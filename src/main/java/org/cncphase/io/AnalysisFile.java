package org.cncphase.io;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Audit;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.ThresholdAnalysis;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.analysis.Views;
import org.cncphase.analysis.Witness;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Limits;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Pieces;

/** Saves, loads and verifies analyses, in the formats {@code cnc-analysis/1} and {@code /2}. */
public final class AnalysisFile {
  static final String MATRIX_FORMAT = "cnc-analysis/1";
  static final String PRODUCT_FORMAT = "cnc-analysis/2";

  /** How far a figure that is not part of a certificate may be off. */
  private static final double FIGURE_ERROR = 1e-6;

  private AnalysisFile() {}

  /** Saves an analysis. The file is replaced whole or not at all. */
  public static void write(Path file, Analysis analysis) {
    writeResult(file, Result.of(analysis));
  }

  /** Saves a result of any size. The file is replaced whole or not at all. */
  public static void writeResult(Path file, Result result) {
    AtomicFile.writeText(file, ResultWriter.document(result)::writeTo);
  }

  /**
   * Loads an analysis. Its points are true CNC points; {@link Verifier} checks the rest.
   *
   * @throws BadInputException if the file is not a well-formed analysis, or its state has over
   *     1,024 rows, which {@link #readResult} takes
   */
  public static Analysis read(Path file) {
    Result result = readResult(file);
    return Limits.inFile(file.toString(), result::toAnalysis);
  }

  /** Like {@link #read}, for a state of any size. */
  public static Result readResult(Path file) {
    return readResult(Content.of(file));
  }

  /** The same, for a file that has been read. */
  @Internal
  public static Result readResult(Content content) {
    return Field.read(content, root -> whole(problems -> load(root, problems)));
  }

  /** Runs a loader, and refuses the file if it finds a problem. */
  static <T> T whole(Function<List<String>, T> loader) {
    List<String> problems = new ArrayList<>();
    T loaded = loader.apply(problems);
    if (!problems.isEmpty()) {
      throw new BadInputException("not valid: " + String.join("; ", problems));
    }
    return loaded;
  }

  /**
   * Rechecks a saved analysis. A malformed verdict is a problem in the result.
   *
   * @throws BadInputException if the file is not an analysis of a state at all
   */
  public static Verification verify(Path file, Verifier verifier) {
    return audit(file, verifier).verification();
  }

  /** Like {@link #verify}, for any saved result, and says what was proven. */
  public static Audit audit(Path file, Verifier verifier) {
    return audit(Content.of(file), verifier);
  }

  /** The same, for a file that has been read. */
  @Internal
  public static Audit audit(Content content, Verifier verifier) {
    return Field.read(content, root -> auditOf(root, verifier));
  }

  private static Audit auditOf(Field root, Verifier verifier) {
    List<String> problems = new ArrayList<>();
    Audit audit =
        CertificationFile.holds(root)
            ? CertificationFile.load(root, problems).audit(verifier)
            : ThresholdFile.holds(root)
                ? auditThresholds(root, problems, verifier)
                : verifier.audit(load(root, problems));
    return audit.after(problems);
  }

  private static Audit auditThresholds(Field root, List<String> problems, Verifier verifier) {
    ThresholdAnalysis analysis = ThresholdFile.load(root, problems);
    return verifier.audit(
        analysis,
        Maps.filterKeys(ThresholdFile.depths(root, problems), analysis.thresholds()::containsKey));
  }

  /** Returns the state of any saved result, with its radius. */
  static ProductState state(Content content) {
    return Field.read(
        content,
        root -> root.has("factors") ? factors(root) : ProductState.of(SharedFields.state(root)));
  }

  private static Result load(Field root, List<String> problems) {
    String format = root.has("format") ? root.get("format").text() : "not stated";
    if (!format.equals(MATRIX_FORMAT) && !format.equals(PRODUCT_FORMAT)) {
      throw BadInputException.of(
          "not an analysis in the format %s or /2: its format is %s", MATRIX_FORMAT, format);
    }
    Result result =
        format.equals(MATRIX_FORMAT)
            ? Result.of(ofMatrix(root, problems))
            : ofProduct(root, problems);
    if (result.findings().isEmpty() && problems.isEmpty()) {
      problems.add("the analysis holds no verdict");
    }
    return result;
  }

  /** Reads the section of each model that has one. A malformed section is a problem. */
  static void forEachModel(Field root, List<String> problems, BiConsumer<Model, Field> read) {
    for (Model model :
        Arrays.stream(Model.values()).filter(model -> root.has(model.key())).toList()) {
      Reach.checkExists(model, root.get("d").integer());
      try {
        read.accept(model, root.get(model.key()));
      } catch (BadInputException e) {
        problems.add(e.getMessage());
      }
    }
  }

  static Verdict.Kind kind(Field section) {
    Field verdict = section.get("verdict");
    verdict.expect(
        verdict.text().matches("inside|outside|undecided"), "inside, outside or undecided");
    return Verdict.Kind.valueOf(verdict.text().toUpperCase(Locale.ROOT));
  }

  private static ProductState factors(Field root) {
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
    if (root.has("radius")) {
      double most = state.factors().stream().mapToDouble(DensityMatrix::uncertainty).sum();
      root.get("radius")
          .expect(root.get("radius").number() <= most * (1 + FIGURE_ERROR), "that of the factors");
    }
    return state;
  }

  private static Result ofProduct(Field root, List<String> problems) {
    ProductState state = factors(root);
    double tolerance = root.get("tolerance").number();
    Supplier<Pieces> pieces = Suppliers.memoize(() -> Pieces.of(state));

    Map<Model, Certificate> certificates = new EnumMap<>(Model.class);
    forEachModel(
        root,
        problems,
        (model, section) -> {
          Certificate certificate =
              model == Model.WIGNER
                  ? Views.wigner(state, tolerance, kind(section))
                  : CertificateFields.read(section, state, model, pieces);
          Bounds logs = logs(section, model);
          double most = FIGURE_ERROR + (model == Model.WIGNER ? Math.log1p(2 * tolerance) : 0);
          section.expect(
              kind(section) != Verdict.Kind.INSIDE
                  || Math.max(Math.abs(logs.lower()), Math.abs(logs.upper())) <= most,
              "inside with the robustness 1, or not inside");
          section.expect(!section.has("exact"), "without a closed form, which factors do not have");
          if (kind(section) != Verdict.Kind.INSIDE) {
            if (!(logs.lower() <= certificate.floor().log() + FIGURE_ERROR)) {
              problems.add(model.key() + ": the stated lower bound is not proven");
            }
            if (!(logs.upper() >= certificate.logUpper() - FIGURE_ERROR)) {
              problems.add(model.key() + ": the blocks' norms are above the stated upper bound");
            }
          }
          certificates.put(model, certificate);
        });
    return Result.stated(state, tolerance, certificates, model -> kind(root.get(model.key())));
  }

  private static Bounds logs(Field section, Model model) {
    Bounds logs =
        model == Model.WIGNER && !section.has("robustness")
            ? new Bounds(section.get("mana").number(), section.get("mana").number())
            : new Bounds(
                section.get("robustness").get("lower").log(),
                section.get("robustness").get("upper").log());
    if (model == Model.WIGNER) {
      expectFigure(section.get("mana"), logs.upper(), FIGURE_ERROR);
      section
          .get("norm")
          .expect(
              Math.abs(section.get("norm").log() - logs.upper()) < FIGURE_ERROR,
              "e to the power of the mana");
    }
    return logs;
  }

  private static Analysis ofMatrix(Field root, List<String> problems) {
    Qudits qudits = SharedFields.qudits(root);
    ComplexMatrix matrix = root.get("state").matrix(qudits.dimension());
    double tolerance = root.get("tolerance").number();
    Map<Model, Verdict> verdicts = new EnumMap<>(Model.class);
    DensityMatrix state;
    try {
      state = SharedFields.withOrigin(DensityMatrix.of(matrix), root);
    } catch (BadInputException e) {
      problems.add("state: " + e.getMessage());
      return new Analysis(States.mixed(qudits.d()), tolerance, verdicts);
    }
    BiFunction<Model, Field, Verdict> read =
        (model, own) ->
            model == Model.WIGNER ? wigner(own, state, tolerance) : verdict(own, qudits);
    forEachModel(
        root, problems, (m, own) -> verdicts.put(m, withClosedForm(read.apply(m, own), own)));
    return new Analysis(state, tolerance, verdicts);
  }

  private static Verdict withClosedForm(Verdict verdict, Field section) {
    Bounds bounds = verdict.robustness();
    return Views.of(
        verdict.kind(),
        bounds,
        SharedFields.withClosedForm(verdict.decomposition(), section, bounds),
        verdict::witness);
  }

  /** The Wigner function is not saved, so it is computed again and compared with the figures. */
  private static Verdict wigner(Field section, DensityMatrix state, double tolerance) {
    Verdict verdict = Views.wigner(state, tolerance, kind(section));
    WignerFunction wigner = WignerFunction.of(state);
    section.get("verdict").expect(kind(section) == verdict.kind(), verdict.key());
    expectFigure(section.get("norm"), wigner.norm(), FIGURE_ERROR);
    expectFigure(section.get("mana"), wigner.mana(), FIGURE_ERROR);
    return verdict;
  }

  private static void expectFigure(Field figure, double value, double error) {
    figure.expect(Math.abs(figure.number() - value) <= error, String.valueOf(value));
  }

  private static Verdict verdict(Field section, Qudits qudits) {
    Field robustness = section.get("robustness");
    Decomposition decomposition = SharedFields.decomposition(section, qudits);
    if (kind(section) == Verdict.Kind.INSIDE) {
      expectFigure(robustness.get("lower"), 1, FIGURE_ERROR);
      expectFigure(robustness.get("upper"), 1, FIGURE_ERROR);
    }
    Bounds bounds = new Bounds(robustness.get("lower").number(), robustness.get("upper").number());
    boolean relaxed = section.has("proof") && section.get("proof").text().equals("relaxed");
    return Views.of(
        kind(section),
        bounds,
        decomposition,
        () ->
            new Witness(
                section.get("witness").matrix(qudits.dimension()),
                relaxed ? Witness.Proof.RELAXED : Witness.Proof.COMPLETE));
  }
}
