package dev.rmx.nucleus.internal;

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
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The life of an object: creation, the calls that all objects answer, deletion and crashes. However it ends, each
 * request it holds is answered and its job is told.
 */
public abstract class ObjectActor<T extends Token> extends Correspondent<T> {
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

    /** What ends the requests that wait for some other object's answer, should this one go first. */
    private @Nullable Set<Runnable> debts;

    protected ObjectActor(Birth<T> birth) {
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

    /** Makes a call and then runs {@code done}: when the answer comes, or sooner if this object goes. */
    protected final void callBeforeLeaving(Call<?> call, Runnable done) {
        BooleanSupplier discharge = incur(done);
        call(call, answer -> {
            if (discharge.getAsBoolean()) {
                done.run();
            }
        });
    }

    /**
     * Returns the way to answer a request later, with a value or with another call's {@link Answer}. If this object
     * goes first, the request is answered E$EXIST.
     */
    protected final Consumer<Object> owe(Request request) {
        BooleanSupplier discharge = incur(request);
        return value -> {
            if (!discharge.getAsBoolean()) {
                return;
            }
            if (value instanceof Answer<?> outcome) {
                relay(request, outcome);
            } else {
                answer(request, value);
            }
        };
    }

    private BooleanSupplier incur(Request request) {
        unanswered = null;
        return incur(() -> refuse(request, Status.EXIST, "it has been deleted"));
    }

    private BooleanSupplier incur(Runnable onLeaving) {
        if (debts == null) {
            debts = new LinkedHashSet<>();
        }
        Set<Runnable> all = debts;
        all.add(onLeaving);
        return () -> all.remove(onLeaving);
    }

    private void flushAll() {
        phase = Phase.LEAVING;
        if (debts != null) {
            List<Runnable> due = List.copyOf(debts);
            debts.clear();
            due.forEach(Runnable::run);
        }
        flush();
    }

    /** Refuses the request unless a task of that home may have this priority. */
    final boolean allowsPriority(Request request, Home of, int priority) {
        if (priority < 0 || priority > 255) {
            refuse(request, Status.PARAM, "a priority is 0 to 255, not " + priority);
            return false;
        }
        if (priority != 0 && priority < of.maxPriority()) {
            refuse(request, Status.LIMIT, "job " + of.job().name() + " allows no priority above " + of.maxPriority());
            return false;
        }
        return true;
    }

    protected final boolean isLive() {
        return phase == Phase.LIVE;
    }

    protected final void refuseKind(Request request) {
        refuse(request, Status.TYPE, "the token is of " + token.describe());
    }

    /** A state with no holder, from names and values in turn. */
    protected final ObjectState state(List<ObjectState.Waiter> waiters, Object... facts) {
        return state(null, waiters, facts);
    }

    protected final ObjectState state(@Nullable Caller holder, List<ObjectState.Waiter> waiters, Object... facts) {
        Map<String, String> named = new LinkedHashMap<>();
        for (int i = 0; i < facts.length; i += 2) {
            named.put(facts[i].toString(), facts[i + 1].toString().toLowerCase(Locale.ROOT));
        }
        return new ObjectState(token, named, holder, waiters);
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
                if (phase != Phase.LEAVING || answer.call() instanceof Internal.Release) {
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
        if (phase != Phase.LIVE
                && (phase != Phase.DYING || !(call instanceof Token.Inspect || servesWhileDying(call)))) {
            refuse(request, Status.EXIST, "it has been deleted");
        } else if (call instanceof Token.CommonCall && !(call.target() instanceof Segment)) {
            serveCommon(request, call);
        } else if (call instanceof Request.Withdraw withdraw) {
            if (phase == Phase.LIVE && immunity != null && immunity.deletions().remove(withdraw.request())) {
                refuse(withdraw.request(), Status.FLUSHING, "withdrawn");
            } else {
                withdraw(withdraw.request());
            }
            answer(request);
        } else if (call instanceof Internal.Move move) {
            move(move.request(), move.priority(), () -> answer(request));
        } else if (call instanceof Routine<?> routine) {
            run(request, routine);
        } else {
            onCall(request);
        }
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

    private <R> void run(Request request, Routine<R> routine) {
        BooleanSupplier discharge = incur(request);
        routine.run(new Routine.Steps<>() {
            @Override
            public <V> void call(Call<V> call, Consumer<Answer<V>> then) {
                ObjectActor.this.call(call, then);
            }

            @Override
            public Home home() {
                return home;
            }

            @Override
            public void finish(R result) {
                if (discharge.getAsBoolean()) {
                    answer(request, result);
                }
            }

            @Override
            public void fail(Status status, String detail) {
                if (discharge.getAsBoolean()) {
                    refuse(request, status, detail);
                }
            }
        });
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
                call(new Internal.Release(home.job(), token), released -> finish());
            }
        }
    }

    private void finish() {
        phase = Phase.GONE;
        if (immunity != null) {
            answerDeletions(immunity);
        }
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
