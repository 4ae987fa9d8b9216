package dev.rmx.lab;

import static dev.rmx.lab.Operation.effect;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A lock with one holder, who alone may unlock it and may not lock it again. It need not be fair. */
public record MutexModel(@Nullable String holder) {
    public static final MutexModel FREE = new MutexModel(null);

    public static Operation<MutexModel, Void> lock() {
        return Operation.of(
                "lock",
                (mutex, client) -> mutex.holder == null ? effect(new MutexModel(client), null) : Optional.empty());
    }

    /** Gives whether the client got the lock. */
    public static Operation<MutexModel, Boolean> tryLock() {
        return Operation.of(
                "tryLock",
                (mutex, client) -> mutex.holder == null ? effect(new MutexModel(client), true) : effect(mutex, false));
    }

    public static Operation<MutexModel, Void> unlock() {
        return Operation.of(
                "unlock", (mutex, client) -> client.equals(mutex.holder) ? effect(FREE, null) : Optional.empty());
    }
}
