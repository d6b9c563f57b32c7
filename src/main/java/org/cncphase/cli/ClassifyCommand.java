package org.cncphase.cli;

import com.google.common.collect.Lists;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.PauliValue;
import org.cncphase.algebra.Qudits;
import org.cncphase.io.Json;
import org.cncphase.phasespace.Closure;
import org.cncphase.phasespace.Cone;
import org.cncphase.report.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code classify}. */
@Command(
    description = "Describe the least closed set that holds some Pauli operators.",
    footer = "  cnc classify -d 3 -n 2 X0 Z0 'X1*Z0^2'")
final class ClassifyCommand extends Subcommand {
  private static final int MAX_QUDITS = 1000;

  @Mixin private SystemOptions system = new SystemOptions();

  @Parameters(
      paramLabel = "LABEL",
      arity = "0..*",
      description = "Labels as MPP takes them, such as X0*Z1^2.")
  private List<String> texts = new ArrayList<>();

  @Override
  int run() {
    Qudits qudits = system.atMost(MAX_QUDITS);
    List<PauliLabel> given =
        texts.stream().map(text -> PauliText.parse(text).label(qudits)).toList();
    Closure closure = Closure.of(qudits, given);
    Map<String, List<PauliLabel>> generators = new LinkedHashMap<>();
    if (closure.point().orElse(null) instanceof Cone cone) {
      generators.put("isotropic", Lists.transform(cone.isotropic(), PauliValue::label));
      generators.put("noncommuting", Lists.transform(cone.noncommuting(), PauliValue::label));
    } else if (closure.point().isPresent()) {
      generators.put("basis", closure.span().basis());
    } else {
      generators.put("generators", given.stream().distinct().toList());
    }
    String kind = closure.kind().name().toLowerCase(Locale.ROOT);
    Optional<BigInteger> size = closure.size();
    List<String> lines =
        Lists.newArrayList(
            "kind          " + kind,
            "size          "
                + size.map(String::valueOf).orElse("more than " + Closure.MAX_CONTEXTUAL_SIZE),
            "assignments   " + closure.assignments());
    generators.forEach(
        (name, labels) -> lines.add(Text.format("%-13s %s", name, Text.list(labels))));
    BigInteger spanned = BigInteger.valueOf(qudits.d()).pow(closure.span().dimension());
    return answer(
        Json.of(qudits)
            .put("kind", kind)
            .put("size", size.orElse(null))
            .put("noncontextual", closure.point().isPresent())
            .put("assignments", closure.assignments())
            .put("subspace", size.equals(Optional.of(spanned)))
            .putEach(generators, labels -> labels),
        lines);
  }
}
