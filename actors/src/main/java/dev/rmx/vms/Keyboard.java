package dev.rmx.vms;

import dev.rmx.terminal.internal.LinePort;
import dev.rmx.vms.internal.core.Ascii;
import dev.rmx.vms.internal.core.Echo;
import dev.rmx.vms.internal.core.TypeAhead;

/** Sorts keys as they arrive: some act at once, and the rest go to the read in hand or to the type-ahead. */
final class Keyboard {
    /** What the keyboard needs of its terminal. */
    interface Host {
        TerminalMode mode();

        void askForLogin();
    }

    private final Host host;
    private final Dispatcher dispatcher;
    private final Assignments channels;
    private final TypeAhead typeAhead;
    private final LinePort line;
    private final Echo echo;

    Keyboard(Host host, Dispatcher dispatcher, Assignments channels, TypeAhead typeAhead, LinePort line, Echo echo) {
        this.host = host;
        this.dispatcher = dispatcher;
        this.channels = channels;
        this.typeAhead = typeAhead;
        this.line = line;
        this.echo = echo;
    }

    /** Takes a run of keys that end no read and need no warning, and returns where it stopped. */
    int takePlain(byte[] chunk, int from) {
        if (dispatcher.takesKeys()) {
            return dispatcher.takePlain(chunk, from);
        }
        int end = keepsKeys() ? typeAhead.addPlain(chunk, from) : from;
        if (end > from) {
            noteUnsolicited();
        }
        return end;
    }

    void take(int key) {
        if (key >= ' ' || !(isTakenOutOfBand(key) || controlsFlow(key) || actsAtOnce(key))) {
            if (dispatcher.takesKeys()) {
                dispatcher.take(key);
            } else if (keepsKeys()) {
                keep(key);
            }
        }
        dispatcher.carryOn();
    }

    private boolean isTakenOutOfBand(int key) {
        KeyWatch watch = channels.watch();
        if (!watch.isOutOfBand(key)) {
            return false;
        }
        if (watch.aborts(key)) {
            dispatcher.abort(VmsStatus.CONTROLC);
        }
        channels.strike(new DriverNotice.Struck(key, null, watch.aborts(key) ? VmsStatus.CONTROLC : null));
        // An abort frees the queue, and the next read begins before the key goes on to it.
        dispatcher.carryOn();
        return !watch.includes(key);
    }

    private boolean controlsFlow(int key) {
        boolean controls = (key == Ascii.CTRL_S || key == Ascii.CTRL_Q) && has(Characteristic.TTSYNC);
        if (controls) {
            line.stop(key == Ascii.CTRL_S);
        }
        return controls;
    }

    private boolean actsAtOnce(int key) {
        if (has(Characteristic.PASTHRU)) {
            return false;
        }
        switch (key) {
            case Ascii.CTRL_C, Ascii.CTRL_Y -> interrupt(key);
            case Ascii.CTRL_O -> dispatcher.flipDiscarding();
            default -> {
                return key == Ascii.CTRL_X && dispatcher.purge();
            }
        }
        return true;
    }

    private void interrupt(int key) {
        boolean cancels = key == Ascii.CTRL_C && channels.watch().ctrlC();
        VmsStatus status = cancels ? VmsStatus.CONTROLC : VmsStatus.CONTROLY;
        dispatcher.abort(status);
        echo.newLine();
        echo.announce(cancels ? "*CANCEL*" : "*INTERRUPT*");
        channels.strike(new DriverNotice.Struck(
                key, cancels ? AstTrigger.Interrupt.CTRL_C : AstTrigger.Interrupt.CTRL_Y, status));
    }

    private boolean keepsKeys() {
        return dispatcher.hasRead() || !has(Characteristic.NOTYPEAHD);
    }

    private void keep(int key) {
        switch (typeAhead.add(key)) {
            case BELL -> line.heldEcho().add(Ascii.BEL);
            case STOP -> line.echo().add(Ascii.CTRL_S);
            case NONE -> {}
        }
        noteUnsolicited();
        if (key == Ascii.CR && channels.size() == 0 && !has(Characteristic.SECURE)) {
            host.askForLogin();
        }
    }

    private void noteUnsolicited() {
        if (!dispatcher.hasRead() && !has(Characteristic.MBXDSABL)) {
            channels.unsolicited();
        }
    }

    private boolean has(Characteristic characteristic) {
        return host.mode().has(characteristic);
    }
}
