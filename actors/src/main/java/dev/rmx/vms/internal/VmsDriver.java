package dev.rmx.vms.internal;

import dev.rmx.devices.Device;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.object.Alarm;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.terminal.internal.KeyHandler;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.terminal.internal.TerminalActor;
import dev.rmx.terminal.internal.TerminalContext;
import dev.rmx.terminal.internal.TerminalDriver;
import dev.rmx.vms.Characteristic;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.VmsTerminal;
import dev.rmx.vms.internal.core.Modem;
import java.time.Duration;
import java.util.function.Predicate;

/** A terminal on a line. It joins the keyboard, the runner of requests, the modes and the modem. */
public final class VmsDriver implements TerminalDriver, ChannelService.Listener {
    private final TerminalContext<VmsTerminal> terminal;
    private final ChannelService service;
    private final Assignments channels;
    private final LineModes modes;
    private final RequestRunner runner;
    private final Keyboard keyboard;

    private VmsDriver(TerminalContext<VmsTerminal> terminal, VmsSetup setup) {
        this.terminal = terminal;
        terminal.keys().setOverflow(setup.overflow);
        service = new ChannelService(terminal.actor());
        channels = service.channels;
        modes = new LineModes(setup, terminal.line(), new ModemListener());
        runner = new RequestRunner(terminal, service, modes);
        keyboard = new Keyboard(terminal, runner, channels, modes);
    }

    public static Blueprint<VmsTerminal> plan(Device device, VmsSetup setup) {
        LineSettings line = setup.line(setup.mode.baud());
        return new ObjectPlan<>(
                VmsTerminal::new,
                args -> new TerminalActor<>(args, device, line, terminal -> new VmsDriver(terminal, setup)));
    }

    @Override
    public KeyHandler keyHandler() {
        return keyboard;
    }

    @Override
    public void onCall(Request request) {
        service.serve(request, this);
        runner.carryOn();
    }

    @Override
    public boolean queue(VmsRequest request) {
        boolean served = !modes.isHangingUp() || request.isWrite() || request.operation instanceof Operation.SenseMode;
        if (served) {
            runner.add(request);
        }
        return served;
    }

    @Override
    public void cancel(Predicate<VmsRequest> chosen) {
        runner.cancel(chosen);
    }

    @Override
    public void adjusted(Adjustment adjustment) {
        modes.modem.setInUse(channels.isAllocated());
        if (adjustment instanceof Adjustment.Deassign && channels.size() == 0 && modes.has(Characteristic.HANGUP)) {
            modes.modem.hangUp();
        }
    }

    @Override
    public void onSignals(LineEvent.Signals signals) {
        modes.modem.onSignals(signals);
    }

    @Override
    public void onResized(LineEvent.Resized window) {
        if (modes.setup.followWindow) {
            runner.yieldDisplay();
            modes.resize(window.columns(), window.rows());
        }
    }

    private void endCall() {
        runner.abortAll(VmsStatus.HANGUP);
        channels.hangUp(!modes.has(Characteristic.MBXDSABL));
    }

    @Override
    public void onLineLost(int unitStatus) {
        if (modes.isHangingUp()) {
            runner.abortAll(VmsStatus.HANGUP);
        } else {
            endCall();
        }
        modes.modem.enable(false);
        channels.goOffline();
    }

    @Override
    public boolean hasOutput() {
        return runner.hasOutput();
    }

    @Override
    public void flush() {
        runner.breakOffRead(VmsStatus.DEVOFFLINE);
        service.ledger.finishAll(StatusBlocks.of(VmsStatus.DEVOFFLINE));
        channels.goOffline();
    }

    @Override
    public ObjectState inspect() {
        int baud = modes.mode().baud();
        String output = runner.isDiscarding() ? "discarding" : "normal";
        String line = modes.modem.state().name().replace('_', '-');
        return new Facts()
                .with("driver", "vms")
                .with("baud", baud == 0 ? 9600 : baud)
                .with("duplex", modes.has(Characteristic.HALFDUP) ? "half" : "full")
                .with("channels", channels.size())
                .with("typeahead", modes.typeAhead.size())
                .with("read", runner.readState())
                .with("output", terminal.line().isStopped() ? "stopped" : output)
                .with("line", channels.isOffline() ? "offline" : line)
                .with("dtr", modes.modem.dtr() ? "yes" : "no")
                .with("remote", modes.modem.isRemote() ? "yes" : "no")
                .state(terminal.token(), service.ledger.waiters(VmsRequest::waitsFor));
    }

    private final class ModemListener implements Modem.Listener {
        @Override
        public Alarm after(Duration delay, Runnable action) {
            return terminal.alarms().after(delay, () -> {
                action.run();
                runner.carryOn();
            });
        }

        @Override
        public long nanos() {
            return terminal.job().kernel().clock().nanos();
        }

        @Override
        public void signal(boolean dtr, boolean rts) {
            terminal.line().signal(dtr, rts);
        }

        @Override
        public void hungUp() {
            terminal.events().remark("hangs up");
            endCall();
        }
    }
}
