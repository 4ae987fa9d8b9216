package dev.rmx.nucleus.internal.task;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.object.Reply;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The program of a task with no body: it makes the calls that it is offered, one at a time, until its owner stops. */
final class ProxyProgram implements TaskProgram {
    final ActorRef<?> owner;

    /** The oldest is the one whose call is being made. */
    private final ArrayDeque<Reply<?>> offers = new ArrayDeque<>(2);

    private boolean calling;

    /** Gives the oldest offer its answer, which suspension keeps from the owner. */
    private @Nullable Runnable outcome;

    private @Nullable TaskControl control;

    ProxyProgram(ActorRef<?> owner) {
        this.owner = owner;
    }

    @Override
    public void start(TaskControl taskControl) {
        control = taskControl;
    }

    @Override
    public boolean offer(Reply<?> reply) {
        offers.add(reply);
        if (!calling) {
            requireNonNull(control).proceed(this::makeNext);
        }
        return true;
    }

    @Override
    public boolean relays() {
        return true;
    }

    private void makeNext() {
        calling = !offers.isEmpty();
        if (calling) {
            make(offers.element(), requireNonNull(control));
        }
    }

    private <R> void make(Reply<R> offer, TaskControl task) {
        task.call(offer.call(), answer -> {
            Grant grant = task.takeGrant();
            outcome = () -> {
                if (answer.isOk()) {
                    offer.ok(answer.get(), grant);
                } else {
                    offer.relay(answer);
                }
            };
            task.proceed(() -> {
                giveOutcome();
                makeNext();
            });
        });
    }

    private void giveOutcome() {
        if (outcome != null) {
            outcome.run();
            outcome = null;
            offers.remove();
        }
    }

    @Override
    public void withdraw(Request request) {
        Reply<?> offer = offers.stream()
                .filter(each -> each.request().equals(request))
                .findFirst()
                .orElse(null);
        if (offer != null && calling && offer == offers.peek()) {
            requireNonNull(control).withdrawCall();
        } else if (offer != null) {
            offers.remove(offer);
            offer.refuse(Status.FLUSHING, "withdrawn");
        }
    }

    /** A call that took effect is answered as such, or the message or units that it got would be lost. */
    @Override
    public void abandon() {
        giveOutcome();
        offers.forEach(offer -> offer.refuse(Status.EXIST, "its task has been deleted"));
        offers.clear();
    }
}
