package dev.rmx.nucleus;

import java.util.List;

/** The iRMX condition codes. {@link #toString} gives the manual's name, such as {@code E$TIME}. */
public enum Status {
    OK(0),
    TIME(1),
    MEM(2),
    BUSY(3),
    LIMIT(4),
    CONTEXT(5),
    EXIST(6),
    STATE(7),
    NOT_CONFIGURED(8),
    FEXIST(0x20),
    FNEXIST(0x21),
    DEVFD(0x22),
    SUPPORT(0x23),
    EMPTY_ENTRY(0x24),
    DIR_END(0x25),
    FACCESS(0x26),
    FTYPE(0x27),
    SHARE(0x28),
    SPACE(0x29),
    IDDR(0x2A),
    IO(0x2B),
    FLUSHING(0x2C),
    ILL_VOL(0x2D),
    DEV_OFFLINE(0x2E),
    IFDR(0x2F),
    IO_UNCLASS(0x50),
    IO_SOFT(0x51),
    IO_HARD(0x52),
    IO_OPRINT(0x53),
    IO_WRPROT(0x54),
    ZERO_DIVIDE(0x8000),
    OVERFLOW(0x8001),
    TYPE(0x8002),
    BOUNDS(0x8003),
    PARAM(0x8004),
    BAD_CALL(0x8005),
    NOUSER(0x8021),
    NOPREFIX(0x8022);

    private static final List<Status> ALL = List.of(values());

    private final int code;

    Status(int code) {
        this.code = code;
    }

    public static Status of(int code) {
        for (Status status : ALL) {
            if (status.code == code) {
                return status;
            }
        }
        throw new IllegalArgumentException("no iRMX condition has the code " + code);
    }

    public int code() {
        return code;
    }

    /** True for a mistake in the program, false for success or a condition of its environment. */
    public boolean isProgrammerError() {
        return code >= 0x8000;
    }

    @Override
    public String toString() {
        return "E$" + name().replace('_', '$');
    }
}
