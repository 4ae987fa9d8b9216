package dev.rmx.vms.internal.core;

import akka.util.ByteString;

/** Which keys have ASTs. The three masks have a bit for each control key. */
public record KeyWatch(boolean ctrlC, int outOfBand, int included, int aborting) {
    public static final KeyWatch NONE = new KeyWatch(false, 0, 0, 0);
    public static final KeyWatch CTRL_C = new KeyWatch(true, 0, 0, 0);

    public static KeyWatch of(ByteString keys, boolean include, boolean abort) {
        int mask = 0;
        for (byte key : keys.toArrayUnsafe()) {
            mask |= 1 << key;
        }
        return new KeyWatch(false, mask, include ? mask : 0, abort ? mask : 0);
    }

    public KeyWatch plus(KeyWatch other) {
        return new KeyWatch(
                ctrlC || other.ctrlC,
                outOfBand | other.outOfBand,
                included | other.included,
                aborting | other.aborting);
    }

    public KeyWatch withoutCtrlC() {
        return new KeyWatch(false, outOfBand, included, aborting);
    }

    public boolean isOutOfBand(int key) {
        return (outOfBand >>> key & 1) == 1;
    }

    public boolean includes(int key) {
        return (included >>> key & 1) == 1;
    }

    public boolean aborts(int key) {
        return (aborting >>> key & 1) == 1;
    }
}
