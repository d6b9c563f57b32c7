package org.cncphase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.cncphase.testing.Cli;
import org.cncphase.testing.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is said beside a table names its row. */
class RowNotesTest {
  @TempDir Path folder;

  @Test
  void notesAndRefusalsNameTheirRow() {
    Path ket = Resources.write(folder, "ket", "1 2");
    Path edge = Resources.write(folder, "edge", "0.75 0.255; 0.255 0.25");
    Cli run =
        Cli.run(
            "analyze",
            ket,
            "|0>+|1>",
            edge + ",h",
            "h^11,strange",
            "--label=A",
            "--label=B",
            "--label=C",
            "--label=D");
    assertThat(run.err().lines()).allMatch(line -> line.matches("(note: [ABC]|cnc: D): .*"));
    assertThat(run.err()).contains("note: A", "note: B", "note: C: CNC: assumed", "cnc: D");
  }

  @Test
  void lackOfTimeIsNotBlamedOnTheDigits() {
    Path edge = Resources.write(folder, "edge", "0.250 0 0; 0 0.375 -0.1255; 0 -0.1255 0.375");
    assertThat(Cli.run("analyze", edge, "--models=wigner", "--time-limit=0").out())
        .doesNotContain("too few digits");
  }
}
