package dev.rmx.terminal.internal;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;

/**
 * How the iRMX line editors show stored keys. The originals echo a control key as it is, which fills no column or even
 * moves the cursor, so rubbing it out erases the prompt. With UTF-8, where widths must be right, it is shown as ^X.
 */
public final class EchoText {
    private EchoText() {}

    public static void add(Encoding encoding, int key, Bytes echo) {
        if (encoding == Encoding.UTF_8 && ((key < ' ' && key != '\t') || key == 0x7F)) {
            echo.add('^');
            echo.add(key ^ 0x40);
        } else {
            echo.add(key);
        }
    }

    public static Bytes of(Encoding encoding, ByteString keys) {
        Bytes echo = new Bytes();
        for (byte key : keys.toArrayUnsafe()) {
            add(encoding, key & 0xFF, echo);
        }
        return echo;
    }
}
