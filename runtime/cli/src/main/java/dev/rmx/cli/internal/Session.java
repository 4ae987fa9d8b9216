package dev.rmx.cli.internal;

import akka.Done;
import dev.rmx.devices.Device;
import dev.rmx.embed.Rmx;
import dev.rmx.embed.internal.ConfigOptions;
import dev.rmx.embed.internal.Driver;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.JobLimits;
import dev.rmx.terminal.Terminal;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One person's job, terminal and monitor, from first prompt to last byte.
 *
 * @param walls every session's way to be written to, or null where there is only this one
 */
record Session(
        Rmx rmx,
        Driver driver,
        int number,
        Device device,
        @Nullable Set<Announcer> walls) {
    private static final int FLUSH_SECONDS = 2;

    /** Completes when the session is over and all that it made has been deleted. */
    CompletableFuture<?> start() {
        return rmx.ask(rmx.rootJob().createJob("session" + number, JobLimits.NONE))
                .thenCompose(job -> {
                    String name = "tty" + number;
                    return rmx.ask(driver.factory(ConfigOptions.of(settings()), number)
                                    .create(job, name, device))
                            .thenCompose(terminal -> attend(job, terminal))
                            .handle((ended, failure) -> rmx.ask(job.delete()))
                            .thenCompose(Function.identity());
                })
                .toCompletableFuture();
    }

    /** What suits a person at a screen with UTF-8. */
    private String settings() {
        return switch (driver) {
            case HANDLER -> "rubout = blank, bits = 8";
            case VMS -> "set = [eightbit, insert]";
            case TSC, RC3600 -> "";
        };
    }

    private CompletionStage<Done> attend(Job job, Terminal terminal) {
        return rmx.ask(job.createTask("monitor", Caller.DEFAULT_PRIORITY, rq -> new Monitor(this, terminal, rq).run()))
                .thenCompose(monitor -> rmx.ask(monitor.awaitEnd()))
                .handle((ended, endedAlready) ->
                        rmx.ask(terminal.drain()).toCompletableFuture().orTimeout(FLUSH_SECONDS, TimeUnit.SECONDS))
                .thenCompose(Function.identity())
                .handle((flushed, stuck) -> rmx.ask(terminal.delete()))
                .thenCompose(Function.identity());
    }
}
