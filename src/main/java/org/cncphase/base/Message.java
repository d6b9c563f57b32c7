package org.cncphase.base;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Words for the user, whose {@link Remedy}s stay values until the text is made. Immutable. */
@Internal
public final class Message {
  private final String format;
  private final List<@Nullable Object> parts;

  /** Takes notes before they are text. */
  public interface Listener extends Consumer<String> {
    /** Takes one note. */
    void hear(Message note);

    @Override
    default void accept(String note) {
      hear(of("%s", note));
    }
  }

  private Message(String format, List<@Nullable Object> parts) {
    this.format = format;
    this.parts = parts;
  }

  /** Takes a format, whose parts may be remedies, other messages and refusals. */
  @FormatMethod
  public static Message of(String format, @Nullable Object... parts) {
    return new Message(format, Arrays.asList(parts));
  }

  /** Returns the text, independently of the locale, with each remedy in the given words. */
  public String spelled(Function<Remedy.Use, String> words) {
    return String.format(
        Locale.ROOT, format, parts.stream().map(part -> spelled(part, words)).toArray());
  }

  private static @Nullable Object spelled(
      @Nullable Object part, Function<Remedy.Use, String> words) {
    Object own =
        part instanceof BadInputException refusal
            ? refusal.message
            : part instanceof Remedy remedy ? remedy.with("") : part;
    return own instanceof Message inner
        ? inner.spelled(words)
        : own instanceof Remedy.Use use ? words.apply(use) : own;
  }

  /** Passes this to a listener: as it is if that can take it, and otherwise in Java's words. */
  public void tell(Consumer<String> listener) {
    if (listener instanceof Listener able) {
      able.hear(this);
    } else {
      listener.accept(toString());
    }
  }

  /** Returns a listener that puts a name before each note. */
  public static Listener naming(String name, Consumer<String> listener) {
    return note -> of("%s: %s", name, note).tell(listener);
  }

  @Override
  public String toString() {
    return spelled(Remedy.Use::toString);
  }
}
