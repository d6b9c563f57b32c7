package org.cncphase.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.Spectrum;
import org.cncphase.state.States;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SliceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"strange^2|norrell^2|strange,mixed", "h^3|ccz|f^3", "t3|strange|hplus"})
  void edgesSeparateInsideFromOutside(String first, String second, String third) {
    Plane plane =
        Plane.through(
            Resources.state(first),
            Resources.state(second),
            Resources.state(third).depolarize(0.9));
    Slice slice = Slice.of(plane);
    slice
        .physical()
        .forEach(
            point ->
                assertThat(Spectrum.eigenvalues(plane.at(point))[0]).isCloseTo(0, within(1e-9)));
    slice
        .regions()
        .forEach(
            (model, polygon) -> {
              assertThat(polygon.size()).isGreaterThan(2);
              for (int i = 0; i < polygon.size(); i += 1 + polygon.size() / 25) {
                Point edge = polygon.get(i).towards(polygon.get((i + 1) % polygon.size()), 0.5);
                Point origin = plane.positions().get(2);
                assertThat(
                        Analyser.of(model)
                            .decide(DensityMatrix.of(plane.at(origin.towards(edge, 1 - 1e-4))))
                            .key())
                    .isEqualTo("inside");
                ComplexMatrix beyond = plane.at(origin.towards(edge, 1 + 1e-3));
                if (Spectrum.exceeds(beyond, -1e-10)) {
                  assertThat(Analyser.of(model).decide(DensityMatrix.of(beyond)).key())
                      .isEqualTo("outside");
                }
              }
            });
  }

  @Test
  void equatorOfTheBlochBallHoldsASquare() {
    Slice slice = Slice.of(Plane.through(States.zero(2), States.plus(2), States.mixed(2)));
    assertThat(Polygons.area(slice.physical())).isCloseTo(Math.PI / 2, within(1e-4));
    assertThat(slice.share(Model.STABILIZER)).isCloseTo(2 / Math.PI, within(1e-4));
    assertThat(slice.share(Model.CNC)).isEqualTo(1);
  }

  @Test
  void planeThatMissesARegionLeavesItEmpty() {
    Slice slice =
        Slice.of(
            Plane.through(
                Resources.state("strange,t3"),
                Resources.state("strange,hplus"),
                Resources.state("strange,norrell")));
    assertThat(slice.regions().get(Model.WIGNER)).isEmpty();
    assertThat(slice.regions().get(Model.STABILIZER)).isEmpty();
    assertThatThrownBy(() -> Plane.through(States.h(), States.h().depolarize(0.5), States.mixed(2)))
        .hasMessageContaining("one line");
  }
}
