package dev.rmx.vms.internal;

import dev.rmx.devices.internal.Encoding;
import dev.rmx.terminal.internal.KeyHandler;
import dev.rmx.terminal.internal.TerminalContext;
import dev.rmx.vms.AstTrigger;
import dev.rmx.vms.Characteristic;
import dev.rmx.vms.TerminalMessage;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.internal.core.Ascii;
import dev.rmx.vms.internal.core.KeyWatch;
import dev.rmx.vms.internal.core.LineReader;

/** Sorts keys as they arrive: some act at once, and the rest go to the read in hand or to the type-ahead. */
final class Keyboard implements KeyHandler {
    private final TerminalContext<?> terminal;
    private final RequestRunner runner;
    private final Assignments channels;
    private final LineModes modes;

    Keyboard(TerminalContext<?> terminal, RequestRunner runner, Assignments channels, LineModes modes) {
        this.terminal = terminal;
        this.runner = runner;
        this.channels = channels;
        this.modes = modes;
    }

    @Override
    public boolean isReading() {
        return runner.takesKeys();
    }

    @Override
    public int onPlainKeys(byte[] chunk, int from) {
        if (modes.isHangingUp()) {
            return from;
        } else if (runner.takesKeys()) {
            return runner.takePlain(chunk, from);
        }
        int end = keepsKeys() ? modes.typeAhead.addPlain(chunk, from) : from;
        if (end > from) {
            noteUnsolicited();
        }
        return end;
    }

    @Override
    public void onKey(int typed) {
        take(received(typed));
    }

    @Override
    public boolean hasRoomFor(int typed) {
        return runner.takesKeys() || !keepsKeys() || modes.isHangingUp() || modes.typeAhead.hasRoom();
    }

    /** An out-of-band key that is also data must keep its place among the data, unless it empties the type-ahead. */
    @Override
    public boolean actsAtOnce(int typed) {
        int key = received(typed);
        KeyWatch watch = channels.watch();
        return key < ' '
                && (isDriversOwn(key) || (watch.isOutOfBand(key) && (watch.aborts(key) || !watch.includes(key))));
    }

    private int received(int typed) {
        boolean eightBit = modes.has(Characteristic.EIGHTBIT) || modes.setup.encoding == Encoding.UTF_8;
        return eightBit && !modes.checksParity() ? typed : typed & 0x7F;
    }

    @Override
    public void onParityError(int key) {
        take(key | LineReader.BAD_PARITY);
    }

    private void take(int key) {
        if (modes.isHangingUp() || (key < ' ' && isTakenOutOfBand(key))) {
            return;
        } else if (isDriversOwn(key)) {
            obey(key);
        } else if (runner.takesKeys()) {
            runner.take(key);
        } else if (keepsKeys()) {
            keep(key);
        }
        runner.carryOn();
    }

    private boolean isTakenOutOfBand(int key) {
        KeyWatch watch = channels.watch();
        if (!watch.isOutOfBand(key)) {
            return false;
        }
        if (watch.aborts(key)) {
            runner.abort(VmsStatus.CONTROLC);
        }
        channels.strike(new DriverNotice.Struck(key, null, watch.aborts(key) ? VmsStatus.CONTROLC : null));
        // An abort frees the queue, and the next read begins before the key goes on to it.
        runner.carryOn();
        return !watch.includes(key);
    }

    private boolean isDriversOwn(int key) {
        return switch (key) {
            case Ascii.CTRL_S, Ascii.CTRL_Q -> modes.has(Characteristic.TTSYNC);
            case Ascii.CTRL_C, Ascii.CTRL_Y, Ascii.CTRL_O -> !modes.has(Characteristic.PASTHRU);
            case Ascii.CTRL_X -> !modes.has(Characteristic.PASTHRU) && !runner.readsCtrlX();
            default -> false;
        };
    }

    private void obey(int key) {
        switch (key) {
            case Ascii.CTRL_S, Ascii.CTRL_Q -> terminal.line().stop(key == Ascii.CTRL_S);
            case Ascii.CTRL_C, Ascii.CTRL_Y -> interrupt(key);
            case Ascii.CTRL_O -> runner.flipDiscarding();
            case Ascii.CTRL_X -> runner.purge();
            default -> throw new IllegalArgumentException("key " + key + " is not the driver's own");
        }
    }

    private void interrupt(int key) {
        boolean cancels = key == Ascii.CTRL_C && channels.watch().ctrlC();
        VmsStatus status = cancels ? VmsStatus.CONTROLC : VmsStatus.CONTROLY;
        runner.abort(status);
        modes.echo.newLine();
        modes.echo.announce(cancels ? "*CANCEL*" : "*INTERRUPT*");
        channels.strike(new DriverNotice.Struck(
                key, cancels ? AstTrigger.Interrupt.CTRL_C : AstTrigger.Interrupt.CTRL_Y, status));
    }

    private boolean keepsKeys() {
        return runner.hasRead() || !modes.has(Characteristic.NOTYPEAHD);
    }

    private void keep(int key) {
        switch (modes.typeAhead.add(key)) {
            case BELL -> terminal.line().heldEcho().add(Ascii.BEL);
            case STOP -> terminal.line().echo().add(Ascii.CTRL_S);
            case NONE -> {}
        }
        noteUnsolicited();
        if (key == Ascii.CR && channels.size() == 0 && !modes.has(Characteristic.SECURE)) {
            askForLogin(modes.setup);
        }
    }

    private void askForLogin(VmsSetup setup) {
        terminal.events().remark("asks for a login");
        if (setup.autoChar != 0) {
            terminal.line().heldEcho().add(setup.autoChar);
        }
        if (setup.jobController != null) {
            channels.post(TerminalMessage.UNSOLICITED, setup.jobController);
        }
    }

    private void noteUnsolicited() {
        if (!runner.hasRead() && !modes.has(Characteristic.MBXDSABL)) {
            channels.unsolicited();
        }
    }
}
