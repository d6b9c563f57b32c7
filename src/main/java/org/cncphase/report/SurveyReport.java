package org.cncphase.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cncphase.analysis.Model;
import org.cncphase.io.Json;
import org.cncphase.plot.Table;
import org.cncphase.region.Membership;
import org.cncphase.region.Survey;
import org.cncphase.region.Tally;

/** The report of a survey. */
public final class SurveyReport {
  private SurveyReport() {}

  public static List<String> lines(Survey survey, Tally tally) {
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.count(tally.samples(), "random state")
            + " ("
            + survey.ensemble()
            + ") of "
            + survey.qudits()
            + Text.noise(survey.localNoise(), survey.noise()));
    lines.add("");
    for (Model model : survey.models()) {
      long undecided = tally.count(model, Membership.UNDECIDED);
      lines.add(
          String.format(
              Locale.ROOT,
              "%-11s %,9d inside   share %.6f   95%% interval %s%s",
              model.title(),
              tally.count(model, Membership.INSIDE),
              tally.fraction(model),
              Text.bounds(tally.interval(model), 0),
              undecided == 0 ? "" : "   " + undecided + " undecided"));
    }
    return lines;
  }

  public static void writeFields(JsonGenerator json, Survey survey, Tally tally)
      throws IOException {
    Json.writeSystem(json, survey.qudits());
    json.writeStringField("ensemble", survey.ensemble().toString());
    json.writeNumberField("seed", survey.seed());
    json.writeNumberField("samples", tally.samples());
    for (Model model : survey.models()) {
      json.writeObjectFieldStart(model.key());
      json.writeNumberField("inside", tally.count(model, Membership.INSIDE));
      json.writeNumberField("undecided", tally.count(model, Membership.UNDECIDED));
      json.writeNumberField("fraction", tally.fraction(model));
      Json.writeInterval(json, "interval", tally.interval(model));
      json.writeEndObject();
    }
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
              String.format(Locale.ROOT, "%.6f", tally.fraction(model)),
              Text.bounds(tally.interval(model), 0)));
    }
    return new Table(rows);
  }
}
