package dev.rmx.vms.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import java.util.function.Supplier;

/** The driver's own output, formatted like any other. */
public final class Echo {
    private final Carriage carriage;
    private final Supplier<Bytes> sink;

    public Echo(Carriage carriage, Supplier<Bytes> sink) {
        this.carriage = carriage;
        this.sink = sink;
    }

    public Carriage carriage() {
        return carriage;
    }

    public void put(int character) {
        carriage.put(character, true, out());
    }

    public void put(ByteString text) {
        carriage.put(text, true, out());
    }

    public void putPlain(byte[] bytes, int from, int to) {
        carriage.putPlain(bytes, from, to, true, out());
    }

    public void repeat(int character, int times) {
        for (int i = 0; i < times; i++) {
            put(character);
        }
    }

    /** A word such as {@code *EXIT*}, and the end of the line. */
    public void announce(String word) {
        carriage.put(Bytes.of(word), false, out());
        newLine();
    }

    public void newLine() {
        carriage.newLine(out());
    }

    public void freshLine() {
        carriage.freshLine(out());
    }

    private Bytes out() {
        carriage.closeSequence();
        return sink.get();
    }
}
