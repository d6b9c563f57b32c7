package org.cncphase.testing;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Gives each of jqwik's properties the time that JUnit gives a test. It cannot be stopped, so the
 * run ends.
 */
public final class PropertyTimeout implements AroundPropertyHook {
  private static final long SECONDS = Long.getLong("junit.jupiter.execution.timeout.default", 3600);

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    Thread runner = Thread.currentThread();
    CompletableFuture<Void> alarm =
        CompletableFuture.runAsync(
            () -> {
              AssertionError hang =
                  new AssertionError(
                      context.extendedLabel() + " timed out after " + SECONDS + " s");
              hang.setStackTrace(runner.getStackTrace());
              hang.printStackTrace();
              System.exit(1);
            },
            CompletableFuture.delayedExecutor(SECONDS, TimeUnit.SECONDS));
    try {
      return property.execute();
    } finally {
      alarm.cancel(false);
    }
  }
}
