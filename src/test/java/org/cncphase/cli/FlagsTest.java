package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Remedy;
import org.cncphase.io.StateForm;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Released;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A remedy is spelled once, for whoever reads it, and users' own words are left alone. */
class FlagsTest {
  @ParameterizedTest
  @EnumSource(Remedy.class)
  void eachRemedyIsAnOptionOrACommand(Remedy remedy) throws IOException {
    String word = Flags.words(remedy.with(""), false).replaceFirst(" (tsim)$", "");
    assertThat(Released.listed("options.txt"))
        .anyMatch(
            line ->
                remedy == Remedy.HEAP
                    || word.equals("'cnc " + line + "'")
                    || List.of(line.split(" ")).contains(word));
  }

  @Test
  void eachFrontEndHasItsOwnWords() {
    BadInputException refusal =
        BadInputException.of(
            "a: %s",
            BadInputException.of("use %s or %s", Remedy.FORM.with(StateForm.KET), Remedy.PROJECT));
    assertThat(refusal).hasMessage("a: use withForm(KET) or withProjection");
    assertThat(Flags.spell(refusal, new PrintWriter(Writer.nullWriter())))
        .isEqualTo("a: use --as ket or --project");
    assertThat(Flags.spell(refusal, new Flags.ForPython(Writer.nullWriter())))
        .isEqualTo("a: use form='ket' or project=True");
  }

  @Test
  void aNameThatLooksLikeAMethodStaysAsItIs() {
    Cli.run("analyze", "withForm(KET).npy").assertRefused("withForm(KET).npy: no such file");
  }

  @Test
  void noTextOfTheSourceNamesAMethodForTheUser() {
    Pattern text = Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*+\"");
    Predicate<String> method =
        Pattern.compile("with[A-Z]|closedForms|an? (Certifier|Evaluator)").asPredicate();
    assertThat(
            Maps.filterValues(
                    Resources.sources(),
                    code -> text.matcher(code).results().map(MatchResult::group).anyMatch(method))
                .keySet())
        .containsExactly("base/Remedy");
  }
}
