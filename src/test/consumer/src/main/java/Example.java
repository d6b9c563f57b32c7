import java.util.Random;
import org.cncphase.analysis.Analyser;
import org.cncphase.analysis.Model;
import org.cncphase.analysis.Verdict;
import org.cncphase.circuit.Circuit;
import org.cncphase.simulation.Counts;
import org.cncphase.simulation.Simulator;
import org.cncphase.state.DensityMatrix;
import org.cncphase.state.States;

/** The example of the documentation. */
public final class Example {
  private Example() {}

  /** Decides a state and samples a circuit on it. */
  public static void main(String[] arguments) {
    DensityMatrix rho = States.strange().tensorPower(2).depolarize(0.5);
    Verdict verdict = Analyser.of(Model.CNC).decide(rho);
    if (verdict instanceof Verdict.Inside inside) {
      Circuit circuit = Circuit.parse("DIM 3\nCX 0 1\nM 0 1");
      Counts counts = Simulator.of(circuit).sample(inside.distribution(), 10_000, new Random(1));
      System.out.println(counts);
    }
  }
}
