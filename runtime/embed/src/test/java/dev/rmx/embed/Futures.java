package dev.rmx.embed;

import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Token;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Waits for what real threads do. */
final class Futures {
    private Futures() {}

    static <T> T get(CompletionStage<T> stage) {
        return stage.toCompletableFuture().orTimeout(30, TimeUnit.SECONDS).join();
    }

    /** Asks again until the object is in the state. Each try is a round trip, so this needs no sleep. */
    static ObjectState until(Rmx rmx, Token token, Predicate<ObjectState> condition) {
        ObjectState state;
        do {
            state = get(rmx.ask(token.inspect()));
        } while (!condition.test(state));
        return state;
    }
}
