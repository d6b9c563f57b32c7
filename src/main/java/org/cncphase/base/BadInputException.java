package org.cncphase.base;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Input that is malformed or too large. The message names the cause and is meant for the user. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  final transient Message message;

  /** Creates a refusal with the given message. */
  public BadInputException(String message) {
    this(Message.of("%s", message));
  }

  /** Creates a refusal that may advise remedies. */
  @Internal
  public BadInputException(Message message) {
    super(message.toString());
    this.message = message;
  }

  /** Creates a refusal from the format and the parts of a {@link Message}. */
  @Internal
  @FormatMethod
  public static BadInputException of(String format, @Nullable Object... parts) {
    return new BadInputException(Message.of(format, parts));
  }

  /** Throws such a refusal if a condition holds. */
  @Internal
  @FormatMethod
  public static void refuseIf(boolean condition, String format, @Nullable Object... parts) {
    if (condition) {
      throw of(format, parts);
    }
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
