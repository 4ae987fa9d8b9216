package dev.rmx.devices.internal;

import akka.util.ByteString;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.Parity;
import java.util.function.Consumer;

/** Data bits and parity, as a USART would apply them. */
final class Framing {
    private Framing() {}

    static ByteString encode(ByteString bytes, LineSettings settings) {
        if (settings.dataBits() == 8 || (settings.parity() == Parity.NONE && isSevenBit(bytes))) {
            return bytes;
        }
        byte[] framed = bytes.toArray();
        for (int i = 0; i < framed.length; i++) {
            framed[i] = (byte) settings.parity().apply(framed[i] & 0x7F);
        }
        return ByteString.fromArrayUnsafe(framed);
    }

    static void decode(ByteString bytes, boolean mayWait, LineSettings settings, Consumer<LineEvent> terminal) {
        if (settings.dataBits() == 8 || (settings.parity() == Parity.NONE && isSevenBit(bytes))) {
            terminal.accept(new LineEvent.Received(bytes, mayWait));
            return;
        }
        Bytes good = new Bytes();
        for (byte each : bytes.toArrayUnsafe()) {
            if (settings.parity().holds(each)) {
                good.add(each & 0x7F);
            } else {
                if (!good.isEmpty()) {
                    terminal.accept(new LineEvent.Received(good.take(), mayWait));
                }
                terminal.accept(new LineEvent.ParityError(each & 0x7F));
            }
        }
        if (!good.isEmpty()) {
            terminal.accept(new LineEvent.Received(good.take(), mayWait));
        }
    }

    private static boolean isSevenBit(ByteString bytes) {
        int all = 0;
        for (byte each : bytes.toArrayUnsafe()) {
            all |= each;
        }
        return all >= 0;
    }
}
