package org.cncphase.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cncphase.phasespace.Points;
import org.cncphase.state.PauliCoefficients;
import org.cncphase.state.States;
import org.cncphase.symmetry.Symmetry;
import org.cncphase.symmetry.SymmetryFinder;
import org.junit.jupiter.api.Test;

class CrossoverTest {
  @Test
  void fallbackIsNamedAndNoted() {
    PauliCoefficients state = States.f().tensorPower(2).coefficients();
    Symmetry symmetry = SymmetryFinder.of(state);
    Program program = Program.robustness(symmetry.orbits(0), state.probabilities());
    List<PackedTerm> terms = program.repair(program.target());
    List<String> notes = new ArrayList<>();
    Crossover crossover =
        new Crossover(
            program,
            symmetry,
            new Settings(
                Points.CNC,
                1e-7,
                1,
                () -> false,
                (b, r) -> {},
                notes::add,
                new SolutionStore(),
                false));

    assertThat(crossover.vertex(terms, terms).solver()).isEqualTo("ojalgo");
    assertThat(notes).isEmpty();

    Expansion fallback = crossover.vertex(terms, terms, (a, b, c, e) -> Optional.empty());
    assertThat(fallback.solver()).isEqualTo("interior-point");
    assertThat(PackedTerm.oneNorm(fallback.terms()))
        .isCloseTo(PackedTerm.oneNorm(terms), within(1e-12));
    assertThat(notes).singleElement().asString().contains("ojAlgo");
  }
}
