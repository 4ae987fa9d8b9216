package dev.rmx.nucleus.internal.object;

import akka.Done;
import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.javadsl.ActorContext;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The messaging that every object's actor needs: answering, asking, alarms, death watch and reporting. */
public abstract class Correspondent<T extends Token> extends ExtensibleBehavior<Command> implements Calls {
    static final Logger LOG = LoggerFactory.getLogger("dev.rmx");

    protected final ActorContext<Command> context;
    protected final JobContext home;
    protected final T token;

    /** The request being handled, until it is answered. */
    @Nullable
    Request unanswered;

    // Made on first use: an idle object should cost little more than a bare actor.
    private @Nullable Map<Long, Consumer<Answer<?>>> continuations;
    private @Nullable Map<Long, Runnable> alarms;
    private @Nullable Caller self;
    private @Nullable ActorRef<?> lastWatched;
    private long lastTag;

    Correspondent(ObjectArgs<T> birth) {
        this.context = birth.context();
        this.home = birth.home();
        this.token = birth.token();
    }

    /** Answers E$OK. The value must be of the call's result type. */
    protected final void answer(Request request, Object value) {
        respond(request, Status.OK, value, "");
    }

    protected final void answer(Request request) {
        answer(request, Done.done());
    }

    protected final void refuse(Request request, Status status, String detail) {
        if (request.tag() == Request.NO_ANSWER && status != Status.EXIST) {
            warn("refused a call that wanted no answer: "
                    + Answers.failed(request.call(), status, detail).failure().getMessage());
        }
        respond(request, status, null, detail);
    }

    /** Refuses the request unless a task of that home may have this priority. */
    final boolean allowsPriority(Request request, JobContext of, int priority) {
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

    /** Answers a request with the outcome of another call. */
    protected final void relay(Request request, Answer<?> outcome) {
        if (outcome.isOk()) {
            answer(request, outcome.get());
        } else {
            refuse(request, outcome.status(), outcome.detail());
        }
    }

    /** Hands a request to another object, which will answer it. */
    protected final void forward(Request request, Token to) {
        unanswered = null;
        if (observed()) {
            report(new Event.Forwarded(token, request));
        }
        to.ref().tell(request);
    }

    private void respond(Request request, Status status, @Nullable Object value, String detail) {
        if (request == unanswered) {
            unanswered = null;
        }
        if (observed()) {
            report(new Event.Answered(token, request, status, value));
        }
        Answers.send(request, status, value, detail);
    }

    /** This object as the maker of calls. */
    protected final Caller asCaller() {
        if (self == null) {
            self = Caller.of(context.getSelf()).named(token.name());
        }
        return self;
    }

    @Override
    public final <R> void call(Call<R> call, Consumer<Answer<R>> then) {
        call(asCaller(), call, then);
    }

    /** Makes a call under another name or priority, and returns the request so that it can be withdrawn. */
    @SuppressWarnings("unchecked")
    protected final <R> Request call(Caller as, Call<R> call, Consumer<Answer<R>> then) {
        if (continuations == null) {
            continuations = new HashMap<>();
        }
        Request request = new Request(call, as, ++lastTag);
        continuations.put(lastTag, (Consumer<Answer<?>>) (Consumer<?>) then);
        call.target().ref().tell(request);
        return request;
    }

    /** Makes the calls together, and goes on with all their answers, in the calls' order. */
    protected final <R> void callAll(List<? extends Call<R>> calls, Consumer<List<Answer<R>>> then) {
        if (calls.isEmpty()) {
            then.accept(List.of());
        }
        TreeMap<Integer, Answer<R>> answers = new TreeMap<>();
        for (int i = 0; i < calls.size(); i++) {
            int index = i;
            call(calls.get(i), answer -> {
                answers.put(index, answer);
                if (answers.size() == calls.size()) {
                    then.accept(List.copyOf(answers.values()));
                }
            });
        }
    }

    /** An answer to a call made with a tag of the subclass's own, which must be 0 or less. */
    protected void onAnswer(Answer<?> answer) {}

    final void dispatch(Answer<?> answer) {
        if (answer.tag() <= 0) {
            onAnswer(answer);
        } else if (continuations != null) {
            Consumer<Answer<?>> then = continuations.remove(answer.tag());
            if (then != null) {
                then.accept(answer);
            }
        }
    }

    /** Runs the action on this actor after the delay. Once cancelled it never runs, even if already due. */
    protected final Alarm after(Duration delay, Runnable action) {
        if (alarms == null) {
            alarms = new HashMap<>();
        }
        Map<Long, Runnable> set = alarms;
        Due due = new Due(++lastTag);
        set.put(due.id(), action);
        if (delay.isZero()) {
            context.getSelf().tell(due);
            return () -> set.remove(due.id());
        }
        Cancellable timer = context.scheduleOnce(delay, context.getSelf(), due);
        return () -> {
            set.remove(due.id());
            timer.cancel();
        };
    }

    final void ring(Due due) {
        Runnable action = alarms == null ? null : alarms.remove(due.id());
        if (action != null) {
            action.run();
        }
    }

    /** Asks to hear when this caller stops. A task needs no watching: it withdraws its own requests. */
    protected final void watch(Caller caller) {
        if (!caller.isTask()) {
            watch(caller.actor());
        }
    }

    /** The watch stays on after a wait ends, since most callers come again and watching costs two messages. */
    protected final void watch(ActorRef<?> actor) {
        if (actor != lastWatched) {
            lastWatched = actor;
            context.watch(actor);
        }
    }

    /** A watched actor has stopped. */
    protected void onStopped(ActorRef<?> actor) {}

    final void stopped(ActorRef<?> actor) {
        lastWatched = null;
        onStopped(actor);
    }

    /** Whether anyone listens; ask before building an event. */
    protected final boolean observed() {
        return home.kernel().observer() != null;
    }

    protected final void report(Event event) {
        Observer observer = home.kernel().observer();
        if (observer != null) {
            observer.on(event);
        }
    }

    /** Adds a line to traces. The text is a verb phrase whose subject is this object. */
    protected final void remark(String text) {
        report(new Event.Remarked(token, text));
    }

    /** Logs a warning; with an observer, that takes it instead, so that a search does not log it a thousand times. */
    protected final void warn(String text) {
        if (observed()) {
            report(new Event.Warned(token, text));
        } else {
            LOG.warn("{} {}", token.describe(), text);
        }
    }

    record Due(long id) implements Notice {}
}
