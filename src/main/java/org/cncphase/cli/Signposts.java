package org.cncphase.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Points from a refusal to the command that would do what seems to be wanted. */
final class Signposts {
  /**
   * Each of the first three is a pattern: for the command's name, for one of its arguments, and for
   * the refusal. A group of either of the last two takes the place of $1 in the advice.
   */
  private record Sign(String command, String argument, String refusal, String advice) {}

  private static final String OF_ONE_STATE =
      "analyze|threshold|copies|plot-noise|plot-wigner|slice";
  private static final String NO_RESULT = "not text|not valid JSON|no such file";
  private static final List<Sign> SIGNS =
      List.of(
          new Sign(
              OF_ONE_STATE,
              "(?:--channel=)?(depolari[sz]ing|dephasing|damping)(?::\\D.*)?",
              "noise must be a number|a channel is",
              "to find where a channel takes a state inside: cnc sweep STATE --channel $1:p --param p=0:1:21"),
          new Sign(
              OF_ONE_STATE,
              "(--(?:local-)?noise)=(?![-+\\d.eE/]*$).*",
              "noise must be a number",
              "to vary the noise: cnc sweep STATE $1 p --param p=0:1:21"),
          new Sign(
              OF_ONE_STATE,
              ".*\\|.*",
              "expected a number at '([a-z]\\w{0,20}+)(?!\\()",
              "to vary a parameter in the amplitudes: cnc sweep STATE --param $1=0:1:21"),
          new Sign(OF_ONE_STATE, "--param.*", "Unknown option", "'cnc sweep' takes a parameter"),
          new Sign(
              "analyze",
              "--local",
              "Unknown option",
              "'cnc threshold --local' finds the noise on each qudit that takes a state inside"),
          new Sign(
              "threshold|sweep|plot-noise|slice",
              ".*",
              "is beyond reach(?!.*(?:--keep|keep=))",
              "'cnc analyze' gives bounds for larger states, and 'cnc copies' for many copies"),
          new Sign(
              "analyze|threshold",
              "(?i).*\\.(?:pdf|svg|png)",
              "cannot write that format",
              "'cnc plot-noise' and 'cnc slice' draw pictures"),
          new Sign(
              "verify|explain|operators",
              ".*",
              NO_RESULT,
              "this command takes a saved result, as from: cnc analyze STATE --out result.json"),
          new Sign(
              "explain|operators",
              ".*",
              "its format is cnc-threshold",
              "'cnc verify' checks thresholds; for the points, analyse the state with that --noise"),
          new Sign(
              "certify",
              "[^./]*",
              "no such file",
              "this command takes a file of measured data; 'cnc analyze' takes a state"),
          new Sign(
              "simulate|estimate",
              "[^./]*|.*\\.np[yz]",
              "not text|no such file",
              "the circuit's file comes first, and a state follows --input"),
          new Sign(
              OF_ONE_STATE,
              ".*\\.csv",
              "taken for a title.* at '(?:hs|haar|bures|rank)",
              "'cnc plot-survey' draws a survey"),
          new Sign(
              "robustness|rom|mana|negativity|decide|analyse",
              ".*",
              "Unmatched",
              "'cnc analyze STATE' gives the verdict, the robustness and the mana"));

  private Signposts() {}

  /**
   * Returns a line to print after a refusal of these arguments, the first of which is the command.
   */
  static Optional<String> after(String refusal, String... arguments) {
    List<String> words = new ArrayList<>();
    for (int i = 1; i < arguments.length; i++) {
      words.add(arguments[i]);
      if (arguments[i - 1].startsWith("--")) {
        words.add(arguments[i - 1] + "=" + arguments[i]);
      }
    }
    for (Sign sign : SIGNS) {
      Matcher cause = Pattern.compile(sign.refusal).matcher(refusal);
      if (arguments[0].matches(sign.command) && cause.find()) {
        for (String word : words) {
          Matcher argument = Pattern.compile(sign.argument).matcher(word);
          if (argument.matches()) {
            return Optional.of("hint: " + fill(fill(sign.advice, argument), cause));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static String fill(String advice, Matcher match) {
    return match.groupCount() == 0 ? advice : advice.replace("$1", match.group(1));
  }
}
