package org.cncphase.cli;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cncphase.algebra.Qudits;
import org.cncphase.io.Json;
import org.cncphase.io.StateExpression;
import org.cncphase.io.StateReader;
import org.cncphase.phasespace.Lambda;
import org.cncphase.phasespace.PhasePoint;
import org.cncphase.phasespace.PointRecognizer;
import org.cncphase.report.Text;
import org.cncphase.state.PauliCoefficients;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code lambda}. */
@Command(
    description = "Test whether an operator has a nonnegative overlap with every stabilizer state.",
    footer = "  cnc lambda data/states/seven-lines.json")
final class LambdaCommand extends Subcommand {
  private static final double DEFAULT_TOLERANCE = 1e-9;

  @Parameters(
      paramLabel = "FILE",
      description = "A matrix in any form that states are read in, or a STATE.")
  private String text = "";

  @Option(
      names = "-d",
      paramLabel = "D",
      description = "Dimension of a qudit, for zero, plus and mixed.")
  private @Nullable Integer d;

  @Option(names = "--little-endian", description = "The file has qudit 0 rightmost, as in Qiskit.")
  private boolean littleEndian;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "What counts as zero (default: 1e-9, or the precision of a rounded file).")
  private @Nullable Double tolerance;

  @Mixin private KeepOption keep = new KeepOption();

  @Override
  int run() {
    StateReader reader = StateReader.create().withLittleEndian(littleEndian).withNotes(notes);
    StateReader.Operator operator =
        new StateExpression(reader, d == null ? OptionalInt.empty() : OptionalInt.of(d))
            .keeping(keep.one())
            .operator(text);
    double zero =
        tolerance != null
            ? tolerance
            : Doubles.constrainToRange(operator.uncertainty(), DEFAULT_TOLERANCE, 0.1);
    Lambda lambda = Lambda.locate(operator.matrix(), zero);
    Optional<PhasePoint> point =
        PointRecognizer.recognize(PauliCoefficients.of(operator.matrix()), zero);
    Qudits qudits = lambda.worst().qudits();
    String place =
        lambda.inside()
            ? Text.format(
                "%s Lambda: %,d tight inequalities of rank %d; a vertex has rank %d",
                lambda.vertex() ? "a vertex of" : "inside",
                lambda.tight(),
                lambda.rank(),
                qudits.labelCount() - 1)
            : Text.format(
                "outside Lambda: overlap %.6g with the stabilizer state %s",
                lambda.minimum(), Text.list(lambda.worst().generators()));
    String kind =
        point
            .map(p -> "a CNC point, with the generators " + Text.list(p.generators()))
            .orElse("not a CNC point");
    return answer(
        Json.of(qudits)
            .put("tolerance", zero)
            .put("inside", lambda.inside())
            .put("vertex", lambda.vertex())
            .put("rank", lambda.rank())
            .put("tight", lambda.tight())
            .put("minimum", lambda.minimum())
            .put("cnc", point.isPresent())
            .putIf(!lambda.inside(), "violated", lambda.worst())
            .put("point", point),
        List.of(Text.printable(text) + keep.inWords(0) + ": " + qudits, "", place, kind));
  }
}
