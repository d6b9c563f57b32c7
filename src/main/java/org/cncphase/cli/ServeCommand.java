package org.cncphase.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.cncphase.base.BadInputException;
import org.cncphase.io.Field;
import org.cncphase.io.Json;
import picocli.CommandLine.Command;

/**
 * The command {@code serve}, which the Python module keeps running. Each line of standard input is
 * a request {@code {"arguments": [...]}}, and gets one line {@code {"status", "out", "err"}}. With
 * the key {@code "keywords"}, its remedies are spelled for Python.
 *
 * <p>While a request runs, the line {@code stop} acts as Ctrl-C does. A sweep may write {@code
 * {"ask": value}}, and is answered by {@code {"state": STATE}}.
 */
@Command(hidden = true, description = "Run the commands that arrive on standard input. Internal.")
final class ServeCommand extends Subcommand {
  private static final String END = "";
  private static final ThreadLocal<ServeCommand> SERVING = new ThreadLocal<>();

  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Its action halts the program.
  int run() {
    // A client that is killed cannot say so, and a long request would never see its input end.
    ProcessHandle.current().parent().ifPresent(client -> client.onExit().thenRun(Deadline::exit));
    Thread reader = new Thread(this::read, "cnc-requests");
    reader.setDaemon(true);
    reader.start();
    SERVING.set(this);
    for (String line = next(); !line.equals(END) && !out().checkError(); line = next()) {
      Field request = Field.parse(line);
      String[] arguments =
          request.get("arguments").items().stream().map(Field::text).toArray(String[]::new);
      StringWriter output = new StringWriter();
      StringWriter errors = new StringWriter();
      PrintWriter err =
          request.has("keywords") ? new Flags.ForPython(errors) : new PrintWriter(errors);
      int status = Main.run(new PrintWriter(output), err, arguments);
      Json.of("status", status)
          .put("out", output.toString())
          .put("err", errors.toString())
          .writeTo(out());
      out().flush();
    }
    return ExitStatus.ANSWERED;
  }

  private void read() {
    try {
      BufferedReader in =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.equals("stop") || line.startsWith("{\"arguments\"")) {
          Deadline.setInterrupted(line.equals("stop"));
        }
        if (!line.equals("stop")) {
          lines.add(line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      lines.add(END);
    }
  }

  private String next() {
    return Uninterruptibles.takeUninterruptibly(lines);
  }

  /** Returns the STATE that the client has for a value of a parameter. */
  static String askForState(double value) {
    ServeCommand server = SERVING.get();
    if (server == null) {
      throw new BadInputException("--ask is for the Python module");
    }
    server.out().println("{\"ask\": " + value + "}");
    server.out().flush();
    return Field.parse(server.next()).get("state").text();
  }
}
