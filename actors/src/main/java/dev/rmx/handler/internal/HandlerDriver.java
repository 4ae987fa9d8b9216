package dev.rmx.handler.internal;

import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerRequest;
import dev.rmx.handler.internal.core.LineEditor;
import dev.rmx.handler.internal.core.LineEnds;
import dev.rmx.handler.internal.core.OutputMode;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.terminal.internal.KeyHandler;
import dev.rmx.terminal.internal.KeyIntake;
import dev.rmx.terminal.internal.LinePort;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.terminal.internal.TerminalActor;
import dev.rmx.terminal.internal.TerminalContext;
import dev.rmx.terminal.internal.TerminalDriver;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The Terminal Handler. It has at most one input and one output request in hand; the rest stay at its mailboxes. */
final class HandlerDriver implements TerminalDriver, KeyHandler {
    private static final int CONTROL_C = 0x03;
    private static final int UNCOUNTED = Integer.MAX_VALUE;

    private final ObjectActor<Handler> actor;
    private final LinePort line;
    private final KeyIntake keys;
    private final Setup setup;
    private final LineEditor editor;
    private final SegmentRequests requests;
    private final @Nullable RequestMailbox input;
    private final RequestMailbox output;

    private OutputMode mode = OutputMode.NORMAL;
    private @Nullable SegmentRequest reading;
    private @Nullable SegmentRequest writing;
    private boolean writeBegun;
    private boolean lineLost;

    /** Keys up to this chunk are known to have found no input request. */
    private long unwantedThrough;

    private boolean outputKeyWasLast;
    private boolean foundOutputEmpty;

    /** How many more probes the next key waits for. Bounded, so that busy writers cannot shut the keyboard out. */
    private int outputProbesLeft = UNCOUNTED;

    static Blueprint<Handler> plan(HandlerParts parts, BiFunction<ActorRef<Command>, String, Handler> newToken) {
        return new ObjectPlan<>(
                newToken,
                args -> new TerminalActor<>(
                        args, parts.device(), parts.setup().line, terminal -> new HandlerDriver(terminal, parts)));
    }

    private HandlerDriver(TerminalContext<Handler> terminal, HandlerParts parts) {
        actor = terminal.actor();
        line = terminal.line();
        keys = terminal.keys();
        setup = parts.setup();
        editor = new LineEditor(setup.blank);
        requests = new SegmentRequests(actor, this::carryOn);
        input = parts.input() == null
                ? null
                : new RequestMailbox(parts.input(), HandlerRequest.F_READ, setup.inputMailbox, actor.calls());
        output = new RequestMailbox(parts.output(), HandlerRequest.F_WRITE, setup.outputMailbox, actor.calls());
    }

    @Override
    public void onStart() {
        carryOn();
    }

    @Override
    public KeyHandler keyHandler() {
        return this;
    }

    /** Starts what can start, and asks for more. */
    private void carryOn() {
        if (isRunning() && writing != null && !writeBegun && mode != OutputMode.QUEUEING) {
            beginWrite(writing);
        }
        if (isRunning() && writing == null && mode != OutputMode.QUEUEING) {
            receive(output, request -> {
                writing = request;
                writeBegun = false;
            });
        }
        if (isRunning() && reading == null && input != null) {
            receive(input, this::beginRead);
        }
    }

    private boolean isRunning() {
        return actor.isLive() && !requests.isHalted();
    }

    private void receive(RequestMailbox mailbox, Consumer<SegmentRequest> then) {
        mailbox.receive(answer -> {
            if (answer.isOk()) {
                Optional.ofNullable(requests.admit(answer.get(), mailbox.function))
                        .ifPresent(then);
            } else if (actor.isLive()) {
                // The mailboxes also go when the actor system ends, but then the job answers nothing.
                actor.calls().call(actor.job.job().getType(), job -> {
                    if (job.isOk()) {
                        actor.events.warn("has lost a request mailbox, which someone deleted");
                    }
                });
            }
            carryOn();
        });
    }

    private void beginRead(SegmentRequest request) {
        Status status = lineLost ? Status.IO : request.check();
        if (status == Status.OK) {
            reading = request;
            editor.begin(request.count());
        } else {
            requests.finish(request, status, 0);
        }
    }

    private void beginWrite(SegmentRequest request) {
        Status status = lineLost ? Status.IO : request.check();
        int count = status == Status.OK ? request.count() : 0;
        if (count == 0 || mode == OutputMode.SUPPRESSION) {
            writing = null;
            requests.finish(request, status, count);
            return;
        }
        writeBegun = true;
        ByteString text = request.segment.read(HandlerRequest.CONTENT, count);
        line.write(LineEnds.withReturns(text), (sent, lost) -> {
            if (writing == request) {
                writing = null;
                requests.finish(
                        request, lost ? Status.IO : Status.OK, lost ? LineEnds.countWithoutReturns(text, sent) : count);
                carryOn();
            }
        });
    }

    @Override
    public boolean isReadyFor(int key) {
        if (input == null) {
            return true;
        }
        boolean controlsOutput = controlsOutput(key);
        if (requests.isHalted() || ((controlsOutput || outputKeyWasLast) && !isOutputSettled())) {
            return false;
        }
        if (controlsOutput || reading != null || input.isGone() || keys.currentChunk() <= unwantedThrough) {
            return true;
        }
        long arrived = keys.chunksArrived();
        input.probe((empty, queued) -> unwantedThrough = empty ? arrived : 0);
        return false;
    }

    /** Whether every write that was at the mailbox, and can go out without time passing, has gone. */
    private boolean isOutputSettled() {
        if (mode == OutputMode.QUEUEING || writing != null || outputProbesLeft == 0 || output.isGone()) {
            return true;
        }
        output.probe((empty, queued) -> outputProbesLeft = empty ? 0 : Math.min(outputProbesLeft - 1, queued + 1));
        return false;
    }

    private boolean controlsOutput(int key) {
        return OutputMode.isControlledBy(key) && !(reading != null && editor.isLiteral());
    }

    @Override
    public int onPlainKeys(byte[] chunk, int from) {
        return reading == null || outputKeyWasLast ? from : editor.takePlain(chunk, from, line.echo());
    }

    @Override
    public void onKey(int key) {
        if (input == null) {
            return;
        }
        outputKeyWasLast = controlsOutput(key);
        outputProbesLeft = UNCOUNTED;
        if (outputKeyWasLast) {
            changeMode(key);
        } else if (key == CONTROL_C && !(reading != null && editor.isLiteral())) {
            endRead(Status.OK, ByteString.emptyByteString());
            if (setup.abort != null) {
                actor.calls().post(setup.abort);
            }
        } else if (reading != null) {
            ByteString message = editor.take(key, line.echo());
            if (message != null) {
                endRead(Status.OK, message);
            }
        }
    }

    private void changeMode(int key) {
        mode = mode.after(key);
        if (mode == OutputMode.SUPPRESSION) {
            line.discard();
        }
        actor.events.remark("has output in " + mode.name().toLowerCase(Locale.ROOT) + " mode");
        line.stop(mode == OutputMode.QUEUEING);
        carryOn();
    }

    private void endRead(Status status, ByteString message) {
        SegmentRequest request = reading;
        if (request != null) {
            reading = null;
            unwantedThrough = 0;
            request.segment.write(HandlerRequest.CONTENT, message);
            requests.finish(request, status, message.size());
            carryOn();
        }
    }

    @Override
    public void onLineLost(int unitStatus) {
        lineLost = true;
        mode = OutputMode.NORMAL;
        line.stop(false);
        endRead(Status.IO, ByteString.emptyByteString());
        carryOn();
    }

    @Override
    public void onCall(Request request) {
        actor.replies.refuseKind(request);
    }

    @Override
    public boolean isReading() {
        return reading != null;
    }

    @Override
    public boolean hasOutput() {
        if (writing != null || mode == OutputMode.QUEUEING || requests.isHalted()) {
            return true;
        }
        boolean empty = foundOutputEmpty;
        foundOutputEmpty = false;
        if (!empty) {
            output.probe((none, queued) -> foundOutputEmpty = none);
        }
        return !empty;
    }

    @Override
    public void windDown(Runnable done) {
        List<RequestMailbox> mailboxes = input == null ? List.of(output) : List.of(input, output);
        actor.calls().callAll(mailboxes.stream().map(RequestMailbox::seal).toList(), left -> {
            flush();
            for (int i = 0; i < left.size(); i++) {
                for (Message message : left.get(i).isOk() ? left.get(i).get() : List.<Message>of()) {
                    Optional.ofNullable(requests.admit(message, mailboxes.get(i).function))
                            .ifPresent(request -> requests.finish(request, Status.EXIST, 0));
                }
            }
            Job root = actor.job.root();
            actor.calls()
                    .callAll(
                            mailboxes.stream()
                                    .map(each -> root.uncatalog(each.name))
                                    .toList(),
                            all -> done.run());
        });
    }

    @Override
    public void flush() {
        endRead(Status.EXIST, ByteString.emptyByteString());
        if (writing != null) {
            requests.finish(writing, Status.EXIST, 0);
            writing = null;
        }
    }

    @Override
    public ObjectState inspect() {
        return new Facts()
                .with("driver", "handler")
                .with("baud", setup.line.baud() == 0 ? 9600 : setup.line.baud())
                .with("output", mode)
                .with("halted", requests.isHalted() ? "yes" : "no")
                .state(actor.token, List.of());
    }
}
