package dev.rmx.lab;

import static dev.rmx.lab.Operation.effect;

import java.util.Optional;

/** A count of units, which anyone may add to. It need not be fair. */
public record SemaphoreModel(long units) {
    public SemaphoreModel {
        checked(units);
    }

    public static Operation<SemaphoreModel, Void> acquire(int units) {
        return Operation.of(
                "acquire(" + checked(units) + ")",
                (pool, client) -> pool.units >= units ? effect(pool.plus(-units), null) : Optional.empty());
    }

    /** Gives whether the client got the units. */
    public static Operation<SemaphoreModel, Boolean> tryAcquire(int units) {
        return Operation.of(
                "tryAcquire(" + checked(units) + ")",
                (pool, client) -> pool.units >= units ? effect(pool.plus(-units), true) : effect(pool, false));
    }

    public static Operation<SemaphoreModel, Void> release(int units) {
        return Operation.of("release(" + checked(units) + ")", (pool, client) -> effect(pool.plus(units), null));
    }

    private SemaphoreModel plus(int change) {
        return new SemaphoreModel(units + change);
    }

    private static long checked(long units) {
        if (units < 0) {
            throw new IllegalArgumentException("a number of units is 0 or more, not " + units);
        }
        return units;
    }
}
