package dev.rmx.handler;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.object.Calls;
import dev.rmx.nucleus.internal.object.InternalCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Handler's standing receive at one of its mailboxes. A request may be on its way from there when a key arrives,
 * so before the Handler acts on having none, it sends a probe, whose answer cannot overtake that request.
 */
final class Intake {
    private final Mailbox mailbox;
    private final Call<Message> receive;
    private long receives;
    private boolean receiving;
    private boolean probing;
    private boolean gone;

    /** Told what a probe found. */
    @FunctionalInterface
    interface Finding {
        /** @param empty whether the receive that was waiting when the probe left is waiting still */
        void found(boolean empty, int queued);
    }

    Intake(Mailbox mailbox) {
        this.mailbox = mailbox;
        this.receive = mailbox.receive(TimeLimit.FOREVER);
    }

    /** Asks for the next request, unless it has asked already. */
    void request(Caller handler) {
        if (!receiving && !gone) {
            receiving = true;
            receives++;
            receive.tell(handler);
        }
    }

    boolean owns(Answer<?> answer) {
        return answer.call() == receive;
    }

    @Nullable
    Message received(Answer<?> answer) {
        receiving = false;
        gone = !answer.isOk();
        return gone ? null : answer.get(Message.class);
    }

    /** Whether someone has deleted the mailbox. */
    boolean isGone() {
        return gone;
    }

    void probe(Calls handler, Finding finding) {
        if (!probing) {
            probing = true;
            long asked = receives;
            handler.call(new InternalCall.Count(mailbox), answer -> {
                probing = false;
                finding.found(!answer.isOk() || (receiving && receives == asked), answer.isOk() ? answer.get() : 0);
            });
        }
    }

    Call<List<Message>> seal() {
        return new InternalCall.Seal(mailbox);
    }
}
