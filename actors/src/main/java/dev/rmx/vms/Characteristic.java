package dev.rmx.vms;

/** A terminal characteristic, without its TT$M_ or TT2$M_ prefix. */
public enum Characteristic {
    /** Use the alternate, larger type-ahead buffer. */
    ALTYPEAHD,
    /** Line editing and recall. */
    EDITING,
    /** Keep bit 7 of input. */
    EIGHTBIT,
    /** Escape sequences end reads. */
    ESCAPE,
    /** Send 8-bit characters as 7-bit stand-ins. */
    FALLBACK,
    /** One queue for reads and writes. */
    HALFDUP,
    /** Hang the modem up when the last channel is deassigned. */
    HANGUP,
    /** Stop the sender with Ctrl/S as the type-ahead fills. */
    HOSTSYNC,
    /** Each line starts in insert mode, not overstrike. */
    INSERT,
    /** The terminal has lower case. */
    LOWER,
    /** Send nothing to the channels' mailboxes. */
    MBXDSABL,
    /** The terminal expands tabs itself. */
    MECHTAB,
    /** Follow the modem protocol. */
    MODEM,
    /** No read echoes. */
    NOECHO,
    /** Drop keys that find no read. */
    NOTYPEAHD,
    /** Every key but Ctrl/S and Ctrl/Q is data, and output is not formatted. */
    PASTHRU,
    /** A modem line has carrier. Only the driver changes this. */
    REMOTE,
    /** A screen, not paper. */
    SCOPE,
    /** A secure server: RETURN starts no login. */
    SECURE,
    /** Ctrl/S and Ctrl/Q stop and resume output. */
    TTSYNC,
    /** Start a new line at the right margin. */
    WRAP,
    /** The screen obeys ANSI X3.64, so a line that has wrapped is edited in its place. */
    ANSICRT,
    /** A VT100 or later. To the driver it means the same as {@link #ANSICRT}. */
    DECCRT
}
