package dev.rmx.lab.internal.sim;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps {@code ask} under control in a JVM that had compiled {@code CompletableFuture} before the {@link DefaultPool}
 * was installed. Its callbacks then name the old executor, and are given the new one just before they are set off.
 */
final class StaleExecutors {
    private static final String JAVA = CompletableFuture.class.getName();
    private static final AkkaFields.Field STACK = AkkaFields.field(CompletableFuture.class, "stack");
    private static final AkkaFields.Field NEXT = AkkaFields.field(JAVA + "$Completion", "next");
    private static final AkkaFields.Field EXECUTOR = AkkaFields.field(JAVA + "$UniCompletion", "executor");
    private static final AkkaFields.Field DEPENDENT = AkkaFields.field(JAVA + "$UniCompletion", "dep");

    private static final String MANY = "scala.concurrent.impl.Promise$ManyCallbacks";
    private static final String ONE = "scala.concurrent.impl.Promise$Transformation";
    private static final AkkaFields.Field FIRST = AkkaFields.field(MANY, "first");
    private static final AkkaFields.Field REST = AkkaFields.field(MANY, "rest");
    private static final AkkaFields.Field FUNCTION = AkkaFields.field(ONE, "_fun");

    private StaleExecutors() {}

    /** In all the Java stages that wait on this Scala promise. */
    static void replaceIn(Object promise) {
        if (promise instanceof AtomicReference<?> state) {
            replaceInCallbacks(state.get());
        }
    }

    private static void replaceInCallbacks(@Nullable Object callbacks) {
        String type = callbacks == null ? "" : callbacks.getClass().getName();
        if (callbacks != null && type.equals(MANY)) {
            replaceInCallbacks(FIRST.get(callbacks));
            replaceInCallbacks(REST.get(callbacks));
        } else if (callbacks != null && type.equals(ONE)) {
            replaceInStage(FUNCTION.get(callbacks));
            replaceIn(callbacks);
        }
    }

    private static void replaceInStage(@Nullable Object stage) {
        if (!(stage instanceof CompletableFuture)) {
            return;
        }
        for (Object completion = STACK.get(stage); completion != null; completion = NEXT.get(completion)) {
            if (hasExecutor(completion.getClass())) {
                if (EXECUTOR.get(completion) == DefaultPool.REAL) {
                    EXECUTOR.set(completion, DefaultPool.REPLACEMENT);
                }
                replaceInStage(DEPENDENT.get(completion));
            }
        }
    }

    private static boolean hasExecutor(@Nullable Class<?> type) {
        return type != null && (type.getName().equals(JAVA + "$UniCompletion") || hasExecutor(type.getSuperclass()));
    }
}
