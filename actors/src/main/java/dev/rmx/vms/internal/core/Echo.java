package dev.rmx.vms.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.vms.internal.core.Carriage.LineEnd;
import java.util.function.Supplier;

/** The driver's own output. It is formatted like a write, except that a row which it fills is ended at once. */
public final class Echo {
    private static final ByteString NEW_LINE = Bytes.of("\r\n");

    private final Carriage carriage;
    private final Supplier<Bytes> sink;

    public Echo(Carriage carriage, Supplier<Bytes> sink) {
        this.carriage = carriage;
        this.sink = sink;
    }

    public Carriage carriage() {
        return carriage;
    }

    void put(int character) {
        carriage.put(character, true, out());
        wrapIfFull();
    }

    void putPlain(byte[] bytes, int from, int to) {
        carriage.putPlain(bytes, from, to, true, out());
        wrapIfFull();
    }

    /** Shows typed text, in which a CR is a new line and an ESC starts no sequence. */
    void typed(ByteString text) {
        byte[] bytes = text.toArrayUnsafe();
        int next = 0;
        while (next < bytes.length) {
            if (bytes[next] == Ascii.CR) {
                newLine();
                next++;
            } else {
                next = carriage.putNext(bytes, next, true, out());
                wrapIfFull();
            }
        }
    }

    void repeat(int character, int times) {
        for (int i = 0; i < times; i++) {
            put(character);
        }
    }

    /** An opening CR LF loses what the driver has just sent of it. */
    void prompt(ByteString text) {
        boolean shortened = carriage.lineEnd() != LineEnd.NONE && text.startsWith(NEW_LINE, 0);
        if (shortened) {
            freshLine();
        }
        if (text.nonEmpty()) {
            carriage.put(shortened ? text.drop(NEW_LINE.size()) : text, true, out());
        }
    }

    /** Keeps echo off the row that a write with carriage control has returned to. */
    void leaveWrittenRow() {
        if (carriage.lineEnd() == LineEnd.RETURN) {
            newLine();
            carriage.setLineEnd(LineEnd.ECHOED);
        }
    }

    /** Sends an ANSI control sequence that leaves the cursor where it is. */
    void control(String parametersAndFinal) {
        out().add("\033[" + parametersAndFinal);
    }

    /** Takes an ANSI terminal's cursor back to where the carriage once was. */
    void returnTo(Carriage earlier) {
        put(Ascii.CR);
        if (carriage.row() > earlier.row()) {
            control(carriage.row() - earlier.row() + "A");
        }
        if (earlier.column() > 0) {
            control(earlier.column() + "C");
        }
        carriage.moveTo(earlier);
    }

    /** A word such as {@code *EXIT*}, and the end of the line. */
    public void announce(String word) {
        carriage.put(Bytes.of(word), false, out());
        newLine();
    }

    public void newLine() {
        carriage.newLine(out());
    }

    /** As {@link #freshLine}, without the CR that a prompt or a record sends after an echoed line end. */
    public void startRowUnlessEchoed() {
        if (carriage.lineEnd() != LineEnd.ECHOED) {
            freshLine();
        }
    }

    public void freshLine() {
        carriage.freshLine(out());
    }

    void wrapIfFull() {
        carriage.wrapIfFull(out());
    }

    private Bytes out() {
        carriage.closeSequence();
        return sink.get();
    }
}
