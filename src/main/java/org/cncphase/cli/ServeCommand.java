package org.cncphase.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import org.cncphase.io.Field;
import picocli.CommandLine.Command;

/**
 * The command {@code serve}, which the Python module keeps running. Each line of standard input is
 * a request {@code {"arguments": [...]}}, and gets one line {@code {"status", "out", "err"}}.
 */
@Command(hidden = true, description = "Run the commands that arrive on standard input. Internal.")
final class ServeCommand extends Subcommand {
  @Override
  int run() throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null && !out().checkError(); line = in.readLine()) {
      String[] arguments =
          Field.parse(line).get("arguments").items().stream()
              .map(Field::text)
              .toArray(String[]::new);
      StringWriter output = new StringWriter();
      StringWriter errors = new StringWriter();
      int status = Main.run(new PrintWriter(output), new PrintWriter(errors), arguments);
      printJson(
          json -> {
            json.writeNumberField("status", status);
            json.writeStringField("out", output.toString());
            json.writeStringField("err", errors.toString());
          });
      out().flush();
    }
    return ExitStatus.ANSWERED;
  }
}
