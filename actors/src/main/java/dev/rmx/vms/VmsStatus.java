package dev.rmx.vms;

/** The OpenVMS condition values. {@link #toString} gives the full name, such as {@code SS$_NORMAL}. */
public enum VmsStatus {
    NORMAL(1),
    BADPARAM(20),
    EXQUOTA(28),
    ABORT(44),
    BADESCAPE(60),
    DEVOFFLINE(132),
    IVCHAN(316),
    PARITY(500),
    PARTESCAPE(508),
    TIMEOUT(556),
    HANGUP(716),
    CONTROLO(1545),
    CONTROLY(1553),
    CONTROLC(1617),
    CANCEL(2096),
    DATAOVERUN(2104);

    private final int code;

    VmsStatus(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    /** True for an odd code. */
    public boolean isSuccess() {
        return (code & 1) == 1;
    }

    @Override
    public String toString() {
        return "SS$_" + name();
    }
}
