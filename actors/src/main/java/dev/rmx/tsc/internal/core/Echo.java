package dev.rmx.tsc.internal.core;

import dev.rmx.devices.Parity;
import dev.rmx.terminal.internal.LinePort;

/** Sends the terminal's own bytes, which pass stopped output, and keeps the cursor in step with them. */
record Echo(LinePort line, Modes terminal, Cursor cursor) {
    private static final int BEL = 7;

    /** The byte with bit 7 as the terminal's output parity wants it. */
    static int withParity(int code, Modes terminal) {
        return switch (terminal.get(Mode.OUTPUT_PARITY)) {
            case 0 -> code & 0x7F;
            case 1 -> code | 0x80;
            case 2 -> Parity.EVEN.apply(code);
            case 3 -> Parity.ODD.apply(code);
            default -> code;
        };
    }

    /** Sends a byte whether or not the connection echoes. */
    void send(int code) {
        cursor.follow(terminal.isDefault(Mode.OUTPUT_PARITY) ? code : code & 0x7F);
        line.echo().add(withParity(code, terminal));
    }

    void ring() {
        send(BEL);
    }

    void show(int code, Modes connection) {
        if (!connection.is(Mode.NO_ECHO)) {
            send(code & connection.outputMask());
        }
    }

    void show(String text, Modes connection) {
        for (int i = 0; i < text.length(); i++) {
            show(text.charAt(i), connection);
        }
    }

    /** Shows a run of printable ASCII. */
    void showPlain(byte[] keys, int from, int to, Modes connection) {
        if (!connection.is(Mode.NO_ECHO) && terminal.isDefault(Mode.OUTPUT_PARITY)) {
            cursor.followPlain(keys, from, to);
            line.echo().add(keys, from, to);
        } else {
            for (int i = from; i < to; i++) {
                show(keys[i], connection);
            }
        }
    }
}
