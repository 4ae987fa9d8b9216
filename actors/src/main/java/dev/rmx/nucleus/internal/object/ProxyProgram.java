package dev.rmx.nucleus.internal.object;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The program of a task with no body: it makes the calls that it is offered, one at a time, until its owner stops. */
final class ProxyProgram implements TaskProgram {
    private final ActorRef<?> owner;
    private final ArrayDeque<Request> offers = new ArrayDeque<>(2);
    /** The offer whose call is being made. */
    private @Nullable Request current;
    /** Its answer, while suspension keeps that from the owner. */
    private @Nullable Answer<?> outcome;

    private @Nullable TaskActor task;
    private @Nullable TaskControl control;

    ProxyProgram(ActorRef<?> owner) {
        this.owner = owner;
    }

    void bind(TaskActor actor, TaskControl taskControl) {
        task = actor;
        actor.watch(owner);
        start(taskControl);
    }

    @Override
    public void start(TaskControl taskControl) {
        control = taskControl;
    }

    @Override
    public boolean offer(Request request) {
        offers.add(request);
        if (current == null) {
            requireNonNull(control).proceed(this::makeNext);
        }
        return true;
    }

    private void makeNext() {
        TaskControl own = requireNonNull(control);
        current = offers.poll();
        if (current != null) {
            own.call(current.call(), answer -> {
                outcome = answer;
                own.proceed(() -> {
                    answerCurrent();
                    makeNext();
                });
            });
        }
    }

    private void answerCurrent() {
        if (current != null && outcome != null) {
            requireNonNull(task).relay(current, outcome);
            current = null;
            outcome = null;
        }
    }

    @Override
    public void withdraw(Request request) {
        if (request.equals(current)) {
            requireNonNull(task).withdrawCall();
        } else if (offers.remove(request)) {
            requireNonNull(task).refuse(request, Status.FLUSHING, "withdrawn");
        }
    }

    /** A call that took effect is answered as such, or the message or units that it got would be lost. */
    @Override
    public void abandon() {
        answerCurrent();
        if (current != null) {
            offers.push(current);
        }
        offers.forEach(request -> requireNonNull(task).refuse(request, Status.EXIST, "its task has been deleted"));
        offers.clear();
    }
}
