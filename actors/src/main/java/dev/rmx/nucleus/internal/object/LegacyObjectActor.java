package dev.rmx.nucleus.internal.object;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.Terminated;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The life of an object: creation, the calls that all objects answer, deletion and crashes. However it ends, each
 * request it holds is answered and its job is told.
 */
public abstract class LegacyObjectActor<T extends Token> extends Debtor<T> {
    private enum Phase {
        LIVE,
        /** Deletion is certain, and {@link #windDown} is at work. */
        DYING,
        /** Waiting for the job to strike the object off. */
        LEAVING,
        GONE
    }

    private Phase phase = Phase.LIVE;
    private @Nullable Immunity immunity;

    protected LegacyObjectActor(ObjectArgs<T> birth) {
        super(birth);
    }

    /** The first thing an object does. It must answer the request that created it, with its token. */
    protected void onStart(Request creation) {
        answer(creation, token);
    }

    /** Serves a call of the object's own kind; for any other, {@link #refuseKind}. */
    protected abstract void onCall(Request request);

    protected void onNotice(Notice notice) {}

    /** Runs after every message. */
    protected void afterMessage() {}

    /** The object's figures and queue. */
    protected abstract ObjectState inspect();

    /** If the request is still waiting here, answers it E$FLUSHING. */
    protected void withdraw(Request request) {}

    /** If the request is waiting here, gives it its new place; then runs {@code done}. */
    protected void move(Request request, int priority, Runnable done) {
        done.run();
    }

    /** Why this caller may not delete the object (E$CONTEXT), or null. */
    protected @Nullable String objectionToDeletion(Caller by) {
        return null;
    }

    /** Whether a deletion may go ahead now. Call {@link #retryDeletion} when that may have changed. */
    protected boolean isDeletable() {
        return true;
    }

    /** Does what must come before the object goes. Meanwhile answers and notices arrive, but new calls are refused. */
    protected void windDown(Runnable done) {
        done.run();
    }

    /** Whether to serve this call even while winding down. */
    protected boolean servesWhileDying(Call<?> call) {
        return false;
    }

    /** Answers every request still held, at once. Runs exactly once: on deletion, a crash, or the system's end. */
    protected abstract void flush();

    /** The object's job has struck it off. */
    void gone() {}

    private void flushAll() {
        phase = Phase.LEAVING;
        settleDebts();
        flush();
    }

    protected final boolean isLive() {
        return phase == Phase.LIVE;
    }

    final Behavior<Command> begin(@Nullable Request creation) {
        unanswered = creation;
        try {
            if (observed()) {
                report(new Event.Created(token, inspect()));
            }
            if (creation != null) {
                onStart(creation);
            }
            afterMessage();
        } catch (RuntimeException failure) {
            crash(failure);
        }
        return next();
    }

    @Override
    public final Behavior<Command> receive(TypedActorContext<Command> ignored, Command command) {
        try {
            if (command instanceof Request request) {
                serve(request);
            } else if (command instanceof Answer<?> answer) {
                if (phase != Phase.LEAVING || answer.call() instanceof InternalCall.Release) {
                    dispatch(answer);
                }
            } else if (phase == Phase.LEAVING) {
                return Behaviors.same();
            } else if (command instanceof Due due) {
                ring(due);
            } else if (command instanceof Notice notice) {
                onNotice(notice);
            }
            if (phase.compareTo(Phase.LEAVING) < 0) {
                afterMessage();
            }
        } catch (RuntimeException failure) {
            crash(failure);
        }
        return next();
    }

    @Override
    public final Behavior<Command> receiveSignal(TypedActorContext<Command> ignored, Signal signal) {
        if (signal instanceof PostStop) {
            if (phase.compareTo(Phase.LEAVING) < 0) {
                flushAll();
            }
            finish();
            return Behaviors.same();
        }
        try {
            if (signal instanceof Terminated terminated && phase != Phase.LEAVING) {
                stopped(terminated.getRef());
                afterMessage();
            }
        } catch (RuntimeException failure) {
            crash(failure);
        }
        return next();
    }

    private Behavior<Command> next() {
        unanswered = null;
        return phase == Phase.GONE ? Behaviors.stopped() : this;
    }

    private void serve(Request request) {
        unanswered = request;
        if (observed()) {
            report(new Event.Asked(token, request));
        }
        Call<?> call = request.call();
        if (phase == Phase.LEAVING && call instanceof Request.Withdraw) {
            // The call to be withdrawn may be this very deletion, whose answer must come first.
            refuseOnLeaving(request);
        } else if (phase != Phase.LIVE
                && (phase != Phase.DYING || !(call instanceof Token.Inspect || servesWhileDying(call)))) {
            refuse(request, Status.EXIST, "it has been deleted");
        } else if (isBusiest(call)) {
            onCall(request);
        } else if (call instanceof Token.CommonCall && !(call.target() instanceof Segment)) {
            serveCommon(request, call);
        } else if (call instanceof Request.Withdraw withdraw) {
            if (phase == Phase.LIVE && immunity != null && immunity.deletions().remove(withdraw.request())) {
                refuse(withdraw.request(), Status.FLUSHING, "withdrawn");
            } else {
                withdraw(withdraw.request());
            }
            answer(request);
        } else if (call instanceof InternalCall.Move move) {
            move(move.request(), move.priority(), () -> answer(request));
        } else if (call instanceof Routine<?> routine) {
            run(request, routine);
        } else {
            onCall(request);
        }
    }

    /** A test against an interface is slow on Java 17 when it fails, so these calls skip the ones in {@link #serve}. */
    private static boolean isBusiest(Call<?> call) {
        return call instanceof Mailbox.Send
                || call instanceof Mailbox.Receive
                || call instanceof Region.ReceiveControl
                || call instanceof Region.SendControl
                || call instanceof Semaphore.ReceiveUnits
                || call instanceof Semaphore.SendUnits;
    }

    private void serveCommon(Request request, Call<?> call) {
        if (call instanceof Token.Inspect) {
            answer(request, fullState());
        } else if (call instanceof Token.GetType) {
            answer(request, token.type());
        } else if (call instanceof Token.Delete) {
            String objection = objectionToDeletion(request.caller());
            if (objection != null) {
                refuse(request, Status.CONTEXT, objection);
            } else {
                unanswered = null;
                immunity().deletions().add(request);
                retryDeletion();
            }
        } else {
            changeImmunity(request, immunity());
            retryDeletion();
        }
    }

    final ObjectState fullState() {
        return immunity == null ? inspect() : immunity.addTo(inspect());
    }

    final void changeImmunity(Request request, Immunity of) {
        boolean disable = request.call() instanceof Token.DisableDeletion;
        Status status = disable ? of.disable() : of.enable();
        if (status == Status.OK) {
            answer(request);
        } else {
            refuse(request, status, disable ? "deletion is already disabled 255 times" : "deletion is not disabled");
        }
    }

    private Immunity immunity() {
        if (immunity == null) {
            immunity = new Immunity();
        }
        return immunity;
    }

    /** Starts a deletion that is waiting, if it now may. */
    protected final void retryDeletion() {
        Request allowed;
        while (phase == Phase.LIVE && immunity != null && isDeletable() && (allowed = immunity.allowed()) != null) {
            immunity.deletions().remove(allowed);
            String objection = objectionToDeletion(allowed.caller());
            if (objection != null) {
                refuse(allowed, Status.CONTEXT, objection);
            } else {
                immunity.deletions().add(0, allowed);
                die();
            }
        }
    }

    /** Ends the object, whatever its immunity. */
    protected final void die() {
        if (phase == Phase.LIVE) {
            phase = Phase.DYING;
            windDown(this::leave);
        }
    }

    private void crash(RuntimeException failure) {
        if (observed()) {
            report(new Event.Crashed(token, failure));
        } else {
            LOG.error("{} crashed and is deleted", token.describe(), failure);
        }
        leave();
        if (unanswered != null) {
            refuse(unanswered, Status.EXIST, "it crashed: " + failure);
        }
    }

    private void leave() {
        if (phase.compareTo(Phase.LEAVING) >= 0) {
            return;
        }
        try {
            flushAll();
        } finally {
            report(new Event.Deleted(token));
            if (token.equals(home.job())) {
                finish();
            } else {
                call(new InternalCall.Release(home.job(), token), released -> finish());
            }
        }
    }

    private void finish() {
        phase = Phase.GONE;
        if (immunity != null) {
            answerDeletions(immunity);
        }
        settleDebts();
        gone();
    }

    /** The object has gone: the first deletion has done it, and the others come too late. */
    final void answerDeletions(Immunity of) {
        List<Request> deletions = of.deletions();
        for (int i = 0; i < deletions.size(); i++) {
            if (i == 0) {
                answer(deletions.get(i));
            } else {
                refuse(deletions.get(i), Status.EXIST, "it has been deleted");
            }
        }
        deletions.clear();
    }
}
