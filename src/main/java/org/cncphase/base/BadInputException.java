package org.cncphase.base;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Input that is malformed or too large. The message names the cause and is meant for the user. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates a refusal with the given message. */
  public BadInputException(String message) {
    super(message);
  }

  /** Creates a refusal whose message is formatted independently of the locale. */
  @Internal
  @FormatMethod
  public static BadInputException of(String format, @Nullable Object... arguments) {
    return new BadInputException(String.format(Locale.ROOT, format, arguments));
  }

  /** Returns what a reader gives, or nothing if it refuses. */
  @Internal
  public static <T> Optional<T> attempt(Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }
}
