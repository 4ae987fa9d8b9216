package dev.rmx.devices.internal;

import akka.actor.Cancellable;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ExtensibleBehavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Signal;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.Parity;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The actor between every terminal and its device. It paces and frames what goes out, and lets input through only as
 * fast as the terminal takes it and its echo leaves, so neither a flood of keys nor a far end that never reads can fill
 * the heap.
 */
public final class LineActor extends ExtensibleBehavior<LineCommand> implements Transmitter.Listener {
    /** A terminal reports {@link LineCommand.Consumed} at least this often, in bytes. */
    public static final int CONSUMED_INTERVAL = 2048;

    private enum Phase {
        OPEN,
        /** The device has been closed, and has not yet been released. */
        CLOSING,
        CLOSED
    }

    private static final int ECHO_LIMIT = 16 * 1024;

    /** While output is stopped, input must keep flowing for the key that resumes it. */
    private static final int ECHO_LIMIT_WHILE_STOPPED = 64 * ECHO_LIMIT;

    private static final Duration RELEASE_LIMIT = Duration.ofSeconds(5);
    private static final Logger LOG = LoggerFactory.getLogger(LineActor.class);

    private final ActorContext<LineCommand> context;
    private final Device device;
    private final Consumer<LineEvent> terminal;
    private final Consumer<ByteString> onTransmit;
    private final Transmitter transmitter;
    private final Receiver receiver;
    private LineSettings settings = LineSettings.UNPACED;
    private Phase phase = Phase.OPEN;
    private int awaitingEmpty;
    private @Nullable Cancellable releaseTimer;

    /**
     * @param terminal tells the terminal actor
     * @param onTransmit sees each chunk as it leaves
     */
    public static Behavior<LineCommand> create(
            Device device, Consumer<LineEvent> terminal, Consumer<ByteString> onTransmit) {
        return Behaviors.setup(context -> new LineActor(context, device, terminal, onTransmit));
    }

    private LineActor(
            ActorContext<LineCommand> context,
            Device device,
            Consumer<LineEvent> terminal,
            Consumer<ByteString> onTransmit) {
        this.context = context;
        this.device = device;
        this.terminal = terminal;
        this.onTransmit = onTransmit;
        this.transmitter = new Transmitter(this, SchedulerClock.of(context.getSystem()));
        this.receiver = new Receiver(device.canHoldBack(), terminal);
    }

    @Override
    public Behavior<LineCommand> receive(TypedActorContext<LineCommand> ignored, LineCommand command) {
        if (phase == Phase.OPEN) {
            whileOpen(command);
        } else if (phase == Phase.CLOSING && command instanceof LineCommand.Released) {
            released();
        }
        return Behaviors.same();
    }

    @Override
    public Behavior<LineCommand> receiveSignal(TypedActorContext<LineCommand> ignored, Signal signal) {
        if (signal instanceof PostStop && phase == Phase.OPEN) {
            device.close();
        }
        return Behaviors.same();
    }

    private void whileOpen(LineCommand command) {
        try {
            if (command instanceof LineCommand.Close) {
                close();
                return;
            } else if (command instanceof LineCommand.CharacterDue) {
                transmitter.characterDue();
            } else if (command instanceof LineCommand.FromTerminal fromTerminal) {
                onTerminal(fromTerminal);
            } else if (command instanceof LineCommand.FromFarEnd fromFarEnd) {
                onFarEnd(fromFarEnd);
            } else {
                throw unexpected(command);
            }
            forwardInput();
        } catch (RuntimeException failure) {
            LOG.error("the device of a line failed", failure);
            hangUp(LineEvent.Lost.FAILED);
            forwardInput();
        }
        for (; awaitingEmpty > 0 && transmitter.isEmpty(); awaitingEmpty--) {
            terminal.accept(new LineEvent.Emptied());
        }
    }

    private void onTerminal(LineCommand.FromTerminal command) {
        if (command instanceof LineCommand.Echo echo) {
            echo(echo);
        } else if (command instanceof LineCommand.Output output) {
            transmitter.add(Transmitter.Kind.OUTPUT, output.bytes());
        } else if (command instanceof LineCommand.Consumed consumed) {
            receiver.consumed(consumed.bytes());
        } else if (command instanceof LineCommand.Sync) {
            terminal.accept(new LineEvent.Synced());
        } else if (command instanceof LineCommand.SyncCall) {
            terminal.accept(new LineEvent.CallSynced());
        } else if (command instanceof LineCommand.Stop stop) {
            transmitter.stop(stop.stopped());
        } else if (command instanceof LineCommand.Discard) {
            transmitter.discard();
        } else if (command instanceof LineCommand.AwaitEmpty) {
            awaitingEmpty++;
        } else if (command instanceof LineCommand.Open) {
            device.open(new DevicePort(context.getSelf(), context.getSystem()));
        } else if (command instanceof LineCommand.Configure configure) {
            configure(configure.settings());
        } else if (command instanceof LineCommand.SetSignals signal) {
            device.signal(signal.dtr(), signal.rts());
        } else if (command instanceof LineCommand.KeysWanted) {
            if (device instanceof ReadsOnDemand source) {
                source.keysWanted();
            }
        } else if (command instanceof LineCommand.ReadPastEnd) {
            receiver.end(LineEvent.Lost.HUNG_UP);
        } else {
            throw unexpected(command);
        }
    }

    private void onFarEnd(LineCommand.FromFarEnd command) {
        if (command instanceof LineCommand.Drained) {
            transmitter.drained();
        } else if (command instanceof LineCommand.Receive receive) {
            receiver.receive(receive.bytes());
        } else if (command instanceof LineCommand.Type type) {
            receiver.type(type.bytes(), settings);
        } else if (command instanceof LineCommand.Signals signals) {
            receiver.report(signals.signals());
        } else if (command instanceof LineCommand.Resize resize) {
            receiver.report(resize.size());
        } else if (command instanceof LineCommand.EndOfInput) {
            receiver.add(new LineEvent.EndOfInput());
        } else if (command instanceof LineCommand.HangUp hangUp) {
            hangUp(hangUp.unitStatus());
        } else {
            throw unexpected(command);
        }
    }

    private static IllegalStateException unexpected(LineCommand command) {
        return new IllegalStateException("an open line does not expect " + command);
    }

    private void echo(LineCommand.Echo echo) {
        // Echo that a stop holds would hold back the key that resumes, so its excess is dropped instead.
        if (!(echo.held() && transmitter.isStopped() && transmitter.echoBacklog() > ECHO_LIMIT)) {
            transmitter.add(echo.held() ? Transmitter.Kind.HELD_ECHO : Transmitter.Kind.ECHO, echo.bytes());
        }
    }

    private void configure(LineSettings chosen) {
        // Hardware paces and checks parity itself, but bit 7 of a seven-bit character is still ours to clear.
        settings = device.isHardware() ? new LineSettings(0, chosen.dataBits(), Parity.NONE) : chosen;
        transmitter.setBaud(settings.baud());
        device.configure(chosen);
    }

    private void hangUp(int unitStatus) {
        receiver.end(unitStatus);
        transmitter.lose();
    }

    private void forwardInput() {
        boolean stopped = transmitter.isStopped();
        boolean echoHasRoom = transmitter.echoBacklog() <= (stopped ? ECHO_LIMIT_WHILE_STOPPED : ECHO_LIMIT);
        if (receiver.forward(settings, echoHasRoom, stopped)) {
            device.readyForInput();
        }
    }

    private void close() {
        phase = Phase.CLOSING;
        try {
            device.close();
            CompletableFuture<?> release = device.whenReleased().toCompletableFuture();
            if (!release.isDone()) {
                ActorRef<LineCommand> self = context.getSelf();
                releaseTimer = context.scheduleOnce(RELEASE_LIMIT, self, new LineCommand.Released());
                release.whenComplete((done, failure) -> self.tell(new LineCommand.Released()));
                return;
            }
        } catch (RuntimeException failure) {
            LOG.error("the device of a line failed to close", failure);
        }
        released();
    }

    private void released() {
        phase = Phase.CLOSED;
        if (releaseTimer != null) {
            releaseTimer.cancel();
        }
        terminal.accept(new LineEvent.Closed());
    }

    @Override
    public boolean transmit(ByteString bytes) {
        ByteString framed = Framing.encode(bytes, settings);
        onTransmit.accept(framed);
        return device.transmit(framed);
    }

    @Override
    public void sent(int count, boolean lost) {
        terminal.accept(new LineEvent.Sent(count, lost));
    }

    @Override
    public void wakeIn(long nanos) {
        context.scheduleOnce(Duration.ofNanos(nanos), context.getSelf(), new LineCommand.CharacterDue());
    }
}
