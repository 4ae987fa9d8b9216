package dev.rmx.vms;

/** Which keys have ASTs. The three masks have a bit for each control key. */
record KeyWatch(boolean ctrlC, int outOfBand, int included, int aborting) {
    static final KeyWatch NONE = new KeyWatch(false, 0, 0, 0);
    static final KeyWatch CTRL_C = new KeyWatch(true, 0, 0, 0);

    static KeyWatch of(AstTrigger.OutOfBand trigger) {
        int mask = 0;
        for (byte key : trigger.keys().toArrayUnsafe()) {
            mask |= 1 << key;
        }
        return new KeyWatch(false, mask, trigger.include() ? mask : 0, trigger.abort() ? mask : 0);
    }

    KeyWatch plus(KeyWatch other) {
        return new KeyWatch(
                ctrlC || other.ctrlC,
                outOfBand | other.outOfBand,
                included | other.included,
                aborting | other.aborting);
    }

    KeyWatch withoutCtrlC() {
        return new KeyWatch(false, outOfBand, included, aborting);
    }

    boolean isOutOfBand(int key) {
        return (outOfBand >>> key & 1) == 1;
    }

    boolean includes(int key) {
        return (included >>> key & 1) == 1;
    }

    boolean aborts(int key) {
        return (aborting >>> key & 1) == 1;
    }
}
