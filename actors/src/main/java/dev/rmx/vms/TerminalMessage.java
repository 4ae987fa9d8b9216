package dev.rmx.vms;

/** What a terminal sends to a mailbox: a segment with the message's code in its first word, then the terminal's name. */
public enum TerminalMessage {
    /** MSG$_TRMUNSOLIC: a key has come that no read wanted. */
    UNSOLICITED(1),
    /** MSG$_TRMHANGUP. */
    HANGUP(6);

    private final int code;

    TerminalMessage(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
