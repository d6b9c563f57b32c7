package org.cncphase.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.base.AtomicFile;
import org.cncphase.base.BadInputException;
import org.cncphase.io.StateExpression;
import org.cncphase.plot.Label;
import org.cncphase.state.ProductState;

/**
 * The states of several STATEs, stacks and folders. Each is read when it is asked for.
 *
 * @param entries the states in order
 */
record StateList(List<Entry> entries) {
  /** A state with the STATE that gave it, its name, and its label for print. */
  record Entry(String text, String name, Supplier<Label> label, Supplier<ProductState> state) {}

  static boolean isFolder(String text) {
    return !StateExpression.isName(text)
        && StateExpression.existing(text).filter(Files::isDirectory).isPresent();
  }

  static StateList ofStack(String name, List<ProductState> stack) {
    return new StateList(entries(name, stack));
  }

  /** Lists the states of the inputs; a folder stands for its visible files, in order of name. */
  static StateList of(List<String> inputs, StateExpression expression) {
    List<Entry> entries = new ArrayList<>();
    for (String input : inputs) {
      for (String text : isFolder(input) ? files(Path.of(input)) : List.of(input)) {
        try {
          entries.addAll(entries(text, expression.products(text)));
        } catch (BadInputException e) {
          entries.add(
              new Entry(
                  text,
                  text,
                  () -> Label.of(text),
                  () -> {
                    throw e;
                  }));
        }
      }
    }
    return new StateList(entries);
  }

  private static List<Entry> entries(String name, List<ProductState> stack) {
    return IntStream.range(0, stack.size())
        .mapToObj(
            i ->
                new Entry(
                    name,
                    stack.size() == 1 ? name : name + "[" + i + "]",
                    () -> Label.ofState(name).then(stack.size() == 1 ? "" : "[" + i + "]"),
                    () -> stack.get(i)))
        .toList();
  }

  static List<String> files(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      List<String> files =
          listing
              .filter(
                  file ->
                      Files.isRegularFile(file) && !file.getFileName().toString().startsWith("."))
              .map(Path::toString)
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw BadInputException.of("%s: the folder holds no files", folder);
      }
      return files;
    } catch (IOException e) {
      throw AtomicFile.refusal(folder, e);
    }
  }

  /** Returns the list with the names that the user gave. */
  StateList named(LabelOptions names) {
    names.check(entries.size());
    return new StateList(
        IntStream.range(0, entries.size())
            .mapToObj(
                i ->
                    names
                        .given(i)
                        .map(
                            name ->
                                new Entry(
                                    entries.get(i).text,
                                    name,
                                    () -> Label.of(name),
                                    entries.get(i).state))
                        .orElse(entries.get(i)))
            .toList());
  }
}
