package dev.rmx.lab.internal.scenario;

import java.util.function.Consumer;

/** A request in two parts, so that it can be {@code nowait}: queueing it, and collecting its result. */
@FunctionalInterface
public interface Transfer {
    /** Queues the request, then hands over the way to collect it, which another task may be the one to run. */
    void issue(Frame frame, Consumer<Operation> queued);

    /** A request with nothing to queue first. */
    static Transfer of(Operation operation) {
        return (frame, queued) -> queued.accept(operation);
    }
}
