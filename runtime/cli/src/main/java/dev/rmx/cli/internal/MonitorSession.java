package dev.rmx.cli.internal;

import akka.Done;
import dev.rmx.devices.Device;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.terminal.Terminal;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One person's job, terminal and monitor, from first prompt to last byte.
 *
 * @param everyone a printer on each of the server's terminals, or null at the console
 */
record MonitorSession(
        Rmx rmx,
        MonitorSettings settings,
        int number,
        Device device,
        @Nullable Set<BackgroundPrinter> everyone) {
    private static final int FLUSH_SECONDS = 2;

    /** Completes when the session is over and all that it made has been deleted. */
    CompletableFuture<Done> start() {
        return rmx.ask(rmx.rootJob().createJob("session" + number, JobLimits.NONE))
                .thenCompose(job -> whateverBecomesOf(runIn(job), () -> rmx.ask(job.delete())))
                .toCompletableFuture();
    }

    private CompletionStage<Done> runIn(Job job) {
        return rmx.ask(settings.terminal(number).create(job, "tty" + number, device))
                .thenCompose(terminal -> whateverBecomesOf(Monitor.run(this, job, terminal), () -> close(terminal)));
    }

    private CompletionStage<Done> close(Terminal terminal) {
        return whateverBecomesOf(
                rmx.ask(terminal.drain()).toCompletableFuture().orTimeout(FLUSH_SECONDS, TimeUnit.SECONDS),
                () -> rmx.ask(terminal.delete()));
    }

    /** Takes the next step once the first has ended, whether or not it has failed. */
    static CompletionStage<Done> whateverBecomesOf(CompletionStage<?> first, Supplier<CompletionStage<Done>> next) {
        return first.handle((result, failure) -> next.get()).thenCompose(Function.identity());
    }
}
