package dev.rmx.handler.internal;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.object.Calls;
import dev.rmx.nucleus.internal.object.InternalCall;
import java.util.List;
import java.util.function.Consumer;

/**
 * The Handler's standing receive at one of its mailboxes. A request may be on its way from there when a key arrives,
 * so before the Handler acts on having none, it sends a probe, whose answer cannot overtake that request.
 */
final class RequestMailbox {
    final int function;
    final String name;

    private final Mailbox mailbox;
    private final Calls handler;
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

    RequestMailbox(Mailbox mailbox, int function, String name, Calls handler) {
        this.mailbox = mailbox;
        this.function = function;
        this.name = name;
        this.handler = handler;
    }

    /** Asks for the next request, unless it has asked already. */
    void receive(Consumer<Answer<Message>> then) {
        if (!receiving && !gone) {
            receiving = true;
            receives++;
            handler.call(mailbox.receive(TimeLimit.FOREVER), answer -> {
                receiving = false;
                gone = !answer.isOk();
                then.accept(answer);
            });
        }
    }

    /** Whether someone has deleted the mailbox. */
    boolean isGone() {
        return gone;
    }

    void probe(Finding finding) {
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
