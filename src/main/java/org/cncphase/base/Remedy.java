package org.cncphase.base;

/** What a message may advise. This has Java's words; the command line and Python have their own. */
@Internal
public enum Remedy {
  PROJECT("withProjection"),
  FORM("withForm"),
  LITTLE_ENDIAN("withLittleEndian"),
  KEEP("Ket.keep"),
  DIMENSION("withDimension"),
  PRECISION("withPrecision"),
  METHOD("withMethod"),
  ALGORITHM("withAlgorithm"),
  MODELS("withModels"),
  TIME_LIMIT("withTimeLimit"),
  SYSTEMATIC("withSystematic"),
  TARGET("withTarget"),
  CERTIFY("a Certifier"),
  EXACT("closedForms"),
  MAGIC_NOISE("withMagicNoise"),
  MAX_SAMPLES("withMaxSamples"),
  BLOCK_SIZE("withBlockSize"),
  RESUME("Study.resuming"),
  GIVEN("Question.given"),
  TSIM("Dialect.TSIM"),
  EPSILON("epsilon"),
  ESTIMATE("an Evaluator"),
  GATES("the table of gates"),
  SIZE("the size"),
  FONT_SIZE("the font size"),
  LOCAL_NOISE("local noise"),
  TOLERANCE("withTolerance"),
  NOISE("global noise"),
  CHANNEL("a channel"),
  SHOTS("withShots"),
  OUTCOMES("withOutcomes"),
  INDEPENDENT("withIndependentErrors"),
  PLAN("a Plan"),
  HEAP("-Xmx");

  private final String java;

  Remedy(String java) {
    this.java = java;
  }

  /** A remedy with its value, which is empty if the user is to choose one. */
  public record Use(Remedy remedy, String value) {
    @Override
    public String toString() {
      return remedy.java + (value.isEmpty() || remedy == HEAP ? value : "(" + value + ")");
    }
  }

  /** Returns this remedy with a number or a constant. */
  public Use with(Object value) {
    return new Use(this, value.toString());
  }
}
