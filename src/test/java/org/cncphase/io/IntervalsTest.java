package org.cncphase.io;

import java.util.List;
import java.util.SplittableRandom;
import org.cncphase.algebra.ComplexMatrix;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.state.Ensemble;
import org.cncphase.testing.Dense;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalsTest {
  @ParameterizedTest
  @CsvSource({"MATRIX, 3", "PAULI, 2", "WIGNER, 3"})
  void numbersFollowTheirQudits(StateForm form, int d) {
    ComplexMatrix rho =
        Ensemble.HILBERT_SCHMIDT.sample(new Qudits(d, 3), new SplittableRandom(d)).matrix();
    QuditOrder order = new QuditOrder(false, List.of(1, 2, 0));
    double[] values = Coordinates.of(form, rho);
    Dense.assertClose(
        new Intervals(form, values, values).from(order).operator(), order.convert(rho));
  }
}
