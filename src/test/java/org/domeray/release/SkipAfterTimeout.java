package org.domeray.release;

import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestWatcher;

/**
 * Skips the rest of a JVM's tests once one has met the time limit of {@code junit-platform.properties}. Its thread may
 * still hold a lock or a shared pool, on which every later test would wait out the limit too. JUnit finds this class
 * through {@code META-INF/services}.
 */
public final class SkipAfterTimeout implements TestWatcher, ExecutionCondition {
    /** Static, since each class that Surefire hands to a fork gets extensions of its own. */
    private static final AtomicReference<@Nullable String> HUNG = new AtomicReference<>();

    @Override
    public void testFailed(ExtensionContext context, @Nullable Throwable cause) {
        if (cause instanceof TimeoutException) {
            HUNG.set(context.getUniqueId());
            // A thread that is stuck never reaches the clean-up of the processes that it started.
            ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        }
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        String hung = HUNG.get();
        return hung == null
                ? ConditionEvaluationResult.enabled("no test has timed out")
                : ConditionEvaluationResult.disabled(hung + " timed out in this JVM");
    }
}
