package dev.rmx.lab.internal.check;

import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** A semaphore's count is what it began with, plus what callers were told it took, less what they were given. */
final class UnitChecker extends Checker {
    private static final class Books {
        long max;
        long balance;
        long byAnswers;
        boolean returning;
    }

    private final Map<Token, Books> semaphores = new LinkedHashMap<>();

    UnitChecker(Consumer<String> violations) {
        super(violations);
    }

    @Override
    void on(Token source, Event event) {
        if (!(source instanceof Semaphore semaphore)) {
            return;
        }
        Books books = semaphores.computeIfAbsent(semaphore, unused -> new Books());
        if (event instanceof Event.Created created) {
            books.max = Long.parseLong(created.state().fact("max"));
            books.balance = Long.parseLong(created.state().fact("units"));
            books.byAnswers = books.balance;
        } else if (event instanceof Event.UnitsMoved moved) {
            books.balance += moved.change();
            // Only units that come back unseen may pass the maximum.
            boolean overfull = moved.change() > 0 && books.balance > books.max && !books.returning;
            books.returning = false;
            if (Math.min(books.balance, books.max) != moved.balance() || books.balance < 0 || overfull) {
                violation("lost units: " + semaphore.describe() + " has " + moved.balance() + " where the books say "
                        + books.balance + " of at most " + books.max);
            }
        } else if (event instanceof Event.GrantReturned back
                && back.request().call() instanceof Semaphore.ReceiveUnits receive) {
            books.byAnswers += receive.units();
            books.returning = true;
        } else if (event instanceof Event.Answered answered && answered.status() == Status.OK) {
            if (answered.request().call() instanceof Semaphore.SendUnits send) {
                books.byAnswers += send.units();
            } else if (answered.request().call() instanceof Semaphore.ReceiveUnits receive) {
                books.byAnswers -= receive.units();
            }
        }
    }

    @Override
    void atRest() {
        semaphores.forEach((semaphore, books) -> {
            if (books.balance != books.byAnswers) {
                violation("lost units: " + semaphore.describe() + " has " + books.balance
                        + ", but its answers add up to " + books.byAnswers);
            }
        });
    }
}
