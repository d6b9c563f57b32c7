package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Analysis;
import org.cncphase.analysis.Attribution;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.Internal;
import org.cncphase.phasespace.WignerFunction;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Ket;
import org.cncphase.state.Origin;
import org.cncphase.state.ProductState;
import org.cncphase.structure.Lower;
import org.cncphase.structure.Upper;

/**
 * The JSON of a result: a short one as {@code cnc-analysis/1}, and any other by its factors, as
 * {@code cnc-analysis/2}.
 */
@Internal
public final class ResultWriter {
  private ResultWriter() {}

  /** Returns the whole document. */
  public static Json document(Result result) {
    ProductState state = result.state();
    boolean compact = result.compact().isPresent();
    return Json.saved(compact ? AnalysisFile.MATRIX_FORMAT : AnalysisFile.PRODUCT_FORMAT)
        .putAll(head(result))
        .putAll(compact ? SharedFields.of(state.toMatrix()) : factors(state))
        .putEach(
            result.findings().keySet(),
            model -> finding(result, model).putAll(proofs(result, model)));
  }

  /** Returns the result without its state and its proofs. */
  public static Json summary(Result result) {
    return head(result).putEach(result.findings().keySet(), model -> finding(result, model));
  }

  /** Returns the result for a ket that is too large for a matrix, which has no proofs to save. */
  public static Json summary(Ket ket, double tolerance, Map<Model, Finding> findings) {
    return head(ket.qudits(), tolerance, ket.origin())
        .putEach(
            findings.keySet(),
            model -> finding(model, requireNonNull(findings.get(model)), Optional.empty()));
  }

  private static Json head(Result result) {
    return head(result.state().qudits(), result.tolerance(), result.state().origin());
  }

  private static Json head(Qudits qudits, double tolerance, Origin origin) {
    return Json.of(qudits).put("tolerance", tolerance).putAll(SharedFields.of(origin));
  }

  /** Each different matrix stands once, and the factors name it by its number. */
  private static Json factors(ProductState state) {
    IdentityHashMap<DensityMatrix, Integer> numbers = new IdentityHashMap<>();
    List<Json> states = new ArrayList<>();
    for (DensityMatrix factor : state.factors()) {
      if (numbers.putIfAbsent(factor, numbers.size()) == null) {
        states.add(
            Json.of(factor.qudits())
                .putAll(SharedFields.of(factor.origin()))
                .putAll(SharedFields.of(factor)));
      }
    }
    return Json.of("noise", state.noise())
        .put("states", states)
        .put(
            "factors",
            Lists.transform(state.factors(), factor -> requireNonNull(numbers.get(factor))));
  }

  private static Json finding(Result result, Model model) {
    return finding(model, result.finding(model), result.compact());
  }

  private static Json finding(Model model, Finding finding, Optional<Analysis> compact) {
    boolean open = !finding.agreeTo(Analyser.DEFAULT_TOLERANCE);
    Json json = Json.of("verdict", finding.verdict()).put("exact", finding.closedForm());
    if (model == Model.WIGNER) {
      // That of a matrix is given also if the matrix is inside only to the tolerance. Global noise
      // on a long product leaves the norm open, and these two are then upper bounds.
      Optional<Double> norm = compact.map(analysis -> WignerFunction.of(analysis.state()).norm());
      return json.put("norm", norm.isPresent() ? norm : finding.bound(true))
          .put("mana", norm.map(Math::log).orElse(finding.logRobustness().upper()))
          .putIf(open, "robustness", Json.of(finding));
    }
    Attribution from = finding.attribution();
    // A reader takes closed bounds for those of a search and a program, unless it is told.
    boolean usual =
        finding.verdict() == Verdict.Kind.INSIDE
            || (from.upperFrom().equals(Upper.Kind.PROGRAM.title())
                && from.lowerFrom().equals(Lower.Kind.SEARCH.title()));
    Optional<Bounds> stated =
        compact.map(analysis -> analysis.verdicts().get(model)).map(Verdict::robustness);
    return json.put("robustness", stated.map(Json::of).orElseGet(() -> Json.of(finding)))
        .putIf(!from.solver().isEmpty(), "solver", from.solver())
        .putIf(
            open || !usual,
            "origin",
            Json.of("lower", from.lowerFrom()).put("upper", from.upperFrom()));
  }

  private static Json proofs(Result result, Model model) {
    if (model == Model.WIGNER) {
      return new Json();
    }
    if (result.compact().isEmpty()) {
      return CertificateFields.of(result.certificate(model), result.state().noise());
    }
    Verdict verdict = requireNonNull(result.toAnalysis().verdicts().get(model));
    Json json = SharedFields.of(verdict.decomposition().sum());
    return verdict instanceof Verdict.Inside
        ? json
        : json.put("witness", verdict.witness().operator()).put("proof", verdict.witness().proof());
  }
}
