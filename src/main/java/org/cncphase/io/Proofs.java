package org.cncphase.io;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Bounds;
import org.cncphase.analysis.Decomposition;
import org.cncphase.analysis.Provenance;
import org.cncphase.analysis.Term;
import org.cncphase.io.array.NumberGrammar;
import org.cncphase.state.DensityMatrix;

/**
 * The JSON of the parts that saved analyses and thresholds share: the state, and a decomposition.
 */
final class Proofs {
  private Proofs() {}

  /** Writes the fields of the radius, which an exact state does not have. */
  static void writeRadius(JsonGenerator json, double radius, boolean mayBeExact)
      throws IOException {
    if (radius > 0) {
      json.writeNumberField("radius", radius);
      json.writeBooleanField("may_be_exact", mayBeExact);
    }
  }

  /** Reads the system, refusing one that has no matrix. */
  static Qudits qudits(Field root) {
    Qudits qudits = new Qudits(root.get("d").integer(), root.get("n").integer());
    DensityMatrix.checkSize(qudits);
    return qudits;
  }

  static DensityMatrix state(Field root) {
    return withRadius(DensityMatrix.of(root.get("state").matrix(qudits(root).dimension())), root);
  }

  /** Gives a state the radius that a document states. */
  static DensityMatrix withRadius(DensityMatrix state, Field root) {
    if (!root.has("radius")) {
      return state;
    }
    double radius = root.get("radius").number();
    root.get("radius").expect(radius >= 0, "at least 0");
    return root.has("may_be_exact") && root.get("may_be_exact").bool()
        ? state.withPossibleUncertainty(radius)
        : state.withUncertainty(radius);
  }

  static void writeTerms(JsonGenerator json, Decomposition decomposition) throws IOException {
    // Orbits have a key of their own, so that nobody can take them for plain terms.
    json.writeArrayFieldStart(decomposition.symmetry().isEmpty() ? "terms" : "orbits");
    for (Term term : decomposition.terms()) {
      json.writeStartObject();
      json.writeNumberField("weight", term.weight());
      Json.writePoint(json, "point", term.point());
      json.writeEndObject();
    }
    json.writeEndArray();
    if (!decomposition.symmetry().isEmpty()) {
      writeCliffords(json, "symmetry", decomposition.symmetry());
    }
  }

  static void writeCliffords(JsonGenerator json, String name, List<Clifford> generators)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Clifford generator : generators) {
      json.writeStartObject();
      Json.writeValues(json, "z_images", generator.zImages());
      Json.writeValues(json, "x_images", generator.xImages());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  static Decomposition decomposition(Field section, Qudits qudits) {
    UnaryOperator<String> origin =
        key -> section.has("origin") ? section.get("origin").get(key).text() : "";
    return terms(section, qudits)
        .with(
            new Provenance(
                section.has("solver") ? section.get("solver").text() : "",
                "",
                origin.apply("lower"),
                origin.apply("upper")));
  }

  private static Decomposition terms(Field section, Qudits qudits) {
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

  static void writeClosedForm(JsonGenerator json, Optional<String> text) throws IOException {
    if (text.isPresent()) {
      json.writeStringField("exact", text.get());
    }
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
            < 2e-7 * Math.max(1, bounds.lower()),
        "the value that the bounds agree on");
    return terms.withClosedForm(exact.text());
  }
}
