package org.cncphase.report;

import java.util.ArrayList;
import java.util.List;
import org.cncphase.analysis.Model;
import org.cncphase.io.Json;
import org.cncphase.plot.Table;
import org.cncphase.region.Membership;
import org.cncphase.region.Survey;
import org.cncphase.region.Tally;

/** The report of a survey. */
public final class SurveyReport {
  private static final int COLUMNS = 80;

  private SurveyReport() {}

  public static List<String> lines(Survey survey, Tally tally) {
    String noise = Text.noise(survey.localNoise(), survey.noise());
    String states = Text.count(tally.samples(), "random state") + " (" + survey.ensemble() + ")";
    String heading = states + " of " + survey.qudits();
    return List.of(
        heading + (heading.length() + noise.length() > COLUMNS ? "\n" + noise.strip() : noise),
        "",
        table(survey, tally).text());
  }

  public static Json fields(Survey survey, Tally tally) {
    return Json.of(survey.qudits())
        .put("ensemble", survey.ensemble().toString())
        .put("seed", survey.seed())
        .put("samples", tally.samples())
        .putEach(
            survey.models(),
            model ->
                Json.of("inside", tally.count(model, Membership.INSIDE))
                    .put("undecided", tally.count(model, Membership.UNDECIDED))
                    .put("fraction", tally.fraction(model))
                    .put("interval", Json.interval(tally.interval(model))));
  }

  public static Table table(Survey survey, Tally tally) {
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of("model", "states", "inside", "undecided", "share", "95% interval"));
    for (Model model : survey.models()) {
      rows.add(
          List.of(
              model.title(),
              tally.samples(),
              tally.count(model, Membership.INSIDE),
              tally.count(model, Membership.UNDECIDED),
              Text.format("%.6f", tally.fraction(model)),
              Text.bounds(tally.interval(model), 0)));
    }
    return new Table(rows);
  }
}
