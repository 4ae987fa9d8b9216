package dev.rmx.handler;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.terminal.internal.TerminalActor;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The Terminal Handler. It has at most one input and one output request in hand; the rest stay at its mailboxes. */
final class HandlerActor extends TerminalActor<Handler> {
    record Plan(Handler.Parts parts) implements Blueprint<Handler> {
        @Override
        public Handler token(ActorRef<Command> ref, String name) {
            return new Handler(ref, name, parts);
        }

        @Override
        public LegacyObjectActor<Handler> create(ObjectArgs<Handler> birth) {
            return new HandlerActor(birth, parts);
        }
    }

    private record InHand(long id, Message message, Segment segment) {}

    private static final int CONTROL_C = 0x03;
    private static final int UNCOUNTED = Integer.MAX_VALUE;

    private final HandlerConfig config;
    private final LineEditor editor;
    private final @Nullable Intake input;
    private final Intake output;

    private OutputMode mode = OutputMode.NORMAL;
    private @Nullable InHand reading;
    private @Nullable InHand writing;
    private boolean writeBegun;
    private boolean lineLost;
    private long requests;

    /** Segments being deleted. While one is immune, that takes for ever, and the Handler does nothing else. */
    private int deletions;

    /** Keys up to this chunk are known to have found no input request. */
    private long unwantedThrough;

    private boolean outputKeyWasLast;
    private boolean foundOutputEmpty;

    /** How many more probes the next key waits for. Bounded, so that busy writers cannot shut the keyboard out. */
    private int outputProbesLeft = UNCOUNTED;

    private HandlerActor(ObjectArgs<Handler> birth, Handler.Parts parts) {
        super(birth, parts.device(), parts.config().line);
        config = parts.config();
        editor = new LineEditor(config.blank);
        input = parts.input() == null ? null : new Intake(parts.input());
        output = new Intake(parts.output());
    }

    @Override
    protected void onStart(Request creation) {
        super.onStart(creation);
        carryOn();
    }

    @Override
    protected void onAnswer(Answer<?> answer) {
        boolean isWrite = output.owns(answer);
        Message message = (isWrite ? output : requireNonNull(input)).received(answer);
        InHand request = message == null ? null : take(message, isWrite);
        if (isWrite) {
            writing = request;
            writeBegun = false;
        } else if (request != null) {
            beginRead(request);
        }
        if (message == null && isLive()) {
            // The mailboxes also go when the actor system ends, but then the job answers nothing.
            call(home.job().getType(), job -> {
                if (job.isOk()) {
                    warn("has lost a request mailbox, which someone deleted");
                }
            });
        }
        carryOn();
    }

    private @Nullable InHand take(Message message, boolean isWrite) {
        if (!(message.object() instanceof Segment segment)) {
            warn("was sent " + message.object().describe() + " in place of a request segment");
            respond(message);
            return null;
        }
        InHand request = new InHand(++requests, message, segment);
        if (observed()) {
            report(new Event.IoQueued(token, request.id(), token, asCaller(), isWrite ? "write" : "read"));
        }
        return request;
    }

    private void beginRead(InHand request) {
        Status status = lineLost ? Status.IO : HandlerRequest.check(request.segment(), HandlerRequest.F_READ);
        if (status == Status.OK) {
            reading = request;
            editor.begin(request.segment().word(HandlerRequest.COUNT));
        } else {
            complete(request, status, 0);
        }
    }

    /** Starts what can start, and asks for more. */
    private void carryOn() {
        if (deletions == 0 && isLive() && writing != null && !writeBegun && mode != OutputMode.QUEUEING) {
            beginWrite(writing);
        }
        if (deletions > 0 || !isLive()) {
            return;
        }
        if (writing == null && mode != OutputMode.QUEUEING) {
            output.request(asCaller());
        }
        if (reading == null && input != null) {
            input.request(asCaller());
        }
    }

    private void beginWrite(InHand request) {
        Status status = lineLost ? Status.IO : HandlerRequest.check(request.segment(), HandlerRequest.F_WRITE);
        int count = status == Status.OK ? request.segment().word(HandlerRequest.COUNT) : 0;
        if (count == 0 || mode == OutputMode.SUPPRESSION) {
            writing = null;
            complete(request, status, count);
            return;
        }
        writeBegun = true;
        ByteString text = request.segment().read(HandlerRequest.CONTENT, count);
        line.write(LineEnds.withReturns(text), (sent, lost) -> {
            if (writing == request) {
                writing = null;
                complete(
                        request, lost ? Status.IO : Status.OK, lost ? LineEnds.countWithoutReturns(text, sent) : count);
                carryOn();
            }
        });
    }

    private void complete(InHand request, Status status, int actual) {
        HandlerRequest.complete(request.segment(), status, actual);
        if (observed()) {
            report(new Event.IoDone(token, request.id(), status.toString()));
        }
        respond(request.message());
    }

    private void respond(Message message) {
        if (message.response() instanceof Mailbox mailbox) {
            mailbox.send(message.object()).post(asCaller());
        } else if (message.response() instanceof Semaphore semaphore) {
            semaphore.sendUnits(1).post(asCaller());
        } else if (message.object() instanceof Segment segment) {
            dispose(segment);
        }
    }

    private void dispose(Segment segment) {
        deletions++;
        call(segment.inspect(), state -> {
            if (state.isOk() && !state.get().fact("immunity").isEmpty()) {
                warn("is halted: a request with no response mailbox is in " + segment.describe()
                        + ", which is immune to deletion. It will go on when deletion is enabled.");
            }
        });
        call(segment.delete(), deleted -> {
            deletions--;
            carryOn();
        });
    }

    @Override
    protected boolean isReadyFor(int key) {
        if (input == null) {
            return true;
        }
        boolean controlsOutput = controlsOutput(key);
        if (deletions > 0 || ((controlsOutput || outputKeyWasLast) && !isOutputSettled())) {
            return false;
        }
        if (controlsOutput || reading != null || input.isGone() || currentChunk() <= unwantedThrough) {
            return true;
        }
        long arrived = chunksArrived();
        input.probe(this, (empty, queued) -> unwantedThrough = empty ? arrived : 0);
        return false;
    }

    /** Whether every write that was at the mailbox, and can go out without time passing, has gone. */
    private boolean isOutputSettled() {
        if (mode == OutputMode.QUEUEING || writing != null || outputProbesLeft == 0 || output.isGone()) {
            return true;
        }
        output.probe(
                this, (empty, queued) -> outputProbesLeft = empty ? 0 : Math.min(outputProbesLeft - 1, queued + 1));
        return false;
    }

    private boolean controlsOutput(int key) {
        return OutputMode.isControlledBy(key) && !(reading != null && editor.isLiteral());
    }

    @Override
    protected int onPlainKeys(byte[] chunk, int from) {
        return reading == null || outputKeyWasLast ? from : editor.takePlain(chunk, from, line.echo());
    }

    @Override
    protected void onKey(int key) {
        if (input == null) {
            return;
        }
        outputKeyWasLast = controlsOutput(key);
        outputProbesLeft = UNCOUNTED;
        if (outputKeyWasLast) {
            changeMode(key);
        } else if (key == CONTROL_C && !(reading != null && editor.isLiteral())) {
            endRead(Status.OK, ByteString.emptyByteString());
            if (config.abort != null) {
                config.abort.post(asCaller());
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
        remark("has output in " + mode.name().toLowerCase(Locale.ROOT) + " mode");
        line.stop(mode == OutputMode.QUEUEING);
        carryOn();
    }

    private void endRead(Status status, ByteString message) {
        InHand request = reading;
        if (request != null) {
            reading = null;
            unwantedThrough = 0;
            request.segment().write(HandlerRequest.CONTENT, message);
            complete(request, status, message.size());
            carryOn();
        }
    }

    @Override
    protected void onLineLost(int unitStatus) {
        lineLost = true;
        mode = OutputMode.NORMAL;
        line.stop(false);
        endRead(Status.IO, ByteString.emptyByteString());
        carryOn();
    }

    @Override
    protected void onDriverCall(Request request) {
        refuseKind(request);
    }

    @Override
    protected boolean isReading() {
        return reading != null;
    }

    @Override
    protected boolean hasOutput() {
        if (writing != null || mode == OutputMode.QUEUEING || deletions > 0) {
            return true;
        }
        boolean empty = foundOutputEmpty;
        foundOutputEmpty = false;
        if (!empty) {
            output.probe(this, (none, queued) -> foundOutputEmpty = none);
        }
        return !empty;
    }

    @Override
    protected void windDown(Runnable done) {
        List<Intake> intakes = input == null ? List.of(output) : List.of(input, output);
        List<String> names =
                input == null ? List.of(config.outputMailbox) : List.of(config.inputMailbox, config.outputMailbox);
        callAll(intakes.stream().map(Intake::seal).toList(), left -> {
            flushRequests();
            for (int i = 0; i < left.size(); i++) {
                for (Message message : left.get(i).isOk() ? left.get(i).get() : List.<Message>of()) {
                    InHand request = take(message, intakes.get(i) == output);
                    if (request != null) {
                        complete(request, Status.EXIST, 0);
                    }
                }
            }
            callAll(names.stream().map(home.root()::uncatalog).toList(), uncatalogued -> done.run());
        });
    }

    @Override
    protected void flushRequests() {
        endRead(Status.EXIST, ByteString.emptyByteString());
        if (writing != null) {
            complete(writing, Status.EXIST, 0);
            writing = null;
        }
    }

    @Override
    protected ObjectState inspect() {
        int baud = config.line.baud() == 0 ? 9600 : config.line.baud();
        return state(
                List.of(), "driver", "handler", "baud", baud, "output", mode, "halted", deletions > 0 ? "yes" : "no");
    }
}
