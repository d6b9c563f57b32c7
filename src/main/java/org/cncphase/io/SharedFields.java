package org.cncphase.io;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Attribution;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Term;
import org.cncphase.io.array.NumberGrammar;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Origin;
import org.cncphase.state.Projection;
import org.cncphase.state.Source;
import org.cncphase.state.Subject;
import org.cncphase.structure.PointSum;

/**
 * The JSON of the parts that saved analyses and thresholds share: the state, and a decomposition.
 */
final class SharedFields {
  /** The numbers of a matrix of 729 rows. No verdict on a larger one rests on its numbers. */
  private static final int MAX_NUMBERS = 2 * 729 * 729;

  /** What double precision loses in working a state out again. */
  private static final double ROUNDING = 1e-9;

  private static final double ENORMOUS = 1e100;

  private SharedFields() {}

  /** Returns the radius, which an exact state does not have, and any assumptions. */
  static Json of(Origin origin) {
    return new Json()
        .putIf(origin.radius() > 0, "radius", origin.radius())
        .putIf(origin.radius() > 0, "may_be_exact", false)
        .putIf(origin.doubt() > 0, "doubt", origin.doubt())
        .put("assumed", origin.assumptions())
        .putAll(of(origin.subject()));
  }

  private static Json of(Subject subject) {
    return new Json()
        .putIf(!subject.name().isEmpty(), "of", subject.name())
        .putIf(subject.isGate(), "inputs", subject.inputs())
        .putIf(subject.accepted().isPresent(), "accepted", subject.accepted().orElse(1));
  }

  private static Subject subject(Field root, int n) {
    return new Subject(
        root.has("of") ? root.get("of").text() : "",
        root.has("inputs")
            ? root.get("inputs").items().stream().map(q -> q.residue(n)).toList()
            : List.of(),
        root.has("accepted")
            ? OptionalDouble.of(root.get("accepted").number())
            : OptionalDouble.empty());
  }

  /** Returns the matrix, and the rounded numbers that it was read from. */
  static Json of(DensityMatrix state) {
    Json json = Json.of("state", state.matrix());
    if (state.origin().source().orElse(null) instanceof Intervals numbers
        && numbers.values.length <= MAX_NUMBERS) {
      json.put(
          "numbers",
          Json.of("form", numbers.form)
              .put("reversed", false)
              .put("values", numbers.values)
              .put("slack", numbers.slack));
    }
    return json;
  }

  /** Reads the system, refusing one that has no matrix. */
  static Qudits qudits(Field root) {
    Qudits qudits = new Qudits(root.get("d").integer(), root.get("n").integer());
    DensityMatrix.checkSize(qudits);
    return qudits;
  }

  static DensityMatrix state(Field root) {
    return withOrigin(DensityMatrix.of(root.get("state").matrix(qudits(root).dimension())), root);
  }

  /** Gives a state the radius, the assumptions and the numbers that a document states. */
  static DensityMatrix withOrigin(DensityMatrix state, Field root) {
    double radius = root.has("radius") ? root.get("radius").number() : 0;
    if (radius < 0) {
      root.get("radius").expect(false, "at least 0");
    }
    List<String> assumed =
        root.has("assumed")
            ? root.get("assumed").items().stream().map(Field::text).toList()
            : List.of();
    return state.with(
        new Origin(
            radius,
            root.has("doubt") ? Math.max(0, root.get("doubt").number()) : 0,
            assumed,
            root.has("numbers")
                ? Optional.of(numbers(root.get("numbers"), state, radius))
                : Optional.empty(),
            subject(root, state.qudits().n())));
  }

  private static Source numbers(Field field, DensityMatrix state, double radius) {
    int size = state.matrix().size();
    String name = field.get("form").text();
    field
        .get("form")
        .expect(
            name.matches(
                "ket|matrix|"
                    + (size % 2 == 0 ? "pauli" : size == 3 ? "wigner|gellmann" : "wigner")),
            "a form of this state");
    StateForm form = StateForm.valueOf(name.toUpperCase(Locale.ROOT));
    int count = form == StateForm.KET ? 2 * size : (form == StateForm.MATRIX ? 2 : 1) * size * size;
    Intervals numbers =
        new Intervals(form, field.get("values").numbers(count), field.get("slack").numbers(count))
            .from(new QuditOrder(field.get("reversed").bool(), List.of()));
    field.expect(
        Doubles.min(numbers.slack) >= 0
            && numbers.radius() <= radius * (1 + ROUNDING)
            && Intervals.norm(numbers.values) < ENORMOUS
            && Projection.nearestState(numbers.operator()).matrix().distance(state.matrix())
                < ROUNDING,
        "those of the state and its radius");
    return numbers;
  }

  /** Orbits have a key of their own, so that nobody can take them for plain terms. */
  static Json of(PointSum sum) {
    double[] weights = sum.weights();
    boolean plain = sum.symmetry().isEmpty();
    return Json.of(plain ? "terms" : "orbits", terms(sum.points(), i -> weights[i]))
        .putIf(!plain, "symmetry", sum.symmetry());
  }

  static List<Object> terms(List<PhasePoint> points, IntFunction<Object> weight) {
    return Json.list(
        points.size(), i -> Json.of("weight", weight.apply(i)).put("point", points.get(i)));
  }

  static Decomposition decomposition(Field section, Qudits qudits) {
    UnaryOperator<String> origin =
        key -> section.has("origin") ? section.get("origin").get(key).text() : "";
    return listed(section, qudits)
        .with(
            new Attribution(
                section.has("solver") ? section.get("solver").text() : "",
                "",
                origin.apply("lower"),
                origin.apply("upper")));
  }

  private static Decomposition listed(Field section, Qudits qudits) {
    boolean orbits = section.has("orbits") && !section.has("terms");
    List<Term> terms =
        section.get(orbits ? "orbits" : "terms").items().stream()
            .map(term -> new Term(term.get("weight").number(), term.get("point").point(qudits)))
            .toList();
    if (!orbits) {
      return Decomposition.of(terms);
    }
    return Decomposition.ofOrbits(terms, cliffords(section.get("symmetry"), qudits));
  }

  static List<Clifford> cliffords(Field list, Qudits qudits) {
    return list.items().stream()
        .map(g -> new Clifford(g.get("z_images").values(qudits), g.get("x_images").values(qudits)))
        .toList();
  }

  /**
   * Attaches a section's closed form, if it has one, refusing one that its bounds do not pin down.
   */
  static Decomposition withClosedForm(Decomposition terms, Field section, Bounds bounds) {
    if (!section.has("exact")) {
      return terms;
    }
    Field exact = section.get("exact");
    exact.expect(exact.text().matches("(?:[-+*/() 0-9]++|sqrt|cos|pi)++"), "a closed form");
    double value = NumberGrammar.evaluate(exact.text());
    exact.expect(
        Math.max(Math.abs(value - bounds.lower()), Math.abs(value - bounds.upper()))
            < 2 * Analyser.DEFAULT_TOLERANCE * Math.max(1, bounds.lower()),
        "the value that the bounds agree on");
    return terms.withClosedForm(exact.text());
  }
}
