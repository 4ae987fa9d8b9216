package dev.rmx.handler.internal;

import dev.rmx.handler.Handler;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.terminal.internal.Ledger;
import java.util.function.Consumer;

/** Takes in the messages that come to the Handler's mailboxes, and sends each back to its response object. */
final class SegmentRequests {
    private final ObjectActor<Handler> actor;
    private final Ledger<SegmentRequest, Status> ledger;
    private final Runnable carryOn;
    private int deletions;
    private boolean lineLost;

    /** @param carryOn runs whenever a request has come, or a halt has ended */
    SegmentRequests(ObjectActor<Handler> actor, Runnable carryOn) {
        this.actor = actor;
        this.carryOn = carryOn;
        this.ledger = new Ledger<>(actor.token, actor.job.kernel(), Status::toString);
    }

    /** Whether a segment is being deleted. If it is immune, that takes for ever, and the Handler does nothing else. */
    boolean isHalted() {
        return deletions > 0;
    }

    boolean isRunning() {
        return actor.isLive() && !isHalted();
    }

    void lineLost() {
        lineLost = true;
    }

    /** Why the request cannot be served, or E$OK. */
    Status check(SegmentRequest request) {
        return lineLost ? Status.IO : request.check();
    }

    /** Asks the mailbox for its next request, unless the Handler is halted or going. */
    void receive(RequestMailbox mailbox, Consumer<SegmentRequest> then) {
        if (!isRunning()) {
            return;
        }
        mailbox.receive(answer -> {
            if (answer.isOk()) {
                admit(answer.get(), mailbox, then);
            } else if (actor.isLive()) {
                // The mailboxes also go when the actor system ends, but then the job answers nothing.
                actor.calls().call(actor.job.job().getType(), job -> {
                    if (job.isOk()) {
                        actor.events.warn("has lost a request mailbox, which someone deleted");
                    }
                });
            }
            carryOn.run();
        });
    }

    /** The mailboxes' capacity is what limits requests. */
    void admit(Message message, RequestMailbox from, Consumer<SegmentRequest> then) {
        if (message.object() instanceof Segment segment) {
            SegmentRequest request = new SegmentRequest(actor, segment, from.function, () -> respond(message));
            ledger.admitUncounted(request);
            then.accept(request);
        } else {
            actor.events.warn("was sent " + message.object().describe() + " in place of a request segment");
            respond(message);
        }
    }

    void finish(SegmentRequest request, Status status, int actual) {
        request.putResult(status, actual);
        ledger.finish(request, status);
    }

    private void respond(Message message) {
        if (message.response() instanceof Mailbox mailbox) {
            actor.calls().post(mailbox.send(message.object()));
        } else if (message.response() instanceof Semaphore semaphore) {
            actor.calls().post(semaphore.sendUnits(1));
        } else if (message.object() instanceof Segment segment) {
            dispose(segment);
        }
    }

    private void dispose(Segment segment) {
        deletions++;
        actor.calls().call(segment.inspect(), state -> {
            if (state.isOk() && !state.get().fact("immunity").isEmpty()) {
                actor.events.warn("is halted: a request with no response mailbox is in " + segment.describe()
                        + ", which is immune to deletion. It will go on when deletion is enabled.");
            }
        });
        actor.calls().call(segment.delete(), deleted -> {
            deletions--;
            carryOn.run();
        });
    }
}
