package dev.rmx.handler.internal;

import dev.rmx.handler.Handler;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.terminal.internal.Ledger;
import org.jspecify.annotations.Nullable;

/** Takes in the messages that come to the Handler's mailboxes, and sends each back to its response object. */
final class SegmentRequests {
    private final ObjectActor<Handler> actor;
    private final Ledger<SegmentRequest, Status> ledger;
    private final Runnable afterHalt;
    private int deletions;

    SegmentRequests(ObjectActor<Handler> actor, Runnable afterHalt) {
        this.actor = actor;
        this.afterHalt = afterHalt;
        this.ledger = new Ledger<>(actor.token, actor.job.kernel(), Status::toString);
    }

    /** Whether a segment is being deleted. If it is immune, that takes for ever, and the Handler does nothing else. */
    boolean isHalted() {
        return deletions > 0;
    }

    /** Returns null for a message that holds no segment. The mailboxes' capacity is what limits requests. */
    @Nullable
    SegmentRequest admit(Message message, int function) {
        if (!(message.object() instanceof Segment segment)) {
            actor.events.warn("was sent " + message.object().describe() + " in place of a request segment");
            respond(message);
            return null;
        }
        SegmentRequest request = new SegmentRequest(actor, segment, function, () -> respond(message));
        ledger.admitUncounted(request);
        return request;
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
            afterHalt.run();
        });
    }
}
