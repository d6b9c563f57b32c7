package org.cncphase.cli;

/** The exit statuses of the program. */
final class ExitStatus {
  /** The question was answered, whatever the verdict. */
  static final int ANSWERED = 0;

  /** A verification failed, or the program did. */
  static final int FAILED = 1;

  /** Bad input or a refused size. */
  static final int REFUSED = 2;

  /** Undecided, or stopped early. */
  static final int UNDECIDED = 3;

  private ExitStatus() {}

  static int of(boolean answered) {
    return answered ? ANSWERED : UNDECIDED;
  }
}
