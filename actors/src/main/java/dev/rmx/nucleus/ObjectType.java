package dev.rmx.nucleus;

import java.util.Locale;

/** The kinds of object, with their iRMX type codes. */
public enum ObjectType {
    JOB(1),
    TASK(2),
    MAILBOX(3),
    SEMAPHORE(4),
    REGION(5),
    SEGMENT(6),
    USER(0x100),
    CONNECTION(0x101),
    LOGICAL_DEVICE(0x301),
    /** A terminal or the processor. iRMX has no such object, so the code is from the range it leaves to users. */
    DEVICE(0x8000);

    private final int code;

    ObjectType(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
