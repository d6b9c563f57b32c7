package org.cncphase.cli;

import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cncphase.analysis.Audit;
import org.cncphase.analysis.Finding;
import org.cncphase.analysis.Inequality;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Result;
import org.cncphase.analysis.Verification;
import org.cncphase.analysis.Verifier;
import org.cncphase.base.BadInputException;
import org.cncphase.io.AnalysisFile;
import org.cncphase.io.CertificationFile;
import org.cncphase.io.Json;
import org.cncphase.io.source.Content;
import org.cncphase.io.source.Format;
import org.cncphase.measured.Certification;
import org.cncphase.report.Explanation;
import org.cncphase.report.Notation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code explain}. */
@Command(
    description = "Print a saved result for a person: its inequalities and its points.",
    footer = "  cnc analyze 'h^3' --exact --out h3.json && cnc explain h3.json --format latex")
final class ExplainCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A file saved by analyze or certify.")
  private Path file = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), or latex for a whole document.")
  private Notation notation = Notation.TEXT;

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "How many of the heaviest points to list (default: 20).")
  private int listed = 20;

  @Mixin private ModelOptions models = new ModelOptions();

  @Override
  int run() {
    if (listed < 0) {
      throw BadInputException.of("--points cannot be %d", listed);
    }
    Verifier verifier =
        Verifier.create().withQuickSearch(true).withThreads(threads).withStop(deadline());
    Content content = Content.of(file);
    if (content.format() == Format.CERTIFICATION) {
      Certification result = CertificationFile.read(content);
      List<Model> wanted = wanted(result.evidence().keySet());
      return isVerified(result.audit(verifier))
          ? answer(
              CertificationFile.summary(result),
              style -> new Explanation(style, listed).of(result, wanted))
          : ExitStatus.UNDECIDED;
    }
    Result result = AnalysisFile.readResult(content);
    List<Model> wanted = wanted(result.findings().keySet());
    if (!isVerified(verifier.audit(result))) {
      return ExitStatus.UNDECIDED;
    }
    Map<Model, Optional<Inequality>> inequalities =
        Maps.toMap(wanted, model -> result.inequality(model, threads));

    Json document =
        Json.of(result.state().qudits()).put("assumed", result.state().origin().assumptions());
    inequalities.forEach(
        (model, inequality) ->
            document.put(
                model.key(),
                fields(result, model).put("inequality", inequality.map(ExplainCommand::fields))));
    return answer(document, style -> new Explanation(style, listed).of(result, inequalities));
  }

  private int answer(Json document, Function<Notation, String> page) {
    return json
        ? answer(document.putEach(List.of(Notation.values()), page::apply), List.of())
        : answer(document, List.of(page.apply(notation)));
  }

  private List<Model> wanted(Set<Model> held) {
    List<Model> wanted = held.stream().filter(models::includes).toList();
    if (wanted.isEmpty()) {
      throw BadInputException.of("%s holds none of those models", file);
    }
    return wanted;
  }

  private boolean isVerified(Audit audit) {
    Verification check = audit.verification();
    if (!check.problems().isEmpty()) {
      throw BadInputException.of("%s is not valid: %s", file, String.join("; ", check.problems()));
    }
    if (!check.finished()) {
      note("the file could not be verified, so it is not explained");
    }
    return check.finished();
  }

  private static Json fields(Result result, Model model) {
    Finding found = result.finding(model);
    return Json.of("verdict", found.verdict())
        .put("robustness", Json.of(found))
        .put("exact", found.closedForm())
        .put("kinds", Explanation.kinds(result.certificate(model).blocks()));
  }

  static Json fields(Inequality inequality) {
    List<Json> terms = new ArrayList<>();
    inequality
        .terms()
        .forEach(
            (event, c) ->
                terms.add(
                    Json.of(event.label())
                        .put("outcome", event.value())
                        .put("coefficient", number(c))));
    return Json.of("constant", number(inequality.constant()))
        .put("qudits", inequality.qudits())
        .put("terms", terms)
        .put("bound", number(inequality.bound()))
        .put("value", inequality.value())
        .put("integral", inequality.integral())
        .put("proven", inequality.proven());
  }

  /** An integer is written without a point. */
  private static BigDecimal number(double value) {
    return new BigDecimal(Notation.number(value));
  }
}
