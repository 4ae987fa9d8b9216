package dev.rmx.vms;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Token;
import java.util.Locale;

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

    Call<Done> sendTo(Mailbox mailbox, Job job, Token terminal) {
        ByteString name = ByteString.fromString(terminal.name()).take(255);
        return mailbox.send(new Segment(job, name().toLowerCase(Locale.ROOT), 2 + name.size())
                .putWord(0, code)
                .write(2, name));
    }
}
