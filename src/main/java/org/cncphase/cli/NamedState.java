package org.cncphase.cli;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Ints;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cncphase.base.BadInputException;
import org.cncphase.io.StateExpression;
import org.cncphase.io.source.Sources;
import org.cncphase.plot.Label;
import org.cncphase.state.ProductState;
import org.cncphase.state.WholeState;

/**
 * One of the states of several STATEs, stacks and folders: its STATE, its name, and its label for
 * print.
 */
record NamedState(
    String text,
    String name,
    Supplier<Label> label,
    Supplier<WholeState> whole,
    List<Integer> kept) {
  ProductState state() {
    return whole.get().keep(Ints.toArray(kept));
  }

  static boolean isFolder(String text) {
    return !StateExpression.isName(text)
        && Sources.existing(text).filter(Files::isDirectory).isPresent();
  }

  /** Lists the states. Among several, one that is refused says so when it is asked for. */
  static List<NamedState> of(
      List<String> inputs,
      StateExpression expression,
      KeepOption keep,
      LabelOptions names,
      Subcommand command) {
    List<NamedState> all = new ArrayList<>();
    List<int[]> parts = keep.all();
    // A file's numbers are held while there is room, and otherwise read again for its rows.
    Cache<String, List<Supplier<WholeState>>> held = CacheBuilder.newBuilder().softValues().build();
    Function<String, List<Supplier<WholeState>>> stacks =
        text ->
            held.asMap()
                .computeIfAbsent(text, any -> items(expression.wholes(text), parts.size() > 1));
    for (String input : inputs) {
      for (String text : isFolder(input) ? Sources.filesIn(Path.of(input)) : List.of(input)) {
        try {
          command.row.set(names.given(all.size()).orElse(null));
          int size = stacks.apply(text).size();
          for (int i = 0; i < size; i++) {
            int item = i;
            Supplier<WholeState> whole = () -> stacks.apply(text).get(item).get();
            for (int part = 0; part < parts.size(); part++) {
              String suffix = (size == 1 ? "" : "[" + i + "]") + keep.inWords(part);
              all.add(
                  new NamedState(
                      text,
                      text + suffix,
                      () -> Label.ofState(text).then(suffix),
                      whole,
                      Ints.asList(parts.get(part))));
            }
          }
        } catch (BadInputException e) {
          if (inputs.equals(List.of(text))) {
            throw e;
          }
          all.add(
              new NamedState(
                  text,
                  text,
                  () -> Label.of(text),
                  () -> {
                    throw e;
                  },
                  List.of()));
        }
      }
    }
    command.row.remove();
    names.check(all.size());
    for (int i = 0; names.given(i).isPresent(); i++) {
      String name = names.given(i).get();
      all.set(
          i,
          new NamedState(
              all.get(i).text, name, () -> names.label(name), all.get(i).whole, all.get(i).kept));
    }
    return all;
  }

  /** Several parts share one reading, but the states of a long stack are not all held. */
  private static List<Supplier<WholeState>> items(List<WholeState> stack, boolean shared) {
    return IntStream.range(0, stack.size())
        .<Supplier<WholeState>>mapToObj(
            i ->
                shared && stack.size() == 1
                    ? Suppliers.memoize(() -> stack.get(i))
                    : () -> stack.get(i))
        .toList();
  }
}
