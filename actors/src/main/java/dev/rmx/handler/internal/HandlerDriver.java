package dev.rmx.handler.internal;

import akka.Done;
import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerRequest;
import dev.rmx.handler.internal.core.LineEditor;
import dev.rmx.handler.internal.core.OutputMode;
import dev.rmx.nucleus.Call;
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
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The Terminal Handler. It has at most one input and one output request in hand; the rest stay at its mailboxes. */
final class HandlerDriver implements TerminalDriver, KeyHandler {
    private static final int CONTROL_C = 0x03;

    private final ObjectActor<Handler> actor;
    private final LinePort line;
    private final KeyIntake keys;
    private final Setup setup;
    private final LineEditor editor;
    private final SegmentRequests requests;
    private final @Nullable RequestMailbox input;
    private final RequestMailbox output;
    private final Writes writes;
    private @Nullable SegmentRequest reading;

    /** Keys up to this chunk are known to have found no input request. */
    private long unwantedThrough;

    private boolean outputKeyWasLast;

    static Blueprint<Handler> plan(HandlerParts parts, BiFunction<ActorRef<Command>, String, Handler> newToken) {
        return new ObjectPlan<>(
                newToken,
                args -> new TerminalActor<>(
                        args,
                        parts.device(),
                        parts.setup().lineSettings(),
                        terminal -> new HandlerDriver(terminal, parts)));
    }

    private HandlerDriver(TerminalContext<Handler> terminal, HandlerParts parts) {
        actor = terminal.actor();
        line = terminal.line();
        keys = terminal.keys();
        setup = parts.setup();
        keys.setOverflow(setup.overflow);
        editor = new LineEditor(setup.blank, setup.encoding);
        requests = new SegmentRequests(actor, this::carryOn);
        input = parts.input() == null
                ? null
                : new RequestMailbox(parts.input(), HandlerRequest.F_READ, setup.inputMailbox, actor.calls());
        output = new RequestMailbox(parts.output(), HandlerRequest.F_WRITE, setup.outputMailbox, actor.calls());
        writes = new Writes(line, requests, output);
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
        writes.advance();
        if (reading == null && input != null) {
            requests.receive(input, this::beginRead);
        }
    }

    private void beginRead(SegmentRequest request) {
        Status status = requests.check(request);
        if (status == Status.OK) {
            reading = request;
            editor.begin(request.count());
        } else {
            requests.finish(request, status, 0);
        }
    }

    @Override
    public boolean isReadyFor(int key) {
        if (input == null) {
            return true;
        }
        boolean controlsOutput = controlsOutput(key);
        if (requests.isHalted() || ((controlsOutput || outputKeyWasLast) && !writes.isSettled())) {
            return false;
        }
        if (controlsOutput || reading != null || input.isGone() || keys.currentChunk() <= unwantedThrough) {
            return true;
        }
        long arrived = keys.chunksArrived();
        input.probe((empty, queued) -> unwantedThrough = empty ? arrived : 0);
        return false;
    }

    private boolean controlsOutput(int key) {
        return OutputMode.isControlledBy(key) && !(reading != null && editor.isLiteral());
    }

    @Override
    public boolean hasRoomFor(int key) {
        return reading != null || input == null || input.isGone();
    }

    @Override
    public boolean actsAtOnce(int key) {
        return OutputMode.isControlledBy(key) || key == CONTROL_C;
    }

    @Override
    public boolean quotesNext(int key) {
        return LineEditor.quotesNext(key);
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
        writes.unsettle();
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
        writes.setMode(writes.mode().after(key));
        actor.events.remark("has output in " + writes.mode().name().toLowerCase(Locale.ROOT) + " mode");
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
        requests.lineLost();
        writes.setMode(OutputMode.NORMAL);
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
        return writes.hasOutput();
    }

    @Override
    public void windDown(Runnable done) {
        List<RequestMailbox> mailboxes = input == null ? List.of(output) : List.of(input, output);
        actor.calls().callAll(mailboxes.stream().map(RequestMailbox::seal).toList(), left -> {
            flush();
            for (int i = 0; i < left.size(); i++) {
                for (Message message : left.get(i).isOk() ? left.get(i).get() : List.<Message>of()) {
                    requests.admit(message, mailboxes.get(i), request -> requests.finish(request, Status.EXIST, 0));
                }
            }
            Job root = actor.job.root();
            List<Call<Done>> removals =
                    mailboxes.stream().map(each -> root.uncatalog(each.name)).toList();
            actor.calls().callAll(removals, removed -> done.run());
        });
    }

    @Override
    public void flush() {
        endRead(Status.EXIST, ByteString.emptyByteString());
        writes.end(Status.EXIST, 0);
    }

    @Override
    public ObjectState inspect() {
        return new Facts()
                .with("driver", "handler")
                .with("baud", setup.line.baud() == 0 ? 9600 : setup.line.baud())
                .with("output", writes.mode())
                .with("halted", requests.isHalted() ? "yes" : "no")
                .state(actor.token, List.of());
    }
}
