package org.cncphase.io;

/** How the outcomes of counts are written, where the file cannot say. */
public enum Outcomes {
  /** Each is the integer whose digits in base d are the values. */
  DECIMAL,
  /** Their digits run the other way from the letters of their settings. */
  REVERSED,
  /** Their digits run as the letters do, even under settings that are tuples. */
  DIRECT
}
