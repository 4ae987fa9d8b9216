package dev.rmx.nucleus.internal;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The program of a task with no body: it makes the calls that it is offered, one at a time, until its owner stops. */
final class ProxyProgram implements TaskProgram {
    private final ActorRef<?> owner;

    /** The first is the one being made. */
    private final ArrayDeque<Request> offers = new ArrayDeque<>(2);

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
        if (offers.size() == 1) {
            makeFirst();
        }
        return true;
    }

    private void makeFirst() {
        TaskControl own = requireNonNull(control);
        own.call(
                offers.element().call(),
                answer -> own.proceed(() -> {
                    requireNonNull(task).relay(offers.remove(), answer);
                    if (!offers.isEmpty()) {
                        makeFirst();
                    }
                }));
    }

    @Override
    public void withdraw(Request request) {
        if (request.equals(offers.peek())) {
            requireNonNull(task).withdrawCall();
        } else if (offers.remove(request)) {
            requireNonNull(task).refuse(request, Status.FLUSHING, "withdrawn");
        }
    }

    @Override
    public void abandon() {
        offers.forEach(request -> requireNonNull(task).refuse(request, Status.EXIST, "its task has been deleted"));
        offers.clear();
    }
}
