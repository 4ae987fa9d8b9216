package dev.rmx.handler.internal.core;

/** What becomes of output requests, and the keys that change it. */
public enum OutputMode {
    NORMAL,
    QUEUEING,
    SUPPRESSION;

    private static final int CONTROL_O = 0x0F;
    private static final int CONTROL_Q = 0x11;
    private static final int CONTROL_S = 0x13;

    public static boolean isControlledBy(int key) {
        return key == CONTROL_S || key == CONTROL_Q || key == CONTROL_O;
    }

    public OutputMode after(int key) {
        return switch (this) {
            case NORMAL -> key == CONTROL_S ? QUEUEING : key == CONTROL_O ? SUPPRESSION : this;
            case QUEUEING -> key == CONTROL_Q ? NORMAL : this;
            case SUPPRESSION -> key == CONTROL_S ? QUEUEING : key == CONTROL_O ? NORMAL : this;
        };
    }
}
