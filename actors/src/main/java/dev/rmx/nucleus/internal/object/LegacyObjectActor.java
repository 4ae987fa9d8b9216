package dev.rmx.nucleus.internal.object;

import akka.Done;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The untyped helpers, for drivers that do not yet use the parts of {@link ObjectActor}. */
@SuppressWarnings("unchecked")
public abstract class LegacyObjectActor<T extends Token> extends ObjectActor<T> implements Calls {
    protected final JobContext home;

    protected LegacyObjectActor(ObjectArgs<T> args) {
        super(args);
        home = job;
    }

    @Override
    protected final void onStart(Reply<T> creation) {
        onStart(creation.request());
    }

    protected void onStart(Request creation) {
        answer(creation, token);
    }

    protected void onAnswer(Answer<?> answer) {}

    @Override
    final void onOwnTag(Answer<?> answer) {
        onAnswer(answer);
    }

    protected final void answer(Request request, Object value) {
        replies.ok(request, (Call<Object>) request.call(), value);
    }

    protected final void answer(Request request) {
        answer(request, Done.done());
    }

    protected final void refuse(Request request, Status status, String detail) {
        replies.refuse(request, status, detail);
    }

    protected final void refuseKind(Request request) {
        replies.refuseKind(request);
    }

    protected final ObjectState state(List<ObjectState.Waiter> waiters, Object... facts) {
        return state(null, waiters, facts);
    }

    protected final ObjectState state(@Nullable Caller holder, List<ObjectState.Waiter> waiters, Object... facts) {
        Facts named = new Facts();
        for (int i = 0; i < facts.length; i += 2) {
            named.with(facts[i].toString(), facts[i + 1].toString());
        }
        return named.state(token, holder, waiters);
    }

    protected final void relay(Request request, Answer<?> outcome) {
        replies.to(request, (Call<Object>) request.call()).relay(outcome);
    }

    protected final void forward(Request request, Token to) {
        replies.forward(request, to);
    }

    protected final Caller asCaller() {
        return calls().caller();
    }

    @Override
    public final <R> void call(Call<R> call, Consumer<Answer<R>> then) {
        calls().call(call, then);
    }

    protected final <R> Request call(Caller as, Call<R> call, Consumer<Answer<R>> then) {
        return calls().call(as, call, then);
    }

    protected final <R> void callAll(List<? extends Call<R>> calls, Consumer<List<Answer<R>>> then) {
        calls().callAll(calls, then);
    }

    protected final Alarm after(Duration delay, Runnable action) {
        return alarms().after(delay, action);
    }

    protected final boolean observed() {
        return events.observed();
    }

    protected final void report(Event event) {
        events.report(event);
    }

    protected final void remark(String text) {
        events.remark(text);
    }

    protected final void warn(String text) {
        events.warn(text);
    }

    protected final Consumer<Object> owe(Request request) {
        Reply<Object> reply = replies.pending(request, (Call<Object>) request.call());
        return value -> {
            if (value instanceof Answer<?> outcome) {
                reply.relay(outcome);
            } else {
                reply.ok(value);
            }
        };
    }
}
