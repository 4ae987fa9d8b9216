package dev.rmx.vms;

/** The signals between a line and its modem. The driver sends the first two, and receives the rest. */
public enum ModemSignal {
    DTR,
    RTS,
    CARRIER,
    DSR,
    RING
}
