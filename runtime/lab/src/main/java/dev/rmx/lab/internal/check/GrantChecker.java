package dev.rmx.lab.internal.check;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.nucleus.internal.event.Event;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A message, units or a region that set off for a caller are seen by its code or go back, and never both. */
final class GrantChecker extends Checker {
    /** @param missed whether it reached a plain actor that had stopped */
    private record Open(Token source, Request request, boolean missed) {}

    // A grant equals any other, so they are told apart by identity.
    private final Map<Object, Open> open = new IdentityHashMap<>();
    private final Set<ActorRef<?>> deleted = new HashSet<>();

    GrantChecker(Consumer<String> violations) {
        super(violations);
    }

    @Override
    void on(Token source, Event event) {
        if (event instanceof Event.GrantSent sent) {
            // A task that passes a grant on to its owner reports it again.
            Open first = open.get(sent.grant());
            open.put(sent.grant(), new Open(first == null ? sent.source() : first.source(), sent.request(), false));
        } else if (event instanceof Event.GrantMissed missed) {
            open.computeIfPresent(missed.grant(), (unused, was) -> new Open(was.source(), was.request(), true));
        } else if (event instanceof Event.GrantSeen seen) {
            settle(seen.grant(), seen.source(), "was seen");
        } else if (event instanceof Event.GrantReturned returned) {
            settle(returned.grant(), returned.source(), "went back");
        } else if (event instanceof Event.Deleted && !(source instanceof Segment)) {
            deleted.add(source.ref());
        }
    }

    private void settle(Object grant, Token source, String how) {
        if (open.remove(grant) == null) {
            violation(
                    "doubled grant: one of " + source.describe() + " " + how + " after it had been seen or gone back");
        }
    }

    @Override
    void atRest() {
        open.values().stream()
                .filter(grant -> !deleted.contains(grant.source().ref())
                        && (grant.missed() || hasLeft(grant.request().caller())))
                .map(grant -> "lost grant: " + grant.request().caller().name() + " never saw what "
                        + grant.source().describe() + " gave it, and that did not go back")
                .sorted()
                .forEach(this::violation);
    }

    /** A suspended task may rest with a grant unseen.  */
    private boolean hasLeft(Caller caller) {
        return deleted.contains(caller.actor()) || Refs.reportsWhatItSees(caller.replyTo());
    }
}
