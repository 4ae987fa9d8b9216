package dev.rmx.lab.internal.check;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** A region has one holder, and so has a terminal's lock; while locked, a terminal serves no other connection. */
final class HolderChecker extends Checker {
    private record Transfer(Token terminal, long id) {}

    private final Map<ActorRef<?>, Caller> regions = new HashMap<>();
    private final Map<Token, Token> locks = new HashMap<>();
    private final Map<Transfer, Token> connections = new HashMap<>();

    HolderChecker(Consumer<String> violations) {
        super(violations);
    }

    @Override
    void on(Token source, Event event) {
        if (event instanceof Event.Entered entered) {
            Caller other = regions.put(source.ref(), entered.holder());
            if (other != null) {
                violation("two holders: " + other.name() + " and "
                        + entered.holder().name() + " are both in " + source.describe());
            }
        } else if (event instanceof Event.Exited exited) {
            Caller holder = regions.remove(source.ref());
            if (holder == null || !holder.actor().equals(exited.holder().actor())) {
                violation("two holders: " + exited.holder().name() + " left " + source.describe()
                        + " without holding it");
            }
        } else if (event instanceof Event.Locked locked) {
            Token other = locks.put(source, locked.connection());
            if (other != null && !other.equals(locked.connection())) {
                violation("two holders: " + other.name() + " and "
                        + locked.connection().name() + " have both locked " + source.describe());
            }
        } else if (event instanceof Event.Unlocked) {
            locks.remove(source);
        } else if (event instanceof Event.IoQueued queued) {
            connections.put(new Transfer(source, queued.id()), queued.connection());
        } else if (event instanceof Event.IoDone done) {
            connections.remove(new Transfer(source, done.id()));
        } else if (event instanceof Event.IoServed served) {
            Token holder = locks.get(source);
            Token connection = connections.get(new Transfer(source, served.id()));
            if (holder != null && connection != null && !holder.equals(connection)) {
                violation("I/O past a lock: " + source.describe() + " served " + connection.name() + " while "
                        + holder.name() + " had it locked");
            }
        }
    }
}
