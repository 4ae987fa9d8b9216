package dev.rmx.lab;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One call on a sequential model, which is an immutable value with {@code equals}. A {@link History} checks a system's
 * results against it.
 *
 * @param <S> the model
 * @param <R> the call's result, or {@link Void}
 */
public interface Operation<S, R> {
    /** The model after a call, and what the call gives. */
    record Effect<S, R>(S state, @Nullable R result) {
        public Effect {
            requireNonNull(state, "state");
        }
    }

    /** What the call does if it takes effect now, or nothing if it would wait or is not allowed. It must change nothing. */
    Optional<Effect<S, R>> apply(S state, String client);

    /** @param name how reports show the call, as in "add(3)" */
    static <S, R> Operation<S, R> of(String name, BiFunction<S, String, Optional<Effect<S, R>>> rule) {
        requireNonNull(name, "name");
        requireNonNull(rule, "rule");
        return new Operation<>() {
            @Override
            public Optional<Effect<S, R>> apply(S state, String client) {
                return rule.apply(state, client);
            }

            @Override
            public String toString() {
                return name;
            }
        };
    }

    static <S, R> Optional<Effect<S, R>> effect(S state, @Nullable R result) {
        return Optional.of(new Effect<>(state, result));
    }
}
