package org.cncphase.io;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cncphase.algebra.Clifford;
import org.cncphase.algebra.Qudits;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.base.BadInputException;
import org.cncphase.copies.Copies;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.ProductState;
import org.cncphase.structure.Certificate;
import org.cncphase.structure.Lower;
import org.cncphase.structure.Pieces;
import org.cncphase.structure.PointSum;
import org.cncphase.structure.Upper;

/** The JSON of one model's certificates in {@code cnc-analysis/2}. */
final class CertificateFields {
  private static final int MAX_TERMS = 50_000;

  /** No witness on 1,024 rows comes near this. */
  private static final double MAX_COEFFICIENT = 1e9;

  private CertificateFields() {}

  private static String key(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static <T extends Enum<T>> T kind(Field object, T[] kinds) {
    Field field = object.get("kind");
    Optional<T> found =
        Arrays.stream(kinds).filter(kind -> key(kind).equals(field.text())).findFirst();
    field.expect(found.isPresent(), "a known kind");
    return found.orElseThrow();
  }

  static Json of(Certificate certificate, double noise) {
    Certificate.Floor floor = certificate.floor();
    return Json.of("noise_in_blocks", certificate.noise() != noise)
        .put("blocks", Lists.transform(certificate.blocks(), CertificateFields::of))
        .put(
            "lower_bound",
            Json.of("kind", key(floor.kind()))
                .put("log", floor.log())
                .put("log_on_ball", floor.logOnBall())
                .put("qudits", floor.places().toArray())
                .put("witness", floor.witness().map(y -> sparse(y.get()))));
  }

  private static Json of(Certificate.Block block) {
    Upper upper = block.upper();
    Json json =
        Json.of("kind", key(upper.kind()))
            .put("norm", upper.norm())
            .put("solver", upper.solver())
            .put("qudits", Lists.transform(block.places(), ImmutableIntArray::toArray));
    if (upper.copies().isPresent()) {
      Copies copies = upper.copies().get();
      json.put("local", copies.local())
          .put(
              "orbits",
              SharedFields.terms(copies.points(), i -> copies.weights().get(i).toPlainString()));
    } else if (!upper.kind().isDerived()) {
      PointSum sum = upper.sum().get();
      if (sum.points().size() > MAX_TERMS) {
        throw BadInputException.of(
            "an expansion has %,d terms, over the limit of %,d that can be saved",
            sum.points().size(), MAX_TERMS);
      }
      json.putAll(SharedFields.of(sum));
    }
    return json;
  }

  /** A witness is mostly zeros, so it is saved as its Pauli coefficients that are not. */
  private static List<List<Number>> sparse(PauliCoefficients y) {
    return IntStream.range(0, y.qudits().labelCount())
        .filter(a -> y.re(a) != 0 || y.im(a) != 0)
        .mapToObj(a -> List.<Number>of(a, y.re(a), y.im(a)))
        .toList();
  }

  static Certificate read(Field section, ProductState state, Model model, Supplier<Pieces> pieces) {
    Qudits whole = state.qudits();
    double held = section.get("noise_in_blocks").bool() ? state.noise() : 0;
    List<Certificate.Block> blocks =
        section.get("blocks").items().stream()
            .map(block -> block(block, whole, model, places -> pieces.get().stateOn(places, held)))
            .toList();
    section.get("blocks").expect(!blocks.isEmpty(), "a list of blocks");
    Field bound = section.get("lower_bound");
    ImmutableIntArray places = places(bound.get("qudits"), whole);
    Optional<PauliCoefficients> witness =
        bound.has("witness")
            ? Optional.of(witness(bound.get("witness"), new Qudits(whole.d(), places.length())))
            : Optional.empty();
    return new Certificate(
        blocks,
        new Certificate.Floor(
            bound.get("log").number(),
            bound.get("log_on_ball").number(),
            kind(bound, Lower.Kind.values()),
            places,
            witness.map(y -> () -> y)),
        state.noise() - held,
        section.get("verdict").text().equals(Verdict.Kind.INSIDE.key())
            && blocks.stream().anyMatch(block -> block.upper().solver().equals(Upper.AGREEING)),
        "");
  }

  private static ImmutableIntArray places(Field list, Qudits whole) {
    return ImmutableIntArray.copyOf(
        list.items().stream().mapToInt(qudit -> qudit.residue(whole.n())));
  }

  private static Certificate.Block block(
      Field block,
      Qudits whole,
      Model model,
      Function<ImmutableIntArray, PauliCoefficients> states) {
    List<ImmutableIntArray> places =
        block.get("qudits").items().stream().map(list -> places(list, whole)).toList();
    block.get("qudits").expect(!places.isEmpty(), "a list of lists");
    Qudits qudits = new Qudits(whole.d(), places.get(0).length());
    Upper.Kind kind = kind(block, Upper.Kind.values());
    double norm = block.get("norm").number();
    String solver = block.get("solver").text();
    if (kind == Upper.Kind.COPIES) {
      List<Field> orbits = block.get("orbits").items();
      block.get("orbits").expect(!orbits.isEmpty(), "a list of terms");
      List<PhasePoint> points =
          orbits.stream().map(term -> term.get("point").point(qudits)).toList();
      List<BigDecimal> weights = orbits.stream().map(term -> decimal(term.get("weight"))).toList();
      List<Clifford> local = SharedFields.cliffords(block.get("local"), new Qudits(whole.d(), 1));
      Copies copies = new Copies(points, weights, local, solver);
      return new Certificate.Block(places, Upper.of(copies, norm, model.points()));
    }
    DensityMatrix.checkSize(qudits);
    PointSum listed = kind.isDerived() ? null : SharedFields.decomposition(block, qudits).sum();
    Supplier<PointSum> sum =
        () ->
            listed != null ? listed : Upper.derived(kind, states.apply(places.get(0))).sum().get();
    return new Certificate.Block(places, Upper.of(norm, kind, sum, solver));
  }

  private static BigDecimal decimal(Field weight) {
    weight.expect(
        weight.text().matches("-?\\d{1,30}(\\.\\d{1,70})?"), "a decimal of up to 30 and 70 digits");
    return new BigDecimal(weight.text());
  }

  private static PauliCoefficients witness(Field list, Qudits qudits) {
    DensityMatrix.checkSize(qudits);
    double[] re = new double[qudits.labelCount()];
    double[] im = new double[re.length];
    for (Field entry : list.items()) {
      double[] numbers = entry.numbers(3);
      entry.expect(Math.hypot(numbers[1], numbers[2]) < MAX_COEFFICIENT, "of a sane size");
      int label = entry.items().get(0).residue(re.length);
      re[label] = numbers[1];
      im[label] = numbers[2];
    }
    return PauliCoefficients.of(
        PauliCoefficients.copyOf(qudits, re, im).toMatrix().hermitianPart());
  }
}
