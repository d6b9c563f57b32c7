package org.cncphase.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.cncphase.algebra.QuditOrder;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;
import org.cncphase.base.Remedy;
import org.cncphase.io.array.Caption;
import org.cncphase.io.array.NumberArray;
import org.cncphase.io.array.Sign;
import org.cncphase.state.Origin;

/**
 * Makes a state of a file's numbers, by what the file and the user say that they mean.
 *
 * @param numbered whether the user names qudits, whose numbers must then be those of the file
 */
record Meaning(
    Optional<StateForm> form,
    OptionalDouble precision,
    OptionalInt dimension,
    boolean project,
    boolean littleEndian,
    boolean numbered) {
  Readings.Reading state(NumberArray written, Consumer<String> note) {
    NumberArray numbers =
        precision.isPresent() ? written.withPrecision(precision.getAsDouble()) : written;
    Caption caption = numbers.caption;
    Declared declared = Declared.of(numbers, dimension);
    Readings.Reading reading =
        reading(declared, new Rounding(precision.isPresent(), project, note));
    Qudits qudits = reading.state().qudits();
    Optional<String> against =
        caption.size().against(qudits, numbers.re.length, dimension.isEmpty());
    int omega = caption.presumed();
    if (against.isPresent()) {
      throw BadInputException.of(
          "it says %s, but its numbers are %s of %s; correct the file, or use %s if those words are about something else",
          against.get(), reading.form().title(), qudits, Remedy.DIMENSION);
    } else if (omega == 2 && qudits.d() != 2) {
      throw BadInputException.of(
          "|+> and |-> are states of a qubit, and these are %s; write them out", qudits);
    } else if (omega != 0 && omega != qudits.d()) {
      throw BadInputException.of(
          "it is not clear which root of unity omega is for %s; write it out, as in exp(2*pi*i/%d)",
          qudits, omega);
    }
    List<String> assumed = new ArrayList<>(declared.assumptions());
    caption.size().cut(qudits).ifPresent(assumed::add);
    if (omega > 2) {
      assumed.add("omega is exp(2 pi i / " + omega + ")");
    }
    boolean errors = declared.numbers().errors.length > 0;
    if (errors) {
      assumed.add("the central values are the state; the error bars were not used");
    }
    if (form.isEmpty() && declared.form().isEmpty()) {
      reading.form().convention().ifPresent(assumed::add);
    }
    assumed.forEach(sentence -> note.accept("assumed that " + sentence));
    if (errors || (reading.form() == StateForm.PAULI && !declared.assumptions().isEmpty())) {
      Message.of("%s allows for error bars and missing means", Remedy.CERTIFY).tell(note);
    }
    if (reading.state().origin().assumptions().contains(Origin.STABILIZER)) {
      note.accept("assumed that " + Origin.STABILIZER);
    }
    return new Readings.Reading(
        reading.state().as(assumed, order(caption, qudits, note)), reading.form());
  }

  /** Returns the order of a file's qudits, and says so if the file has decided it. */
  QuditOrder order(Caption caption, Qudits qudits, Consumer<String> note) {
    if (numbered && caption.size().isNumberedOtherwise(qudits)) {
      throw BadInputException.of(
          "its dims are not those of %s, so its qudits have other numbers here; trace out the others before saving it",
          qudits);
    }
    QuditOrder order = caption.order(littleEndian);
    if (qudits.n() > 1 && order.lastFirst() && caption.says(Sign.LAST_FIRST)) {
      note.accept("it has qudit 0 last, as Qiskit does, so the order was reversed");
    } else if (qudits.n() > 1 && littleEndian && !order.lastFirst()) {
      Message.of(
              "it states the order of its qudits, so %s does not act on it", Remedy.LITTLE_ENDIAN)
          .tell(note);
    } else if (qudits.n() > 1
        && !littleEndian
        && caption.says(Sign.MAYBE_LAST_FIRST)
        && !caption.says(Sign.NUMBERED, Sign.FIRST_FIRST)
        && order.listed().isEmpty()) {
      Message.of(
              "the leftmost qudit was taken for qudit 0; %s gives Qiskit's numbering",
              Remedy.LITTLE_ENDIAN)
          .tell(note);
    }
    if (!order.listed().isEmpty()) {
      note.accept("it lists its qudits as " + order.listed() + ", and they were put in order");
    }
    return order;
  }

  /** Labels have put the numbers in order, so the user's form can overrule only a heading. */
  private Readings.Reading reading(Declared declared, Rounding rounding) {
    Readings readings = new Readings(declared.numbers(), rounding);
    boolean labelled = !declared.numbers().caption.labels().isEmpty();
    if (form.isEmpty()) {
      declared.checkUsual();
      return declared
          .form()
          .map(own -> own == StateForm.KET ? readings.asKetIfCalledOne() : readings.as(own))
          .orElseGet(readings::byWords);
    }
    if (labelled
        && !declared.form().equals(form.map(f -> f == StateForm.BLOCH ? StateForm.PAULI : f))) {
      throw BadInputException.of(
          "its labels say that it holds %s, against %s",
          declared.form().orElseThrow().title(), form.get().option());
    }
    return readings.as((labelled ? declared.form() : form).orElseThrow());
  }
}
