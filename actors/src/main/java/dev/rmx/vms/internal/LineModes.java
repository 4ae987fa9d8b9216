package dev.rmx.vms.internal;

import dev.rmx.devices.Parity;
import dev.rmx.terminal.internal.LinePort;
import dev.rmx.vms.Characteristic;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.ModemSignal;
import dev.rmx.vms.TerminalMode;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.internal.core.Carriage;
import dev.rmx.vms.internal.core.Echo;
import dev.rmx.vms.internal.core.Modem;
import dev.rmx.vms.internal.core.TypeAhead;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/** A local terminal's mode, and the parts that follow it. It carries out the requests that neither read nor write. */
final class LineModes {
    private static final int USUAL_ALARM = 8;

    final VmsSetup setup;
    final TypeAhead typeAhead = new TypeAhead();
    final Echo echo;
    final Modem modem;
    private final LinePort line;
    private TerminalMode mode;

    LineModes(VmsSetup setup, LinePort line, Modem.Listener listener) {
        this.setup = setup;
        this.line = line;
        mode = setup.mode;
        echo = new Echo(new Carriage(style()), line::heldEcho);
        modem = new Modem(listener, setup.dialType, setup.scanPeriod);
        setMode(mode);
    }

    TerminalMode mode() {
        return mode;
    }

    boolean has(Characteristic characteristic) {
        return mode.has(characteristic);
    }

    boolean checksParity() {
        return setup.parity != Parity.NONE;
    }

    boolean isHangingUp() {
        return modem.state() == Modem.State.HANGING_UP;
    }

    IoStatusBlock perform(Operation operation) {
        if (operation instanceof Operation.ChangeMode change) {
            setMode(change.applyTo(mode));
        } else if (operation instanceof Operation.SetModem signals) {
            modem.drive(signals.dtr(), signals.rts());
        } else if (operation instanceof Operation.HangUp) {
            modem.hangUp();
        } else if (operation instanceof Operation.SenseMode) {
            return StatusBlocks.of(sense());
        }
        return StatusBlocks.of(VmsStatus.NORMAL);
    }

    void resize(int columns, int rows) {
        int width = Math.min(columns, Operation.ChangeMode.WIDEST);
        setMode(new TerminalMode(
                mode.characteristics(), width, Math.min(rows, Operation.ChangeMode.LONGEST_PAGE), mode.baud()));
    }

    private void setMode(TerminalMode next) {
        if (next.baud() != mode.baud()) {
            line.configure(setup.line(next.baud()));
        }
        mode = next;
        echo.carriage().setStyle(style());
        boolean alternate = has(Characteristic.ALTYPEAHD);
        typeAhead.configure(
                alternate ? setup.alternateTypeAhead : setup.typeAhead,
                alternate ? setup.alternateAlarm : USUAL_ALARM,
                has(Characteristic.HOSTSYNC));
        if (!has(Characteristic.TTSYNC)) {
            line.stop(false);
        }
        modem.enable(has(Characteristic.MODEM));
    }

    private Carriage.Style style() {
        return new Carriage.Style(
                mode.width(),
                mode.page(),
                setup.encoding,
                !has(Characteristic.PASTHRU),
                has(Characteristic.WRAP),
                has(Characteristic.LOWER),
                has(Characteristic.MECHTAB),
                has(Characteristic.EIGHTBIT),
                has(Characteristic.FALLBACK));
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
}
