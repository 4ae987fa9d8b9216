package dev.rmx.handler.internal;

import akka.util.ByteString;
import dev.rmx.handler.HandlerRequest;
import dev.rmx.handler.internal.core.LineEnds;
import dev.rmx.handler.internal.core.OutputMode;
import dev.rmx.nucleus.Status;
import dev.rmx.terminal.internal.LinePort;
import org.jspecify.annotations.Nullable;

/** The Handler's output: the request in hand, and the mode that says what becomes of it. */
final class Writes {
    private static final int UNCOUNTED = Integer.MAX_VALUE;

    private final LinePort line;
    private final SegmentRequests requests;
    private final RequestMailbox mailbox;
    private OutputMode mode = OutputMode.NORMAL;
    private @Nullable SegmentRequest inHand;
    private boolean begun;
    private boolean foundEmpty;

    /** How many more probes the next key waits for. Bounded, so that busy writers cannot shut the keyboard out. */
    private int probesLeft = UNCOUNTED;

    Writes(LinePort line, SegmentRequests requests, RequestMailbox mailbox) {
        this.line = line;
        this.requests = requests;
        this.mailbox = mailbox;
    }

    OutputMode mode() {
        return mode;
    }

    void setMode(OutputMode next) {
        mode = next;
        if (mode == OutputMode.SUPPRESSION) {
            line.discard();
        }
        line.stop(mode == OutputMode.QUEUEING);
    }

    /** Starts the write in hand if it can start, and asks for the next. */
    void advance() {
        if (mode == OutputMode.QUEUEING) {
            return;
        }
        if (requests.isRunning() && inHand != null && !begun) {
            begin(inHand);
        }
        if (inHand == null) {
            requests.receive(mailbox, request -> {
                inHand = request;
                begun = false;
            });
        }
    }

    private void begin(SegmentRequest request) {
        Status status = requests.check(request);
        int count = status == Status.OK ? request.count() : 0;
        if (count == 0 || mode == OutputMode.SUPPRESSION) {
            end(status, count);
            return;
        }
        begun = true;
        ByteString text = request.segment.read(HandlerRequest.CONTENT, count);
        line.write(LineEnds.withReturns(text), (sent, lost) -> {
            if (inHand == request) {
                end(lost ? Status.IO : Status.OK, lost ? LineEnds.countWithoutReturns(text, sent) : count);
                advance();
            }
        });
    }

    /** Ends the write in hand, if there is one. */
    void end(Status status, int actual) {
        SegmentRequest request = inHand;
        if (request != null) {
            inHand = null;
            requests.finish(request, status, actual);
        }
    }

    /** Whether every write that was at the mailbox, and can go out without time passing, has gone. If not, it probes. */
    boolean isSettled() {
        if (mode == OutputMode.QUEUEING || inHand != null || probesLeft == 0 || mailbox.isGone()) {
            return true;
        }
        mailbox.probe((empty, queued) -> probesLeft = empty ? 0 : Math.min(probesLeft - 1, queued + 1));
        return false;
    }

    /** A key has been taken, so the next needs probes of its own. */
    void unsettle() {
        probesLeft = UNCOUNTED;
    }

    /** True until a probe has found the mailbox empty. */
    boolean hasOutput() {
        if (inHand != null || mode == OutputMode.QUEUEING || requests.isHalted()) {
            return true;
        }
        boolean empty = foundEmpty;
        foundEmpty = false;
        if (!empty) {
            mailbox.probe((none, queued) -> foundEmpty = none);
        }
        return !empty;
    }
}
