package org.cncphase.io;

import com.google.common.primitives.Bytes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Audit;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Reach;
import org.cncphase.analysis.Verdict;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.analysis.WignerRoute;
import org.cncphase.analysis.Witness;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.io.array.ArrayFile;
import org.cncphase.io.array.Limits;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.ProductState;
import org.cncphase.state.States;

/** Saves, loads and verifies analyses in the format {@code cnc-analysis/1}. */
public final class AnalysisFile {
  static final String FORMAT = "cnc-analysis/1";

  private static final Pattern FORMAT_KEY = Pattern.compile("\"format\"\\s*+:\\s*+\"cnc-analysis/");
  private static final Pattern ANY_FORMAT_KEY = Pattern.compile("\"format\"\\s*+:\\s*+\"cnc-");
  private static final double FIGURE_ERROR = 1e-6;

  private AnalysisFile() {}

  /** Saves an analysis. The file is replaced whole or not at all. */
  public static void write(Path file, Analysis analysis) {
    AtomicFile.writeText(file, writer -> AnalysisWriter.write(writer, analysis));
  }

  /**
   * Loads an analysis. Its points are true CNC points; {@link Verifier} checks the rest.
   *
   * @throws BadInputException if the file is not a well-formed analysis
   */
  public static Analysis read(Path file) {
    List<String> problems = new ArrayList<>();
    Analysis analysis = load(file, problems);
    if (!problems.isEmpty()) {
      throw BadInputException.of("%s: %s", file, String.join("; ", problems));
    }
    return analysis;
  }

  /**
   * Rechecks a saved analysis. A malformed verdict is a problem in the result.
   *
   * @throws BadInputException if the file is not an analysis of a state at all
   */
  public static Verification verify(Path file, Verifier verifier) {
    return audit(file, verifier).verification();
  }

  /** Like {@link #verify}, for a saved analysis or saved thresholds, and says what was proven. */
  public static Audit audit(Path file, Verifier verifier) {
    List<String> problems = new ArrayList<>();
    Field root = Field.read(file);
    return Limits.inFile(
            file.toString(),
            () ->
                ProductFile.holds(root)
                    ? ProductFile.audit(root, verifier)
                    : ThresholdFile.holds(root)
                        ? verifier.audit(ThresholdFile.load(root, problems))
                        : verifier.audit(load(root, problems)))
        .after(problems);
  }

  /** Returns whether a file claims to be one that this program saved with its state. */
  static boolean holdsState(Path file) {
    return matches(file, ANY_FORMAT_KEY);
  }

  /** Returns the state of such a file, with its radius. */
  static DensityMatrix state(Path file) {
    if (ProductFile.holds(file)) {
      ProductState product = ProductFile.state(file);
      return Limits.inFile(file.toString(), product::toMatrix);
    }
    Field root = Field.read(file);
    return Limits.inFile(file.toString(), () -> SharedFields.state(root));
  }

  /** Returns whether a file claims to be an analysis, of any version. */
  @Internal
  public static boolean isAnalysis(Path file) {
    return matches(file, FORMAT_KEY);
  }

  static boolean matches(Path file, Pattern key) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    byte[] bytes = Limits.read(file);
    byte[] content = Limits.inFile(file.toString(), () -> ArrayFile.unzipped(bytes));
    // A large array is not copied into a string for nothing.
    return Bytes.contains(Arrays.copyOf(content, 200), (byte) '{')
        && key.matcher(new String(content, StandardCharsets.ISO_8859_1).replace("\0", "")).find();
  }

  private static Analysis load(Path file, List<String> problems) {
    Field root = Field.read(file);
    return Limits.inFile(file.toString(), () -> load(root, problems));
  }

  private static Analysis load(Field root, List<String> problems) {
    String format = root.has("format") ? root.get("format").text() : "not stated";
    if (ProductFile.holds(root)) {
      throw new BadInputException(
          "this analysis holds its state by factors, and has no list of terms on the whole; verify, analyze and simulate take it");
    }
    if (!format.equals(FORMAT)) {
      throw BadInputException.of(
          "not an analysis in the format %s: its format is %s", FORMAT, format);
    }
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
    for (Model model : Model.values()) {
      if (root.has(model.key())) {
        Reach.checkMatrix(model, qudits);
        Field section = root.get(model.key());
        try {
          verdicts.put(
              model,
              withClosedForm(
                  model == Model.WIGNER
                      ? wigner(section, state, tolerance)
                      : verdict(section, qudits),
                  section));
        } catch (BadInputException e) {
          problems.add(e.getMessage());
        }
      }
    }
    if (verdicts.isEmpty() && problems.isEmpty()) {
      problems.add("the analysis holds no verdict");
    }
    return new Analysis(state, tolerance, verdicts);
  }

  private static Verdict withClosedForm(Verdict verdict, Field section) {
    Decomposition terms =
        SharedFields.withClosedForm(verdict.decomposition(), section, verdict.robustness());
    return verdict instanceof Verdict.Inside
        ? new Verdict.Inside(terms)
        : verdict instanceof Verdict.Outside
            ? new Verdict.Outside(verdict.robustness(), terms, verdict.witness())
            : verdict;
  }

  /** The Wigner function is not saved, so it is computed again and compared with the figures. */
  private static Verdict wigner(Field section, DensityMatrix state, double tolerance) {
    Verdict verdict = WignerRoute.stated(state, tolerance, section.get("verdict").text());
    WignerFunction wigner = WignerFunction.of(state);
    section
        .get("verdict")
        .expect(section.get("verdict").text().equals(verdict.key()), verdict.key());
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
    String verdict = section.get("verdict").text();
    if (verdict.equals("inside")) {
      expectFigure(robustness.get("lower"), 1, FIGURE_ERROR);
      expectFigure(robustness.get("upper"), 1, FIGURE_ERROR);
      return new Verdict.Inside(decomposition);
    }
    section
        .get("verdict")
        .expect(verdict.matches("outside|undecided"), "inside, outside or undecided");
    Bounds bounds = new Bounds(robustness.get("lower").number(), robustness.get("upper").number());
    boolean relaxed = section.has("proof") && section.get("proof").text().equals("relaxed");
    Witness witness =
        new Witness(
            section.get("witness").matrix(qudits.dimension()),
            relaxed ? Witness.Proof.RELAXED : Witness.Proof.COMPLETE);
    return verdict.equals("outside")
        ? new Verdict.Outside(bounds, decomposition, witness)
        : new Verdict.Undecided(bounds, decomposition, witness);
  }
}
