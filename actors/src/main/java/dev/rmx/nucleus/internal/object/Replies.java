package dev.rmx.nucleus.internal.object;

import static java.util.Objects.requireNonNull;

import akka.Done;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.event.Event;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers an object's requests, each once. A method takes the request's call too, so that a wrong value does not compile. */
public final class Replies {
    public static final String DELETED = "it has been deleted";

    private final Reporter events;

    /** The request being handled, until it is answered or handed on. A crash refuses it. */
    private @Nullable Request inHand;

    private @Nullable Set<Runnable> beforeGoing;

    public Replies(Reporter events) {
        this.events = events;
    }

    public <R> void ok(Request request, Call<R> call, R value) {
        send(request, Status.OK, value, "");
    }

    public void done(Request request, Call<Done> call) {
        ok(request, call, Done.done());
    }

    /**
     * Answers with a message, units or a region, which go back if the caller's code never sees them.
     *
     * @param undo takes them back, perhaps before this returns; null if the caller itself answers for them
     */
    public <R> void grant(Request request, Call<R> call, R value, @Nullable Runnable undo) {
        if (events.observed()) {
            events.report(new Event.Granted(events.source, request));
        }
        if (undo == null || request.tag() == Request.NO_ANSWER) {
            ok(request, call, value);
            return;
        }
        ObjectGrant grant = new ObjectGrant(events, request, undo);
        if (!carry(request, value, grant)) {
            grant.undo();
        }
    }

    /** Answers E$OK, with a grant. Returns false if the caller refused it on the spot. */
    @SuppressWarnings("unchecked")
    boolean carry(Request request, Object value, Grant grant) {
        handOn(request);
        if (events.observed()) {
            events.report(new Event.GrantSent(events.source, request, grant));
            events.report(new Event.Answered(events.source, request, Status.OK, value));
        }
        Answer<?> answer = new Answer<>((Call<Object>) request.call(), request.tag(), Status.OK, value, "");
        return grant.deliver(
                answer, request.caller().replyTo(), request.caller().actor());
    }

    public void refuse(Request request, Status status, String detail) {
        if (request.tag() == Request.NO_ANSWER && status != Status.EXIST) {
            events.warn("refused a call that wanted no answer: "
                    + Answers.failed(request.call(), status, detail).failure().getMessage());
        }
        send(request, status, null, detail);
    }

    /** For a call that is meant for another kind of object. */
    public void refuseKind(Request request) {
        refuse(request, Status.TYPE, "the token is of " + events.source.describe());
    }

    public void refuseDeleted(Request request) {
        refuse(request, Status.EXIST, DELETED);
    }

    public void refuseWithdrawn(Request request) {
        refuse(request, Status.FLUSHING, "withdrawn");
    }

    /** The way to answer later. Whoever keeps it must use it, at the latest in {@code flush}. */
    public <R> Reply<R> to(Request request, Call<R> call) {
        return new Reply<>(this, request, call);
    }

    /** The way to answer later, when that hangs on other objects. If this object goes first, the answer is E$EXIST. */
    public <R> Reply<R> pending(Request request, Call<R> call) {
        return to(request, call).orDeleted();
    }

    /** Hands a request to another object, which will answer it. */
    public void forward(Request request, Token to) {
        handOn(request);
        if (events.observed()) {
            events.report(new Event.Forwarded(events.source, request));
        }
        to.ref().tell(request);
    }

    /** Another actor will answer the request, so a crash here must not. */
    public void handOn(Request request) {
        if (request == inHand) {
            inHand = null;
        }
    }

    /** Returns an action that runs once: when it is called, or as this object goes, if that is sooner. */
    public Runnable atLatestWhenGoing(Runnable action) {
        Runnable once = new Runnable() {
            @Override
            public void run() {
                if (requireNonNull(beforeGoing).remove(this)) {
                    action.run();
                }
            }
        };
        runWhenGoing(once);
        return once;
    }

    void runWhenGoing(Runnable action) {
        if (beforeGoing == null) {
            beforeGoing = new LinkedHashSet<>();
        }
        beforeGoing.add(action);
    }

    void forget(Runnable action) {
        requireNonNull(beforeGoing).remove(action);
    }

    /** The object is going: ends all that is pending. */
    void flush() {
        if (beforeGoing != null) {
            List.copyOf(beforeGoing).forEach(Runnable::run);
        }
    }

    void setInHand(@Nullable Request request) {
        inHand = request;
    }

    void refuseInHand(String detail) {
        if (inHand != null) {
            refuse(inHand, Status.EXIST, detail);
        }
    }

    private void send(Request request, Status status, @Nullable Object value, String detail) {
        handOn(request);
        if (events.observed()) {
            events.report(new Event.Answered(events.source, request, status, value));
        }
        Answers.send(request, status, value, detail);
    }
}
