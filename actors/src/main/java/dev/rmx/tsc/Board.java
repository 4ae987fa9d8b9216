package dev.rmx.tsc;

import dev.rmx.tsc.internal.core.Hardware;

/** The device driver under a terminal. Asking for what it lacks gives {@code E$SUPPORT}. */
public enum Board {
    /** Every feature, at any baud rate. */
    GENERIC,
    /** No modem control. */
    USART_8251A,
    /** One baud rate for input and output. */
    ISBC_534,
    /** One baud rate for input and output. */
    ISBC_544,
    /** A display controller: no modem control, parity or baud rate. */
    ISBX_270;

    Hardware hardware() {
        return switch (this) {
            case GENERIC -> Hardware.GENERIC;
            case USART_8251A -> new Hardware("8251A", false, true, false, true);
            case ISBC_534 -> new Hardware("iSBC 534", true, false, false, true);
            case ISBC_544 -> new Hardware("iSBC 544", true, false, false, true);
            case ISBX_270 -> new Hardware("iSBX 270", false, false, true, false);
        };
    }
}
