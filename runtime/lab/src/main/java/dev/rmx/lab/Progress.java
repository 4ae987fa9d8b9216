package dev.rmx.lab;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Says every so often how far a search has come. A short search says nothing. */
final class Progress implements LongConsumer {
    private static final long INTERVAL = Duration.ofSeconds(10).toNanos();

    private final String name;
    private final long most;
    private final LongSupplier nanos;
    private final Consumer<String> out;
    private final long start;
    private long last;

    /** @param most the largest long if only time limits the search */
    Progress(String name, long most, LongSupplier nanos, Consumer<String> out) {
        this.name = name;
        this.most = most;
        this.nanos = nanos;
        this.out = out;
        start = nanos.getAsLong();
        last = start;
    }

    @Override
    public void accept(long schedules) {
        long now = nanos.getAsLong();
        if (now - last >= INTERVAL) {
            last = now;
            String of = most == Long.MAX_VALUE ? "" : String.format(Locale.ROOT, " of at most %,d", most);
            long seconds = Duration.ofNanos(now - start).toSeconds();
            out.accept(String.format(Locale.ROOT, "%s: %,d%s schedules in %,d s", name, schedules, of, seconds));
        }
    }
}
