package dev.rmx.vms;

/** The functions that need no builder. */
sealed interface LineFunction extends IoFunction {
    record SenseMode() implements LineFunction {}

    record SetModem(boolean dtr, boolean rts) implements LineFunction {}

    record HangUp() implements LineFunction {}
}
