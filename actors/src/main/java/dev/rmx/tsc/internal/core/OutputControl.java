package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.LineSettings;
import dev.rmx.terminal.internal.LinePort;

/** Applies the output mode and the baud rate to the line. */
final class OutputControl {
    final OutputGate gate = new OutputGate();

    private final LinePort line;
    private final Modes modes;
    private final PendingOutput output;
    private final Echo echo;
    private final ByteString scrollPrompt;
    private boolean prompted;
    private int pace;

    OutputControl(Echo echo, PendingOutput output, ByteString scrollPrompt) {
        this.echo = echo;
        this.scrollPrompt = scrollPrompt;
        this.line = echo.line();
        this.modes = echo.terminal();
        this.output = output;
        this.pace = modes.pace();
    }

    void obey(KeyFunction function) {
        prompted = false;
        gate.obey(function, modes.get(Mode.SCROLL_LINES));
        if (gate.isDiscarding()) {
            output.discard();
        }
        output.charge(gate);
        holdOrRelease();
    }

    /** A write has text that the output mode does not let out. */
    void textHeld() {
        if (gate.isScrolling() && !gate.isOpen() && !prompted) {
            prompted = true;
            for (byte each : scrollPrompt.toArrayUnsafe()) {
                echo.send(each & 0xFF);
            }
        }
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
