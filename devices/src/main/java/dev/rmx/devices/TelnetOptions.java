package dev.rmx.devices;

/** How a telnet server treats its clients. Immutable; start from {@link #DEFAULT}. */
public final class TelnetOptions {
    /** The telnet protocol, for any number of clients, with every key as it was typed. */
    public static final TelnetOptions DEFAULT = new TelnetOptions(Integer.MAX_VALUE, false, false);

    private final int maxClients;
    private final boolean raw;
    private final boolean controlHAsRubout;

    private TelnetOptions(int maxClients, boolean raw, boolean controlHAsRubout) {
        this.maxClients = maxClients;
        this.raw = raw;
        this.controlHAsRubout = controlHAsRubout;
    }

    /** While this many clients are connected, a further one is told that no line is free. */
    public TelnetOptions withMaxClients(int clients) {
        if (clients < 1) {
            throw new IllegalArgumentException("a server takes at least 1 client, not " + clients);
        }
        return new TelnetOptions(clients, raw, controlHAsRubout);
    }

    /** Plain TCP: no negotiation, and every byte passes untouched, Control-H included. */
    public TelnetOptions withRaw(boolean plainTcp) {
        return new TelnetOptions(maxClients, plainTcp, controlHAsRubout);
    }

    /** Some Backspace keys send Control-H, which the iRMX drivers would store and echo as it is. */
    public TelnetOptions withControlHAsRubout(boolean asRubout) {
        return new TelnetOptions(maxClients, raw, asRubout);
    }

    public int maxClients() {
        return maxClients;
    }

    public boolean isRaw() {
        return raw;
    }

    public boolean isControlHAsRubout() {
        return controlHAsRubout;
    }
}
