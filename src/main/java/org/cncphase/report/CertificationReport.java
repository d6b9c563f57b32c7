package org.cncphase.report;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.measured.Certification;
import org.cncphase.measured.Evidence;
import org.cncphase.measured.MeasuredData;
import org.cncphase.measured.Setting;

/** What measured data certify, for people. */
public final class CertificationReport {
  /** Bounds of exact data that are this close below a round number are printed as that. */
  private static final double CLOSED = 5e-8;

  private CertificationReport() {}

  /** Returns the system and the size of the data. */
  public static String data(MeasuredData data) {
    return data.qudits() + ", " + size(data);
  }

  private static String size(MeasuredData data) {
    long shots = data.settings().stream().mapToLong(Setting::shots).sum();
    return shots > 0
        ? Text.count(shots, "shot") + " in " + Text.count(data.settings().size(), "setting")
        : Text.count(data.means().size(), data.isExact() ? "exact mean" : "measured mean");
  }

  public static List<Object> lines(String name, Certification result) {
    List<Object> lines = Lists.newArrayList(Text.printable(name) + ": " + data(result.data()), "");
    result
        .evidence()
        .forEach(
            (model, found) ->
                lines.add(Text.finding(model, found.verdict().key(), detail(found, result))));
    lines.add("");
    lines.addAll(remarks(result));
    result
        .evidence()
        .forEach(
            (model, found) -> {
              advice(found, result)
                  .ifPresent(text -> lines.add(Message.of("%s: %s", model.title(), text)));
            });
    boolean open =
        result.misfit().isEmpty()
            && !result.data().isExact()
            && result.evidence().values().stream()
                .anyMatch(found -> found.verdict() == Verdict.Kind.UNDECIDED && found.value() > 1);
    if (open) {
      lines.add(
          Message.of(
              "Do not add shots to these data until they decide: that voids the confidence. For a new experiment, %s gives the settings and the shots for a %s.",
              Remedy.PLAN, Remedy.TARGET));
    }
    result.hints().forEach(hint -> lines.add(Message.of("Hint: %s.", hint)));
    lines.addAll(Text.assumed(result.assumptions()));
    return lines;
  }

  /**
   * Returns the sentence for a paper about the first model that is outside, or why there is none;
   * and how the witnesses were chosen.
   */
  static List<Object> remarks(Certification result) {
    if (result.misfit().isPresent()) {
      return List.of(
          "No state fits the data within their errors: "
              + Text.printable(result.misfit().get())
              + ".",
          Message.of(
              "So there is no verdict. Check what was assumed; if the measurements are biased, allow for that by %s.",
              Remedy.SYSTEMATIC));
    }
    List<Object> lines = new ArrayList<>();
    for (Model model : result.evidence().keySet()) {
      Evidence found = result.evidence(model);
      if (lines.isEmpty() && found.verdict() == Verdict.Kind.OUTSIDE) {
        lines.add(
            Text.format(
                "From %s, the state is outside the %s region%s, with robustness at least %s.",
                size(result.data()), model.title(), confidence(result), lower(found, result)));
      }
    }
    if (!result.data().isExact()) {
      lines.add(
          "Each bound holds"
              + confidence(result)
              + ". "
              + (result.target().isPresent()
                  ? "The witnesses were fixed for the target."
                  : "It allows for the witnesses being chosen from the data."));
    }
    return lines;
  }

  static String confidence(Certification result) {
    return result.data().isExact()
        ? ""
        : " at "
            + BigDecimal.valueOf(result.confidence())
                .movePointRight(2)
                .stripTrailingZeros()
                .toPlainString()
            + "% confidence";
  }

  /** Returns the bound rounded down, to enough digits to show it above 1. */
  static String lower(Evidence found, Certification result) {
    boolean exact = result.data().isExact();
    int decimals =
        Math.max(
            exact ? 6 : 3, found.lower() > 1 ? (int) Math.ceil(-Math.log10(found.lower() - 1)) : 0);
    return BigDecimal.valueOf(found.lower() + (exact ? CLOSED : 0))
        .setScale(decimals, RoundingMode.FLOOR)
        .toPlainString();
  }

  /** Returns a figure of the witness, to the second digit of its standard error. */
  static String figure(double value, Evidence found) {
    double error = found.standardError();
    int decimals =
        error == 0 ? 6 : Ints.constrainToRange(1 - (int) Math.floor(Math.log10(error)), 2, 12);
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  private static String detail(Evidence found, Certification result) {
    if (found.verdict() == Verdict.Kind.INSIDE) {
      return result.data().isExact() ? "" : "as every state of one qudit is";
    } else if (found.inequality().terms().isEmpty()
        || (found.verdict() != Verdict.Kind.OUTSIDE && found.standardError() > 1)) {
      return "";
    }
    String witness =
        "witness "
            + figure(found.value(), found)
            + (result.data().isExact() ? "" : " +/- " + figure(found.standardError(), found));
    return found.verdict() == Verdict.Kind.OUTSIDE
        ? "robustness at least " + lower(found, result) + "; " + witness
        : witness;
  }

  /** Says what would decide, or strengthen the bound. */
  private static Optional<Object> advice(Evidence found, Certification result) {
    if (!found.finished()) {
      return Optional.of(
          Message.of(
              "the search was cut short; more time by %s may give a stronger bound.",
              Remedy.TIME_LIMIT));
    }
    if (found.verdict() != Verdict.Kind.UNDECIDED || result.misfit().isPresent()) {
      return Optional.empty();
    }
    if (found.shotFactor().isPresent()) {
      double factor = found.shotFactor().getAsDouble();
      long shots = result.data().settings().stream().mapToLong(Setting::shots).sum();
      return Optional.of(
          "if the means stay as they are, a new experiment needs about "
              + rough(factor)
              + " times as many shots"
              + (shots == 0 ? "" : " (" + rough(Math.ceil(factor * shots)) + ")")
              + " for even odds"
              + (result.target().isEmpty()
                  ? "; chance favours a witness that the data chose, so it may take more."
                  : "."));
    }
    if (found.value() > 1 + Analyser.DEFAULT_TOLERANCE) {
      return Optional.of(
          "the witness is above 1, but rounding, bias or chance can explain that, so no number of shots can be named.");
    }
    return Optional.of(
        result.target().isPresent()
            ? "no witness for the target is above 1 on these means."
            : "no inequality was found that these means violate.");
  }

  private static String rough(double number) {
    return new BigDecimal(number)
        .round(new MathContext(2, RoundingMode.CEILING))
        .stripTrailingZeros()
        .toPlainString();
  }
}
