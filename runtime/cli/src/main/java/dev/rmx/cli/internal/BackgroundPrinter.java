package dev.rmx.cli.internal;

import akka.util.ByteString;
import dev.rmx.embed.Rmx;
import dev.rmx.terminal.Connection;
import java.util.concurrent.atomic.AtomicInteger;

/** Prints without waiting, so that a slow or locked terminal delays nobody. Past a bound, lines are dropped. */
final class BackgroundPrinter {
    private static final int MOST_WAITING = 256;

    private final Rmx rmx;
    private final Connection connection;
    private final AtomicInteger waiting = new AtomicInteger();

    BackgroundPrinter(Rmx rmx, Connection connection) {
        this.rmx = rmx;
        this.connection = connection;
    }

    void print(ByteString line) {
        if (waiting.incrementAndGet() > MOST_WAITING) {
            waiting.decrementAndGet();
        } else {
            rmx.ask(connection.print(line)).whenComplete((printed, failure) -> waiting.decrementAndGet());
        }
    }
}
