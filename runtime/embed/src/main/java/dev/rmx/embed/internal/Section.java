package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Reporter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes something, runs an asynchronous body, and gives it back however the body's stage ends. */
public final class Section<R> extends CompletableFuture<R> {
    private final CompletableFuture<?> taking;

    private Section(CompletableFuture<?> taking) {
        this.taking = taking;
    }

    /** The result completes once the giving back has taken effect. */
    public static <R> CompletionStage<R> run(
            Asker taker, Call<?> take, Asker giver, Call<Done> giveBack, Supplier<? extends CompletionStage<R>> body) {
        requireNonNull(body, "body");
        Section<R> section = new Section<>(taker.ask(take));
        section.taking.whenComplete((taken, refused) -> {
            if (refused == null) {
                start(body)
                        .whenComplete((result, failure) -> giver.ask(giveBack).whenComplete((given, kept) -> {
                            warnIfOverfull(kept);
                            section.finish(result, failure);
                        }));
            } else if (refused instanceof RmxException) {
                section.finish(null, refused);
            }
        });
        return section;
    }

    private static <R> CompletionStage<R> start(Supplier<? extends CompletionStage<R>> body) {
        try {
            return requireNonNull(body.get(), "the body returned null in place of a stage");
        } catch (Throwable thrown) {
            return CompletableFuture.failedFuture(thrown);
        }
    }

    /** Any other refusal means that the object has gone or the hold has already ended. */
    private static void warnIfOverfull(@Nullable Throwable refusal) {
        if (refusal instanceof RmxException failure && failure.status() == Status.LIMIT) {
            Reporter.LOG.warn(
                    "units could not be returned, since others have filled the semaphore: {}", failure.getMessage());
        }
    }

    private void finish(@Nullable R result, @Nullable Throwable failure) {
        if (failure == null) {
            super.complete(result);
        } else {
            super.completeExceptionally(failure);
        }
    }

    // Completing the stage from outside withdraws the wait. Once the body runs, there is none to withdraw.

    @Override
    public boolean cancel(boolean mayInterrupt) {
        taking.cancel(false);
        return super.cancel(mayInterrupt);
    }

    @Override
    public boolean complete(R value) {
        taking.cancel(false);
        return super.complete(value);
    }

    @Override
    public boolean completeExceptionally(Throwable failure) {
        requireNonNull(failure, "failure");
        taking.cancel(false);
        return super.completeExceptionally(failure);
    }
}
