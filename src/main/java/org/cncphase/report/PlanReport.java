package org.cncphase.report;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.Csv;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.io.Json;
import org.cncphase.measured.Plan;
import org.cncphase.measured.Setting;

/**
 * Plans for people and for lab scripts, with each setting written as the reader of counts takes it.
 *
 * @param order that of the letters of qubits, and of their outcomes
 */
public record PlanReport(Map<Model, Plan> plans, double confidence, QuditOrder order) {
  private String name(List<PauliLabel> setting) {
    if (setting.get(0).qudits().d() > 2) {
      return Text.list(setting);
    }
    String letters = PauliText.letters(setting.stream().reduce(PauliLabel::plus).orElseThrow());
    return PauliText.parse(letters).from(order).letters(letters.length());
  }

  private Map<String, Long> settings(Plan plan) {
    Map<String, Long> named = new TreeMap<>();
    plan.settings().forEach((labels, shots) -> named.put(name(labels), shots));
    return named;
  }

  public Json fields() {
    return Json.of("confidence", confidence)
        .putEach(
            plans,
            plan ->
                Json.of("verdict", plan.verdict())
                    .putAll(
                        plan.shots() == 0
                            ? Json.of("message", why(plan))
                            : Json.of("shots", plan.shots())
                                .put("power", plan.power())
                                .put("settings", settings(plan))));
  }

  private static String why(Plan plan) {
    return plan.verdict() == Verdict.Kind.INSIDE
        ? "the state is inside, so no experiment can show it outside"
        : "no plan was found within the time, 4,096 means and 1e12 shots";
  }

  public List<Object> lines(String heading, List<String> assumed) {
    List<Object> lines = Lists.newArrayList(heading);
    for (Map.Entry<Model, Plan> own : plans.entrySet()) {
      Plan plan = own.getValue();
      String cost =
          Text.format(
              "%s in %s, for a chance of %.1f%%",
              Text.count(plan.shots(), "shot"),
              Text.count(plan.settings().size(), "setting"),
              Math.min(99.9, Math.floor(1000 * plan.power()) / 10));
      lines.add(
          Text.format("%n%-11s %s", own.getKey().title(), plan.shots() == 0 ? why(plan) : cost));
      int width = settings(plan).keySet().stream().mapToInt(String::length).max().orElse(0);
      settings(plan)
          .forEach(
              (name, shots) ->
                  lines.add(Text.format("  %s %,8d", Strings.padEnd(name, width, ' '), shots)));
    }
    if (plans.values().stream().anyMatch(plan -> plan.shots() > 0)) {
      lines.add(
          Message.of(
              "%nThe chance is that of 'outside' from %s with this %s and noise, at the confidence %s, if the state is just that.",
              Remedy.CERTIFY, Remedy.TARGET, confidence));
    }
    lines.addAll(Text.assumed(assumed));
    return lines;
  }

  public String csv() {
    StringBuilder text = new StringBuilder(Csv.row(List.of("model", "setting", "shots")));
    plans.forEach(
        (model, plan) ->
            settings(plan)
                .forEach((name, shots) -> text.append(Csv.row(List.of(model.key(), name, shots)))));
    return text.toString();
  }

  /** Returns counts as a dictionary of dictionaries. */
  public Json counts(List<Setting> settings) {
    Json all = new Json();
    for (Setting setting : settings) {
      int d = setting.labels().get(0).qudits().d();
      int n = setting.labels().size();
      int[] written = (d == 2 ? order : QuditOrder.OURS).sources(d, n);
      Json own = new Json();
      for (int o = 0; o < written.length; o++) {
        own.put(Setting.digits(written[o], d, n), setting.counts().get(o));
      }
      all.put(name(setting.labels()), own);
    }
    return all;
  }
}
