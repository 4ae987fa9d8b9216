package dev.rmx.devices.internal;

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
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The device actor under every terminal. It paces and frames what goes out, and lets input through only as fast as the
 * terminal takes it and its echo leaves, so neither a flood of keys nor a far end that never reads can fill the heap.
 */
public final class LineActor extends ExtensibleBehavior<LineCommand> implements Transmitter.Wire {
    /** A terminal reports {@link LineCommand.Consumed} at least this often, in bytes. */
    public static final int CREDIT = 2048;

    private static final int INPUT_WINDOW = 2 * CREDIT;
    private static final int ECHO_LIMIT = 16 * 1024;
    private static final Logger LOG = LoggerFactory.getLogger(LineActor.class);

    private final ActorContext<LineCommand> context;
    private final Device device;
    private final Consumer<LineEvent> terminal;
    private final Consumer<ByteString> tap;
    private final Transmitter transmitter;

    /** The device's input and signals that wait for the window. */
    private final ArrayDeque<LineEvent.Input> inbound = new ArrayDeque<>(2);

    private LineSettings settings = LineSettings.UNPACED;
    private long unconsumed;
    private boolean deviceWaits;
    private boolean ended;
    private boolean lost;
    private int awaitingEmpty;

    /**
     * @param terminal tells the terminal actor
     * @param tap sees each chunk as it leaves
     */
    public static Behavior<LineCommand> create(Device device, Consumer<LineEvent> terminal, Consumer<ByteString> tap) {
        return Behaviors.setup(context -> new LineActor(context, device, terminal, tap));
    }

    private LineActor(
            ActorContext<LineCommand> context, Device device, Consumer<LineEvent> terminal, Consumer<ByteString> tap) {
        this.context = context;
        this.device = device;
        this.terminal = terminal;
        this.tap = tap;
        this.transmitter = new Transmitter(this, SchedulerClock.of(context.getSystem()));
    }

    @Override
    public Behavior<LineCommand> receive(TypedActorContext<LineCommand> ignored, LineCommand command) {
        try {
            if (!fromTerminal(command)) {
                fromDevice(command);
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
        return Behaviors.same();
    }

    @Override
    public Behavior<LineCommand> receiveSignal(TypedActorContext<LineCommand> ignored, Signal signal) {
        if (signal instanceof PostStop) {
            device.close();
        }
        return Behaviors.same();
    }

    private boolean fromTerminal(LineCommand command) {
        if (command instanceof LineCommand.Echo echo) {
            // While stopped, input must keep flowing for the key that resumes, so excess echo is dropped instead.
            if (!(echo.held() && transmitter.isStopped() && transmitter.echoBacklog() > ECHO_LIMIT)) {
                transmitter.add(echo.held() ? Transmitter.Kind.HELD_ECHO : Transmitter.Kind.ECHO, echo.bytes());
            }
        } else if (command instanceof LineCommand.Output output) {
            transmitter.add(Transmitter.Kind.OUTPUT, output.bytes());
        } else if (command instanceof LineCommand.Consumed consumed) {
            unconsumed -= consumed.bytes();
        } else if (command instanceof LineCommand.Sync) {
            terminal.accept(new LineEvent.Synced());
        } else if (command instanceof LineCommand.Loop) {
            terminal.accept(new LineEvent.Looped());
        } else if (command instanceof LineCommand.Stop stop) {
            transmitter.stop(stop.stopped());
        } else if (command instanceof LineCommand.Discard) {
            transmitter.discard();
        } else if (command instanceof LineCommand.AwaitEmpty) {
            awaitingEmpty++;
        } else if (command instanceof LineCommand.Open) {
            device.open(new DevicePort(context.getSelf()));
        } else if (command instanceof LineCommand.Configure configure) {
            // Hardware paces and checks parity itself, but bit 7 of a seven-bit character is still ours to clear.
            settings = device.isHardware()
                    ? new LineSettings(0, configure.settings().dataBits(), Parity.NONE)
                    : configure.settings();
            transmitter.setBaud(settings.baud());
            device.configure(configure.settings());
        } else if (command instanceof LineCommand.Signal signal) {
            device.signal(signal.dtr(), signal.rts());
        } else if (command instanceof LineCommand.Type type) {
            if (!ended) {
                deliver(type.bytes());
            }
        } else {
            return false;
        }
        return true;
    }

    private void fromDevice(LineCommand command) {
        if (command instanceof LineCommand.Tick) {
            transmitter.tick();
        } else if (command instanceof LineCommand.Drained) {
            transmitter.drained();
        } else if (command instanceof LineCommand.HangUp hangUp) {
            hangUp(hangUp.unitStatus());
        } else if (command instanceof LineCommand.EndOfInput) {
            inbound.add(new LineEvent.Exhausted());
        } else if (command instanceof LineCommand.End) {
            end(LineEvent.Lost.HUNG_UP);
        } else if (command instanceof LineCommand.Receive receive && !ended) {
            inbound.add(new LineEvent.Received(receive.bytes()));
            deviceWaits = true;
        } else if (command instanceof LineCommand.Signals signals && !ended) {
            inbound.add(signals.signals());
        }
    }

    private void hangUp(int unitStatus) {
        end(unitStatus);
        lost = true;
        transmitter.lose();
    }

    private void end(int unitStatus) {
        if (!ended) {
            ended = true;
            inbound.add(new LineEvent.Signals(false, false, false));
            inbound.add(new LineEvent.Lost(unitStatus));
        }
    }

    private void forwardInput() {
        LineEvent.Input next;
        while ((next = inbound.peek()) != null) {
            if (!(next instanceof LineEvent.Received received)) {
                terminal.accept(inbound.remove());
            } else if (!hasRoom()) {
                return;
            } else {
                inbound.remove();
                ByteString bytes = received.bytes();
                if (bytes.size() > CREDIT) {
                    inbound.push(new LineEvent.Received(bytes.drop(CREDIT)));
                    bytes = bytes.take(CREDIT);
                }
                deliver(bytes);
            }
        }
        if (deviceWaits && !ended) {
            deviceWaits = false;
            device.readyForInput();
        }
    }

    private boolean hasRoom() {
        long echoLimit = transmitter.isStopped() ? 64L * ECHO_LIMIT : ECHO_LIMIT;
        return unconsumed < INPUT_WINDOW && (lost || transmitter.echoBacklog() <= echoLimit);
    }

    private void deliver(ByteString bytes) {
        unconsumed += bytes.size();
        Framing.decode(bytes, settings, terminal);
    }

    @Override
    public boolean transmit(ByteString bytes) {
        ByteString framed = Framing.encode(bytes, settings);
        tap.accept(framed);
        return device.transmit(framed);
    }

    @Override
    public void sent(int count, boolean missing) {
        terminal.accept(new LineEvent.Sent(count, missing));
    }

    @Override
    public void wakeIn(long nanos) {
        context.scheduleOnce(Duration.ofNanos(nanos), context.getSelf(), new LineCommand.Tick());
    }

    private record DevicePort(ActorRef<LineCommand> line) implements Device.Port {
        @Override
        public void received(ByteString bytes) {
            line.tell(new LineCommand.Receive(bytes));
        }

        @Override
        public void drained() {
            line.tell(new LineCommand.Drained());
        }

        @Override
        public void signals(boolean carrier, boolean dataSetReady, boolean ring) {
            line.tell(new LineCommand.Signals(new LineEvent.Signals(carrier, dataSetReady, ring)));
        }

        @Override
        public void endOfInput() {
            line.tell(new LineCommand.EndOfInput());
        }

        @Override
        public void hangUp() {
            line.tell(new LineCommand.HangUp(LineEvent.Lost.HUNG_UP));
        }
    }
}
