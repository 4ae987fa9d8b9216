package dev.rmx.terminal.internal;

import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.internal.LineActor;
import dev.rmx.devices.internal.LineCommand;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.terminal.Terminal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What every driver's terminal does alike: it owns a line, and takes keys from it one at a time.
 *
 * <p>All that one key sets off comes before the next, yet a write completes only by a message from the line. So when
 * output is in flight, the next key waits for a round trip to the line. Requests that arrive meanwhile wait too, which
 * makes a burst of keys one step, however it was cut into chunks.
 */
public abstract class LegacyTerminalActor<T extends Terminal> extends LegacyObjectActor<T> {
    private record FromLine(LineEvent event) implements Notice {}

    /** A place in the input: a far-end call, answered once all that came before has been dealt with. */
    private record Mark(Request request, boolean reached) {}

    /** What a terminal remarks when its line goes. */
    public static final String LINE_LOST = "has lost its line";

    protected final LinePort line;

    private final boolean scripted;
    private final ArrayDeque<Object> input = new ArrayDeque<>(2);
    private final ArrayDeque<Request> deferred = new ArrayDeque<>(0);
    private final List<Request> draining = new ArrayList<>(0);
    private final ArrayDeque<Request> emptying = new ArrayDeque<>(0);

    /** Far-end calls on their way round the line. */
    private final ArrayDeque<Mark> looping = new ArrayDeque<>(0);

    private byte[] keys = {};
    private int nextKey;
    private int consumed;
    private long keysArrived;
    private long currentChunk;
    private boolean syncing;
    private boolean exhausted;
    private @Nullable Request creation;

    protected LegacyTerminalActor(ObjectArgs<T> birth, Device device, LineSettings settings) {
        super(birth);
        ActorRef<Command> self = context.getSelf();
        Observer observer = home.kernel().observer();
        Terminal source = token;
        Consumer<ByteString> tap = observer == null ? bytes -> {} : bytes -> observer.on(new Event.Sent(source, bytes));
        ActorRef<LineCommand> actor =
                context.spawn(LineActor.create(device, event -> self.tell(new FromLine(event)), tap), "line");
        line = new LinePort(actor::tell);
        scripted = device.isScripted();
        line.configure(settings);
        line.send(new LineCommand.Open());
    }

    /** Deals with one key, 0 to 255. */
    protected abstract void onKey(int key);

    /**
     * A fast path: deals with a run of ordinary keys from {@code from}, exactly as {@link #onKey} would, and returns
     * where it stopped. It must start no output and end no request.
     */
    protected int onPlainKeys(byte[] chunk, int from) {
        return from;
    }

    /** False holds this key back; it is offered again after each message. */
    protected boolean isReadyFor(int key) {
        return true;
    }

    /** Whether a read would take a key now. Keys from a pipe wait for that. */
    protected abstract boolean isReading();

    /** Whether any accepted write has not completed. */
    protected abstract boolean hasOutput();

    /** Serves a call of the driver's own. */
    protected abstract void onDriverCall(Request request);

    /** The line has gone for good: every request, now and later, must end with the driver's error. */
    protected abstract void onLineLost(int unitStatus);

    /** Answers every request that the driver holds, as the terminal goes. */
    protected abstract void flushRequests();

    protected void onSignals(LineEvent.Signals signals) {}

    /** Only on a line set to check parity. */
    protected void onParityError(int key) {
        onKey(key);
    }

    protected void onDriverNotice(Notice notice) {}

    /** Counts the chunks of keys that have arrived, so that a driver can tell which came before some moment. */
    protected final long chunksArrived() {
        return keysArrived;
    }

    /** The number, from 1, of the chunk that the next key belongs to. */
    protected final long currentChunk() {
        return currentChunk;
    }

    @Override
    protected void onStart(Request request) {
        creation = request;
        sync();
    }

    @Override
    protected final void onCall(Request request) {
        if (syncing || !deferred.isEmpty()) {
            deferred.add(request);
        } else {
            serveNow(request);
        }
    }

    private void serveNow(Request request) {
        if (!(request.call() instanceof Terminal.TerminalCall call)) {
            onDriverCall(request);
        } else if (call instanceof Terminal.Drain) {
            draining.add(request);
        } else {
            if (call instanceof Terminal.Type type && type.keys().nonEmpty()) {
                line.send(new LineCommand.Type(type.keys()));
            } else if (call instanceof Terminal.Signals s) {
                line.send(new LineCommand.Signals(new LineEvent.Signals(s.carrier(), s.dataSetReady(), s.ring())));
            } else if (call instanceof Terminal.DropLine drop) {
                line.send(new LineCommand.HangUp(drop.unitStatus()));
            }
            loop(new Mark(request, false));
        }
    }

    private void loop(Mark mark) {
        looping.add(mark);
        line.send(new LineCommand.Loop());
    }

    private void sync() {
        syncing = true;
        line.sync();
    }

    @Override
    protected final void onNotice(Notice notice) {
        if (!(notice instanceof FromLine from)) {
            onDriverNotice(notice);
        } else if (from.event() instanceof LineEvent.Input event) {
            keysArrived += event instanceof LineEvent.Received ? 1 : 0;
            input.add(event);
        } else if (from.event() instanceof LineEvent.Sent sent) {
            line.sent(sent);
        } else if (from.event() instanceof LineEvent.Looped) {
            // Once round the line brings the keys in; a second time sees their echo out.
            Mark mark = looping.remove();
            if (mark.reached()) {
                answer(mark.request());
            } else {
                input.add(mark);
            }
        } else if (from.event() instanceof LineEvent.Emptied) {
            answer(emptying.remove());
        } else {
            syncing = false;
            if (creation != null) {
                answer(creation, token);
                creation = null;
            }
        }
    }

    @Override
    protected final void afterMessage() {
        takeInput();
        while (!syncing && !deferred.isEmpty() && isLive()) {
            serveNow(deferred.remove());
            takeInput();
        }
        if (!draining.isEmpty() && !hasOutput()) {
            draining.forEach(request -> line.send(new LineCommand.AwaitEmpty()));
            emptying.addAll(draining);
            draining.clear();
        }
        if (exhausted && !syncing && isReading()) {
            exhausted = false;
            line.send(new LineCommand.End());
        }
        if (consumed >= LineActor.CREDIT) {
            line.send(new LineCommand.Consumed(consumed));
            consumed = 0;
        }
        line.flush();
    }

    private void takeInput() {
        while (!syncing && isLive() && (nextKey < keys.length || !input.isEmpty())) {
            if (line.isUnsettled()) {
                sync();
            } else if (nextKey == keys.length) {
                takeEvent(input.remove());
            } else if ((!scripted || isReading()) && isReadyFor(keys[nextKey] & 0xFF)) {
                int from = nextKey;
                nextKey = onPlainKeys(keys, from);
                if (nextKey == from) {
                    onKey(keys[nextKey++] & 0xFF);
                }
                consumed += nextKey - from;
            } else {
                return;
            }
        }
    }

    private void takeEvent(Object event) {
        if (event instanceof LineEvent.Received received) {
            keys = received.bytes().toArrayUnsafe();
            nextKey = 0;
            currentChunk++;
            if (observed()) {
                report(new Event.Typed(token, received.bytes()));
            }
        } else if (event instanceof Mark mark) {
            loop(new Mark(mark.request(), true));
        } else if (event instanceof LineEvent.Exhausted) {
            exhausted = true;
        } else if (event instanceof LineEvent.ParityError error) {
            consumed++;
            onParityError(error.character());
        } else if (event instanceof LineEvent.Signals signals) {
            remark(signals.carrier() ? "has carrier" : "has no carrier");
            onSignals(signals);
        } else if (event instanceof LineEvent.Lost lost) {
            remark(LINE_LOST);
            onLineLost(lost.unitStatus());
        }
    }

    @Override
    protected final void flush() {
        List<Request> held = new ArrayList<>(deferred);
        held.addAll(draining);
        held.addAll(emptying);
        Stream.concat(
                        looping.stream(),
                        input.stream().filter(Mark.class::isInstance).map(Mark.class::cast))
                .forEach(mark -> held.add(mark.request()));
        if (creation != null) {
            held.add(creation);
        }
        held.forEach(request -> refuse(request, Status.EXIST, "the terminal has been deleted"));
        flushRequests();
    }
}
