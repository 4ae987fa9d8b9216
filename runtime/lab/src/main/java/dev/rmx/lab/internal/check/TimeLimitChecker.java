package dev.rmx.lab.internal.check;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.nucleus.internal.event.Event;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A call gives {@code E$TIME} only once its time limit has passed. */
final class TimeLimitChecker extends Checker {
    private static final long TICK_NANOS = 10_000_000;

    private final LongSupplier nanos;
    private final Map<Request, Long> askedAt = new IdentityHashMap<>();

    TimeLimitChecker(Consumer<String> violations, LongSupplier nanos) {
        super(violations);
        this.nanos = nanos;
    }

    @Override
    void on(Token source, Event event) {
        if (event instanceof Event.Asked asked
                && limitOf(asked.request().call()).ticks() > 0) {
            askedAt.putIfAbsent(asked.request(), nanos.getAsLong());
        } else if (event instanceof Event.Answered answered && !askedAt.isEmpty()) {
            Long since = askedAt.remove(answered.request());
            if (since != null && answered.status() == Status.TIME) {
                check(answered.request(), nanos.getAsLong() - since);
            }
        }
    }

    private void check(Request request, long waited) {
        TimeLimit limit = limitOf(request.call());
        if (limit.isForever() || waited < limit.ticks() * TICK_NANOS) {
            violation(String.format(
                    Locale.ROOT,
                    "timed out early: %s's %s, after %.3f s of %s",
                    request.caller().name(),
                    request.call().describe(),
                    waited / 1e9,
                    limit.isForever() ? "no limit" : limit.ticks() * TICK_NANOS / 1e9 + " s"));
        }
    }

    /** Any other call counts as one that may not wait. */
    private static TimeLimit limitOf(Call<?> call) {
        if (call instanceof Mailbox.Receive receive) {
            return receive.limit();
        } else if (call instanceof Mailbox.SendWhenRoom send) {
            return send.limit();
        } else if (call instanceof TypedMailbox.Receive<?> receive) {
            return receive.limit();
        } else if (call instanceof TypedMailbox.Send send && send.limit() != null) {
            return send.limit();
        } else if (call instanceof Semaphore.ReceiveUnits receive) {
            return receive.limit();
        } else if (call instanceof Region.ReceiveControlWithin receive) {
            return receive.limit();
        }
        return call instanceof Job.Lookup lookup ? lookup.limit() : TimeLimit.NO_WAIT;
    }
}
