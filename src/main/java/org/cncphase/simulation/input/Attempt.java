package org.cncphase.simulation.input;

import com.google.errorprone.annotations.FormatMethod;
import java.util.function.Function;
import org.cncphase.base.BadInputException;
import org.cncphase.base.Message;

/** What a method of simulation gives when it is asked: a value, or the reason why it cannot. */
public sealed interface Attempt<T> {
  /** The method applies. */
  record Found<T>(T value) implements Attempt<T> {}

  /** It does not, for a reason that is meant for the user. */
  record Refused<T>(Message reason) implements Attempt<T> {}

  static <T> Attempt<T> of(T value) {
    return new Found<>(value);
  }

  @FormatMethod
  static <T> Attempt<T> refused(String format, Object... arguments) {
    return new Refused<>(Message.of(format, arguments));
  }

  default <U> Attempt<U> then(Function<T, Attempt<U>> next) {
    return this instanceof Found<T> found
        ? next.apply(found.value)
        : new Refused<>(((Refused<T>) this).reason);
  }

  default <U> Attempt<U> map(Function<T, U> change) {
    return then(value -> of(change.apply(value)));
  }

  /** Returns the value, or what a function makes of the reason. */
  default T orElse(Function<Message, T> otherwise) {
    return this instanceof Found<T> found
        ? found.value
        : otherwise.apply(((Refused<T>) this).reason);
  }

  default T orElseThrow() {
    return orElse(
        reason -> {
          throw new BadInputException(reason);
        });
  }
}
