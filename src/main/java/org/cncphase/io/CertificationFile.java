package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableLongArray;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Internal;
import org.cncphase.io.source.Content;
import org.cncphase.measured.Certification;
import org.cncphase.measured.Certifier;
import org.cncphase.measured.Evidence;
import org.cncphase.measured.Mean;
import org.cncphase.measured.MeasuredData;
import org.cncphase.measured.MeasuredInequality;
import org.cncphase.measured.Protocol;
import org.cncphase.measured.Quantity;
import org.cncphase.measured.Setting;
import org.cncphase.state.DensityMatrix;

/**
 * Saves and loads what measured data certify, in the format {@code cnc-certification/1}. {@link
 * AnalysisFile#audit} checks one.
 */
public final class CertificationFile {
  private static final String FORMAT = "cnc-certification/1";

  private CertificationFile() {}

  /** Saves a certification with its data. The file is replaced whole or not at all. */
  public static void write(Path file, Certification result) {
    AtomicFile.writeText(file, document(result)::writeTo);
  }

  /**
   * Loads a certification, which {@link Certification#audit} checks.
   *
   * @throws BadInputException if the file is not well formed
   */
  public static Certification read(Path file) {
    return read(Content.of(file));
  }

  /** The same, for a file that has been read. */
  @Internal
  public static Certification read(Content content) {
    return Field.read(content, root -> AnalysisFile.whole(problems -> load(root, problems)));
  }

  /** Returns the whole document. */
  @Internal
  public static Json document(Certification result) {
    MeasuredData data = result.data();
    List<Json> means = new ArrayList<>();
    for (Map.Entry<Quantity, Mean> e : data.means().entrySet()) {
      Mean mean = e.getValue();
      Json json =
          of(e.getKey())
              .put("value", mean.value())
              .put("error", mean.error())
              .put("rounding", mean.rounding());
      means.add(e.getKey() instanceof Quantity.Operator o ? json.put("matrix", o.matrix()) : json);
    }
    List<Json> settings =
        Lists.transform(
            data.settings(), s -> Json.of("labels", s.labels()).put("counts", s.counts().asList()));
    return Json.saved(FORMAT)
        .putAll(summary(result))
        .put("target", result.target().map(DensityMatrix::matrix))
        .put(
            "data",
            Json.of("assumed", data.assumptions())
                .putIf(!means.isEmpty(), "means", means)
                .putIf(!means.isEmpty(), "correlation", data.correlation())
                .putIf(!data.covariance().isEmpty(), "covariance", data.covariance())
                .putIf(means.isEmpty(), "settings", settings));
  }

  /** Returns the document without its data. */
  @Internal
  public static Json summary(Certification result) {
    return Json.of(result.data().qudits())
        .put("confidence", result.confidence())
        .put("systematic", result.systematic())
        .put("witness_from", result.target().isPresent() ? "target" : "data")
        .put("physical", result.misfit().isEmpty())
        .put("misfit", result.misfit())
        .put("assumed", result.assumptions())
        .putEach(result.evidence(), CertificationFile::of);
  }

  private static Json of(Evidence found) {
    MeasuredInequality witness = found.inequality();
    List<Json> terms =
        witness.terms().entrySet().stream()
            .map(term -> of(term.getKey()).put("coefficient", term.getValue()))
            .toList();
    return Json.of("verdict", found.verdict())
        .put("lower", found.lower())
        .put("value", found.value())
        .put("standard_error", found.standardError())
        .putIf(found.shotFactor().isPresent(), "shot_factor", found.shotFactor().orElse(0))
        .put("finished", found.finished())
        .put(
            "inequality",
            Json.of("constant", witness.constant())
                .put("terms", terms)
                .put("bound", witness.bound()));
  }

  private static Json of(Quantity quantity) {
    return Json.of("quantity", quantity.toString());
  }

  static boolean holds(Field root) {
    return root.has("format") && root.get("format").text().startsWith("cnc-certification/");
  }

  static Certification load(Field root, List<String> problems) {
    root.get("format").expect(root.get("format").text().equals(FORMAT), FORMAT);
    Qudits qudits = new Qudits(root.get("d").integer(), root.get("n").integer());
    MeasuredData.checkSize(qudits);
    MeasuredData data =
        data(root.get("data"), qudits)
            .assuming(Lists.transform(root.get("data").get("assumed").items(), Field::text));
    Optional<DensityMatrix> target =
        root.has("target")
            ? Optional.of(DensityMatrix.of(root.get("target").matrix(qudits.dimension())))
            : Optional.empty();
    Protocol protocol =
        new Protocol(
            data, root.get("confidence").number(), root.get("systematic").number(), target);
    root.get("witness_from")
        .expect(
            root.get("witness_from")
                .text()
                .equals(protocol.target().isPresent() ? "target" : "data"),
            "'target' exactly if there is one");
    root.get("physical")
        .expect(
            root.get("physical").bool() != root.has("misfit"),
            "false exactly if there is a misfit");
    if (!Lists.transform(root.get("assumed").items(), Field::text).equals(protocol.assumptions())) {
      problems.add("'assumed' is not what the data and the rules assume");
    }
    for (Field setting :
        root.get("data").has("means")
            ? List.<Field>of()
            : root.get("data").get("settings").items()) {
      setting.get("labels").items().stream()
          .filter(label -> !label.get("label").text().equals(label.label(qudits).toString()))
          .forEach(
              label ->
                  problems.add(
                      "the label " + label.label(qudits) + " of a setting has another's name"));
    }
    Map<String, Quantity> measured = Maps.uniqueIndex(data.measured(), Quantity::toString);
    Map<Model, Evidence> found = new EnumMap<>(Model.class);
    for (Model model : Model.values()) {
      if (root.has(model.key())) {
        Certifier.checkReach(model, qudits);
        found.put(model, evidence(root.get(model.key()), measured));
      }
    }
    if (found.isEmpty()) {
      throw new BadInputException("the file holds no verdict");
    }
    return new Certification(
        protocol,
        root.has("misfit") ? Optional.of(root.get("misfit").text()) : Optional.empty(),
        found);
  }

  private static MeasuredData data(Field data, Qudits qudits) {
    if (!data.has("means")) {
      return MeasuredData.ofCounts(
          data.get("settings").items().stream().map(setting -> setting(setting, qudits)).toList());
    }
    Map<String, Map.Entry<Quantity, Mean>> means = new LinkedHashMap<>();
    for (Field mean : data.get("means").items()) {
      Quantity quantity = quantity(mean, qudits);
      mean.expect(
          quantity.qudits().equals(qudits) && !means.containsKey(quantity.toString()),
          "on the system, and stand once");
      means.put(
          quantity.toString(),
          Map.entry(
              quantity,
              new Mean(
                  mean.get("value").number(),
                  mean.get("error").number(),
                  mean.get("rounding").number())));
    }
    MeasuredData any = MeasuredData.ofMeans(ImmutableMap.copyOf(means.values()));
    // Files that do not say took their errors for independent.
    String correlation = data.has("correlation") ? data.get("correlation").text() : "independent";
    data.expect(
        correlation.matches(data.has("covariance") ? "covariance" : "any|independent"),
        "of a known correlation");
    return data.has("covariance")
        ? any.withCovariance(data.get("covariance").rows(means.size()))
        : correlation.equals("any") ? any : any.withIndependentErrors();
  }

  private static Setting setting(Field setting, Qudits qudits) {
    List<Field> counts = setting.get("counts").items();
    counts.forEach(
        count -> count.expect(count.number() == Math.rint(count.number()), "a whole number"));
    return new Setting(
        Lists.transform(setting.get("labels").items(), label -> label.label(qudits)),
        ImmutableLongArray.copyOf(counts.stream().mapToLong(count -> (long) count.number())));
  }

  /** A name says what its quantity is. */
  private static Quantity quantity(Field mean, Qudits qudits) {
    String name = mean.get("quantity").text();
    Matcher parts =
        Pattern.compile(
                PauliText.LETTER
                    + "{1,7}|P\\((.{1,200})=(\\d{1,3})\\)|(Re|Im) rho\\[(\\d{1,3}),(\\d{1,3})]|O\\[(-?\\d{1,9})]")
            .matcher(name);
    mean.get("quantity").expect(parts.matches(), "the name of a quantity");
    IntUnaryOperator number = group -> Integer.parseInt(parts.group(group));
    if (parts.group(1) != null) {
      return new Quantity.Outcome(
          new PauliValue(PauliText.parse(parts.group(1)).observable(qudits), number.applyAsInt(2)));
    }
    if (parts.group(3) != null) {
      return new Quantity.Entry(
          qudits, number.applyAsInt(4), number.applyAsInt(5), name.startsWith("Im"));
    }
    return parts.group(6) == null
        ? Quantity.Pauli.of(name)
        : new Quantity.Operator(
            number.applyAsInt(6), mean.get("matrix").matrix(qudits.dimension()));
  }

  private static Evidence evidence(Field section, Map<String, Quantity> measured) {
    Field inequality = section.get("inequality");
    double bound = inequality.get("bound").number();
    inequality.get("bound").expect(bound > 0, "positive");
    Map<Quantity, Double> terms = new LinkedHashMap<>();
    for (Field term : inequality.get("terms").items()) {
      Quantity quantity = measured.get(term.get("quantity").text());
      term.expect(
          quantity != null && !terms.containsKey(quantity),
          "a quantity that was measured, and stand once");
      terms.put(requireNonNull(quantity), term.get("coefficient").number());
    }
    return new Evidence(
        AnalysisFile.kind(section),
        section.get("lower").number(),
        section.get("value").number(),
        section.get("standard_error").number(),
        new MeasuredInequality(inequality.get("constant").number(), terms, bound),
        section.has("shot_factor")
            ? OptionalDouble.of(section.get("shot_factor").number())
            : OptionalDouble.empty(),
        section.get("finished").bool());
  }
}
