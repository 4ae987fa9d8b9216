package dev.rmx.vms;

import akka.actor.typed.ActorRef;
import dev.rmx.devices.Device;
import dev.rmx.devices.Parity;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Alarm;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.terminal.internal.LegacyTerminalActor;
import dev.rmx.vms.internal.core.Carriage;
import dev.rmx.vms.internal.core.Echo;
import dev.rmx.vms.internal.core.Modem;
import dev.rmx.vms.internal.core.TypeAhead;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/** A terminal on a line. It keeps the mode, and joins the keyboard, the dispatcher of requests and the modem. */
final class VmsTerminalActor extends LegacyTerminalActor<VmsTerminal> {
    record Plan(Device device, VmsConfig config) implements Blueprint<VmsTerminal> {
        @Override
        public VmsTerminal token(ActorRef<Command> ref, String name) {
            return new VmsTerminal(ref, name);
        }

        @Override
        public LegacyObjectActor<VmsTerminal> create(ObjectArgs<VmsTerminal> birth) {
            return new VmsTerminalActor(birth, device, config);
        }
    }

    private static final int USUAL_ALARM = 8;

    private final VmsConfig config;
    private final TypeAhead typeAhead = new TypeAhead();
    private final Echo echo;
    private final Ledger ledger;
    private final Assignments channels;
    private final Dispatcher dispatcher;
    private final Keyboard keyboard;
    private final Modem modem;
    private TerminalMode mode;

    private VmsTerminalActor(ObjectArgs<VmsTerminal> birth, Device device, VmsConfig config) {
        super(birth, device, config.line(config.mode.baud()));
        this.config = config;
        mode = config.mode;
        Services services = new Services();
        echo = new Echo(new Carriage(mode.style()), line::heldEcho);
        ledger = new Ledger(token, home.kernel(), this::answer);
        channels = new Assignments(this::post);
        dispatcher = new Dispatcher(services, ledger, line, echo, typeAhead, config.parity != Parity.NONE);
        keyboard = new Keyboard(services, dispatcher, channels, typeAhead, line, echo);
        modem = new Modem(services, config.dialType, config.scanPeriod);
        setMode(mode);
    }

    @Override
    protected void onDriverCall(Request request) {
        if (request.call() instanceof DriverCall.Submit submit) {
            submit(request, submit);
        } else if (request.call() instanceof DriverCall<?> call) {
            if (call instanceof DriverCall.Cancel cancel) {
                dispatcher.cancel(cancel);
            } else if (call instanceof DriverCall.Adjust adjust) {
                adjust(adjust.channel(), adjust.adjustment());
            }
            answer(request);
        } else {
            refuseKind(request);
        }
        dispatcher.carryOn();
    }

    private void submit(Request request, DriverCall.Submit submit) {
        Packet packet = ledger.admit(request, submit);
        if (packet == null) {
            return;
        }
        boolean needsNoCall = packet.isWrite() || packet.function() instanceof LineFunction.SenseMode;
        if (channels.isOffline() || (isHangingUp() && !needsNoCall)) {
            ledger.finish(packet, VmsStatus.DEVOFFLINE);
        } else {
            dispatcher.add(packet);
        }
    }

    private void adjust(Token channel, Adjustment adjustment) {
        channels.adjust(channel, adjustment);
        modem.setInUse(channels.isAllocated());
        if (adjustment instanceof Adjustment.Deassign) {
            dispatcher.cancel(new DriverCall.Cancel(token, channel, DriverCall.Cancel.ALL));
            if (channels.size() == 0 && mode.has(Characteristic.HANGUP)) {
                modem.hangUp();
            }
        }
    }

    private void setMode(TerminalMode next) {
        if (next.baud() != mode.baud()) {
            line.configure(config.line(next.baud()));
        }
        mode = next;
        echo.carriage().setStyle(mode.style());
        boolean alternate = mode.has(Characteristic.ALTYPEAHD);
        typeAhead.configure(
                alternate ? config.alternateTypeAhead : config.typeAhead,
                alternate ? config.alternateAlarm : USUAL_ALARM,
                mode.has(Characteristic.HOSTSYNC));
        if (!mode.has(Characteristic.TTSYNC)) {
            line.stop(false);
        }
        modem.enable(mode.has(Characteristic.MODEM));
    }

    @Override
    protected int onPlainKeys(byte[] chunk, int from) {
        return isHangingUp() ? from : keyboard.takePlain(chunk, from);
    }

    @Override
    protected void onKey(int typed) {
        arrive(mode.has(Characteristic.EIGHTBIT) && config.parity == Parity.NONE ? typed : typed & 0x7F);
    }

    @Override
    protected void onParityError(int key) {
        arrive(key | LineReader.BAD_PARITY);
    }

    private void arrive(int key) {
        if (!isHangingUp()) {
            keyboard.take(key);
        }
    }

    private void post(TerminalMessage message, Mailbox mailbox) {
        message.sendTo(mailbox, home.job(), token).post(asCaller());
    }

    @Override
    protected void onSignals(LineEvent.Signals signals) {
        modem.onSignals(signals);
    }

    private boolean isHangingUp() {
        return modem.state() == Modem.State.HANGING_UP;
    }

    private void endCall() {
        dispatcher.abortAll(VmsStatus.HANGUP);
        channels.hangUp(!mode.has(Characteristic.MBXDSABL));
    }

    @Override
    protected void onLineLost(int unitStatus) {
        if (isHangingUp()) {
            dispatcher.abortAll(VmsStatus.HANGUP);
        } else {
            endCall();
        }
        modem.enable(false);
        channels.goOffline();
    }

    @Override
    protected boolean isReading() {
        return dispatcher.takesKeys();
    }

    @Override
    protected boolean hasOutput() {
        return dispatcher.hasOutput();
    }

    @Override
    protected void flushRequests() {
        dispatcher.breakOffRead(VmsStatus.DEVOFFLINE);
        ledger.finishAll(VmsStatus.DEVOFFLINE);
        channels.goOffline();
    }

    @Override
    protected ObjectState inspect() {
        return state(
                ledger.waiters(),
                "driver",
                "vms",
                "baud",
                mode.baud() == 0 ? 9600 : mode.baud(),
                "duplex",
                mode.has(Characteristic.HALFDUP) ? "half" : "full",
                "channels",
                channels.size(),
                "typeahead",
                typeAhead.size(),
                "read",
                dispatcher.readState(),
                "output",
                line.isStopped() ? "stopped" : dispatcher.isDiscarding() ? "discarding" : "normal",
                "line",
                channels.isOffline() ? "offline" : modem.state().name().replace('_', '-'),
                "dtr",
                modem.dtr() ? "yes" : "no",
                "remote",
                modem.isRemote() ? "yes" : "no");
    }

    private IoStatusBlock.Sensed sense() {
        Set<Characteristic> characteristics = new HashSet<>(mode.characteristics());
        if (modem.isRemote()) {
            characteristics.add(Characteristic.REMOTE);
        }
        Set<ModemSignal> signals = EnumSet.allOf(ModemSignal.class);
        signals.removeIf(signal -> !switch (signal) {
            case DTR -> modem.dtr();
            case RTS -> modem.rts();
            case CARRIER -> modem.signals().carrier();
            case DSR -> modem.signals().dataSetReady();
            case RING -> modem.signals().ring();
        });
        return new IoStatusBlock.Sensed(
                new TerminalMode(characteristics, mode.width(), mode.page(), mode.baud()), typeAhead.size(), signals);
    }

    private final class Services implements Dispatcher.Host, Keyboard.Host, Modem.Host {
        @Override
        public TerminalMode mode() {
            return mode;
        }

        @Override
        public Alarm after(Duration delay, Runnable action) {
            return VmsTerminalActor.this.after(delay, () -> {
                action.run();
                dispatcher.carryOn();
            });
        }

        @Override
        public IoStatusBlock perform(IoFunction function) {
            if (function instanceof SetMode change) {
                setMode(change.applyTo(mode));
            } else if (function instanceof LineFunction.SetModem signals) {
                modem.drive(signals.dtr(), signals.rts());
            } else if (function instanceof LineFunction.HangUp) {
                modem.hangUp();
            } else {
                return IoStatusBlock.of(sense());
            }
            return IoStatusBlock.of(VmsStatus.NORMAL);
        }

        @Override
        public void readBegins() {
            channels.rearmUnsolicited();
        }

        @Override
        public void askForLogin() {
            remark("asks for a login");
            if (config.autoChar != 0) {
                line.heldEcho().add(config.autoChar);
            }
            if (config.jobController != null) {
                post(TerminalMessage.UNSOLICITED, config.jobController);
            }
        }

        @Override
        public long nanos() {
            return home.kernel().clock().nanos();
        }

        @Override
        public void signal(boolean dtr, boolean rts) {
            line.signal(dtr, rts);
        }

        @Override
        public void hungUp() {
            remark("hangs up");
            endCall();
        }
    }
}
