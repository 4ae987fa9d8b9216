package dev.rmx.terminal.internal;

import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.internal.LineActor;
import dev.rmx.devices.internal.LineCommand;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.live.IdleActors;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.nucleus.internal.object.Reporter;
import dev.rmx.terminal.Terminal;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The actor of every terminal. It has a line, takes keys from it, and leaves the rest to its {@link TerminalDriver}.
 * Requests wait while a key does for the line, which makes a burst of keys one step, however it was cut into chunks.
 */
public final class TerminalActor<T extends Terminal> extends ObjectActor<T> {
    private record FromLine(LineEvent event) implements Notice {}

    /** What a terminal remarks when its line goes. */
    public static final String LINE_LOST = "has lost its line";

    private final LinePort line;
    private final KeyIntake keys;
    private final FarEndCalls farEnd;
    private final TerminalDriver driver;
    private final ArrayDeque<Request> deferred = new ArrayDeque<>(0);
    private @Nullable Reply<T> creation;

    /** Set once the line has been told to close: what to do when its device is released. */
    private @Nullable Runnable afterRelease;

    public TerminalActor(
            ObjectArgs<T> args,
            Device device,
            LineSettings settings,
            Function<TerminalContext<T>, TerminalDriver> newDriver) {
        super(args);
        ActorRef<Command> self = context.getSelf();
        Reporter reporter = events;
        Consumer<ByteString> tap =
                events.observed() ? bytes -> reporter.report(new Event.Sent(args.token(), bytes)) : bytes -> {};
        ActorRef<LineCommand> lineActor =
                context.spawn(LineActor.create(device, event -> send(self, new FromLine(event)), tap), "line");
        line = new LinePort(command -> send(lineActor, command));
        line.configure(settings);
        line.send(new LineCommand.Open());
        keys = new KeyIntake(line, device.isScripted());
        farEnd = new FarEndCalls(line, keys);
        driver = newDriver.apply(new TerminalContext<>(this, line, keys));
    }

    /** A terminal and its line answer each other at every turn, so live they share a thread whenever one is idle. */
    private <M> void send(ActorRef<M> actor, M message) {
        if (job.kernel().lockstep()) {
            actor.tell(message);
        } else {
            IdleActors.tell(actor, message);
        }
    }

    @Override
    protected void onStart(Reply<T> reply) {
        creation = reply.orDeleted();
        line.sync();
        driver.onStart();
    }

    @Override
    protected void onCall(Request request) {
        if (line.isSyncing() || !deferred.isEmpty()) {
            deferred.add(request);
        } else {
            serve(request);
        }
    }

    private void serve(Request request) {
        if (request.call() instanceof Terminal.TerminalCall call) {
            farEnd.serve(call, replies.pending(request, call));
        } else {
            driver.onCall(request);
        }
    }

    @Override
    protected void onNotice(Notice notice) {
        LineEvent event = ((FromLine) notice).event();
        if (afterRelease != null) {
            if (event instanceof LineEvent.Closed) {
                afterRelease.run();
            }
        } else if (event instanceof LineEvent.Sent sent) {
            if (sent.lost()) {
                keys.stopWaiting();
            }
            line.sent(sent);
            driver.onSent();
        } else if (event instanceof LineEvent.Input input) {
            onInput(input);
        } else if (event instanceof LineEvent.CallSynced) {
            farEnd.callSynced();
        } else if (event instanceof LineEvent.Emptied) {
            farEnd.emptied();
        } else if (event instanceof LineEvent.Synced) {
            line.synced();
            if (creation != null) {
                creation.ok(token);
                creation = null;
            }
        }
    }

    private void onInput(LineEvent.Input input) {
        if (input instanceof LineEvent.Received received) {
            if (events.observed()) {
                keys.inTurn(() -> events.report(new Event.Typed(token, received.bytes())));
            }
            keys.add(received);
        } else if (input instanceof LineEvent.ParityError error) {
            keys.add(error, driver.keyHandler());
        } else if (input instanceof LineEvent.EndOfInput) {
            keys.endOfInput();
        } else if (input instanceof LineEvent.Signals signals) {
            keys.inTurn(() -> {
                events.remark(signals.carrier() ? "has carrier" : "has no carrier");
                driver.onSignals(signals);
            });
        } else if (input instanceof LineEvent.Resized window) {
            keys.inTurn(() -> driver.onResized(window));
        } else if (input instanceof LineEvent.Lost lost) {
            keys.inTurn(() -> events.remark(LINE_LOST));
            keys.lineLost(() -> driver.onLineLost(lost.unitStatus()));
        }
    }

    @Override
    protected void afterMessage() {
        if (isLive()) {
            keys.deliver(driver.keyHandler());
            while (!line.isSyncing() && !deferred.isEmpty()) {
                serve(deferred.remove());
                keys.deliver(driver.keyHandler());
            }
            farEnd.advanceDrains(driver);
            keys.acknowledge(driver.keyHandler());
        }
        line.flush();
    }

    @Override
    protected void onStopped(ActorRef<?> actor) {
        driver.onStopped(actor);
    }

    @Override
    protected ObjectState inspect() {
        return driver.inspect();
    }

    @Override
    protected void windDown(Runnable done) {
        driver.windDown(() -> {
            // Callers need not wait for a device that is slow to release.
            flush();
            afterRelease = done;
            line.send(new LineCommand.Close());
        });
    }

    @Override
    protected void flush() {
        deferred.forEach(replies::refuseDeleted);
        deferred.clear();
        driver.flush();
    }
}
