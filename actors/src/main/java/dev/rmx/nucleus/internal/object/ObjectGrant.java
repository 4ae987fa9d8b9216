package dev.rmx.nucleus.internal.object;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.nucleus.internal.event.Event;

/** A grant, with the way for its object to undo it. */
@SuppressWarnings("serial")
public final class ObjectGrant extends Grant implements FromObject {
    private final Reporter events;
    private final Request request;
    private final Runnable undo;

    /** @param undo runs on the object's actor, and must serve nobody else: {@link Waiting#serveAgain} follows it */
    public ObjectGrant(Reporter events, Request request, Runnable undo) {
        super(requireNonNull(Refs.classic(events.source.ref())).provider());
        this.events = events;
        this.request = request;
        this.undo = undo;
    }

    @Override
    public Token source() {
        return events.source;
    }

    @Override
    protected void accepted() {
        if (events.observed()) {
            events.report(new Event.GrantSeen(events.source, this));
        }
    }

    @Override
    public void sendBack() {
        new InternalCall.GiveBack(events.source, this).post(request.caller());
    }

    void undo() {
        if (events.observed()) {
            events.report(new Event.GrantReturned(events.source, request, this));
        }
        undo.run();
    }
}
