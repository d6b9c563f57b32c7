package org.cncphase.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.Doubles;
import java.io.IOException;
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
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code lambda}. */
@Command(
    description = "Locate a Hermitian operator of trace 1 in the Lambda polytope.",
    footer = {"", "Example:", "  cnc lambda data/states/seven-lines.json"})
final class LambdaCommand extends Subcommand {
  private static final double DEFAULT_TOLERANCE = 1e-9;

  @Parameters(
      paramLabel = "FILE",
      description = "A matrix in any form that states are read in, or a STATE.")
  private String text = "";

  @Option(
      names = "-d",
      order = 1,
      paramLabel = "D",
      description = "Dimension of a qudit, for zero, plus and mixed.")
  private @Nullable Integer d;

  @Option(
      names = "--little-endian",
      order = 2,
      description = "The file has qudit 0 rightmost, as in Qiskit.")
  private boolean littleEndian;

  @Option(
      names = "--tolerance",
      order = 3,
      paramLabel = "T",
      description = "What counts as zero (default: 1e-9, or the precision of a rounded file).")
  private @Nullable Double tolerance;

  @Override
  int run() throws IOException {
    StateReader reader = StateReader.create().withLittleEndian(littleEndian).withNotes(this::note);
    StateReader.Operator operator =
        new StateExpression(reader, d == null ? OptionalInt.empty() : OptionalInt.of(d))
            .operator(text);
    double zero =
        tolerance != null
            ? tolerance
            : Doubles.constrainToRange(operator.uncertainty(), DEFAULT_TOLERANCE, 0.1);
    Lambda lambda = Lambda.locate(operator.matrix(), zero);
    Optional<PhasePoint> point =
        PointRecognizer.recognize(PauliCoefficients.of(operator.matrix()), zero);
    Qudits qudits = lambda.worst().qudits();
    if (json) {
      printJson(json -> writeFields(json, lambda, point, zero));
      return ExitStatus.ANSWERED;
    }
    print("%s: %s", Text.printable(text), qudits);
    out().println();
    if (lambda.inside()) {
      print(
          "%s Lambda: %,d tight inequalities of rank %d; a vertex has rank %d",
          lambda.vertex() ? "a vertex of" : "inside",
          lambda.tight(),
          lambda.rank(),
          qudits.labelCount() - 1);
    } else {
      print(
          "outside Lambda: overlap %.6g with the stabilizer state %s",
          lambda.minimum(), Text.list(lambda.worst().generators()));
    }
    print(
        "%s",
        point
            .map(p -> "a CNC point, with the generators " + Text.list(p.generators()))
            .orElse("not a CNC point"));
    return ExitStatus.ANSWERED;
  }

  private static void writeFields(
      JsonGenerator json, Lambda lambda, Optional<PhasePoint> point, double zero)
      throws IOException {
    Json.writeSystem(json, lambda.worst().qudits());
    json.writeNumberField("tolerance", zero);
    json.writeBooleanField("inside", lambda.inside());
    json.writeBooleanField("vertex", lambda.vertex());
    json.writeNumberField("rank", lambda.rank());
    json.writeNumberField("tight", lambda.tight());
    json.writeNumberField("minimum", lambda.minimum());
    json.writeBooleanField("cnc", point.isPresent());
    if (!lambda.inside()) {
      Json.writePoint(json, "violated", lambda.worst());
    }
    if (point.isPresent()) {
      Json.writePoint(json, "point", point.get());
    }
  }
}
