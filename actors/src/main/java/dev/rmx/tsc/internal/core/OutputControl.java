package dev.rmx.tsc.internal.core;

import dev.rmx.devices.LineSettings;
import dev.rmx.terminal.internal.LinePort;

/** Applies the output mode and the baud rate to the line. */
final class OutputControl {
    final OutputGate gate = new OutputGate();

    private final LinePort line;
    private final Modes modes;
    private final PendingOutput output;
    private int pace;

    OutputControl(LinePort line, Modes modes, PendingOutput output) {
        this.line = line;
        this.modes = modes;
        this.output = output;
        this.pace = modes.pace();
    }

    void obey(KeyFunction function) {
        gate.obey(function, modes.get(Mode.SCROLL_LINES));
        if (gate.isDiscarding()) {
            output.discard();
        }
        output.charge(gate);
        holdOrRelease();
    }

    void updatePace() {
        if (modes.pace() != pace) {
            pace = modes.pace();
            line.configure(LineSettings.UNPACED.withBaud(pace));
        }
    }

    void holdOrRelease() {
        line.stop(gate.isStopped() || modes.isSearching());
    }
}
