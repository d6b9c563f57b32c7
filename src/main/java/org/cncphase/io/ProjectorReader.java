package org.cncphase.io;

import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.ImmutableLongArray;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.io.array.ProjectorRows.Projector;
import org.cncphase.measured.MeasuredData;
import org.cncphase.measured.Rates;
import org.cncphase.measured.Setting;

/**
 * Makes data of the counts of single projectors: counts by setting if they fill whole Pauli bases,
 * and otherwise ratios of rates.
 */
final class ProjectorReader {
  /** A Bloch vector this near an axis is on it. */
  private static final double ON_AXIS = 1e-9;

  private ProjectorReader() {}

  static MeasuredData read(List<Projector> rows, QuditOrder order) {
    int n = rows.get(0).bloch().size();
    refuseIf(
        rows.stream().anyMatch(row -> row.bloch().size() != n),
        "every projector needs a state for each of the %d photons",
        n);
    Qudits qudits = new Qudits(2, n);
    MeasuredData.checkSize(qudits);
    Map<List<List<Double>>, Projector> merged = new LinkedHashMap<>();
    for (Projector row : rows) {
      List<List<Double>> bloch =
          IntStream.range(0, n)
              .mapToObj(
                  q ->
                      row.bloch().get(order.qudit(q, n)).stream()
                          .map(x -> Math.abs(x - Math.rint(x)) < ON_AXIS ? Math.rint(x) + 0.0 : x)
                          .toList())
              .toList();
      merged.merge(
          bloch,
          new Projector(bloch, row.count(), row.exposure()),
          (a, b) -> new Projector(bloch, a.count() + b.count(), a.exposure() + b.exposure()));
    }
    List<Projector> all = List.copyOf(merged.values());
    List<String> assumed =
        List.of(
            "H is 0 and V is 1, and the letter R is (H + iV)/sqrt 2; the other choice conjugates the state, which matters only to a target",
            "each projector was counted at the same brightness and efficiency, for the same time or the stated one");
    return settings(all, qudits)
        .map(MeasuredData::ofCounts)
        .orElseGet(
            () ->
                Rates.of(
                    Lists.transform(all, ProjectorReader::matrix),
                    all.stream().mapToDouble(Projector::count).toArray(),
                    all.stream().mapToDouble(Projector::exposure).toArray()))
        .assuming(assumed);
  }

  /** Given the sum of a basis's counts, they are those of so many shots. */
  private static Optional<List<Setting>> settings(List<Projector> all, Qudits qudits) {
    ListMultimap<List<Integer>, Projector> byAxes =
        Multimaps.index(
            all,
            row ->
                row.bloch().stream().map(v -> Math.max(v.indexOf(1.0), v.indexOf(-1.0))).toList());
    List<Setting> settings = new ArrayList<>();
    for (List<Integer> axes : byAxes.keySet()) {
      List<Projector> basis = byAxes.get(axes);
      if (axes.contains(-1)
          || basis.size() != qudits.dimension()
          || basis.stream().map(Projector::exposure).distinct().count() > 1) {
        return Optional.empty();
      }
      long[] counts = new long[basis.size()];
      basis.forEach(
          row ->
              counts[
                      row.bloch().stream()
                          .mapToInt(v -> v.contains(-1.0) ? 1 : 0)
                          .reduce(0, (a, b) -> 2 * a + b)] =
                  (long) row.count());
      List<PauliLabel> labels =
          IntStream.range(0, qudits.n())
              .mapToObj(
                  q ->
                      PauliLabel.single(
                          qudits, q, axes.get(q) > 0 ? 1 : 0, axes.get(q) < 2 ? 1 : 0))
              .toList();
      settings.add(new Setting(labels, ImmutableLongArray.copyOf(counts)));
    }
    return Optional.of(settings);
  }

  private static ComplexMatrix matrix(Projector row) {
    return row.bloch().stream()
        .map(
            v ->
                ComplexMatrix.of(
                    2,
                    (r, c) -> r == c ? (1 + (1 - 2 * r) * v.get(2)) / 2 : v.get(0) / 2,
                    (r, c) -> (r - c) * v.get(1) / 2))
        .reduce(ComplexMatrix::tensor)
        .orElseThrow();
  }
}
