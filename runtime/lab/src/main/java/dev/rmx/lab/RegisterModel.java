package dev.rmx.lab;

import static dev.rmx.lab.Operation.effect;

import dev.rmx.lab.internal.trace.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One value, which may be null. */
public record RegisterModel<T>(@Nullable T value) {
    public static <T> Operation<RegisterModel<T>, T> read() {
        return Operation.of("read", (register, client) -> effect(register, register.value));
    }

    public static <T> Operation<RegisterModel<T>, Void> write(@Nullable T value) {
        return Operation.of(
                "write(" + Values.show(value) + ")", (register, client) -> effect(new RegisterModel<>(value), null));
    }

    /** Gives whether the value was the expected one, and so was replaced. */
    public static <T> Operation<RegisterModel<T>, Boolean> compareAndSet(@Nullable T expected, @Nullable T value) {
        return Operation.of(
                "compareAndSet(" + Values.show(expected) + ", " + Values.show(value) + ")",
                (register, client) -> Objects.equals(register.value, expected)
                        ? effect(new RegisterModel<>(value), true)
                        : effect(register, false));
    }
}
