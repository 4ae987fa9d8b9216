package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Token;
import java.util.ArrayDeque;

/** What a terminal keeps for one connection. */
public final class Session {
    private static final int MOST_REPLIES = 256;

    public final Token connection;
    public final Modes modes;

    final Lanes requests = new Lanes();
    final OutputScanner scanner;

    /** Holds the line being typed, so that a read set aside by the lock keeps what it has. */
    final LineEditor editor;

    private final ArrayDeque<ByteString> replies = new ArrayDeque<>(0);

    Session(Token connection, Modes modes, LineEditor editor) {
        this.connection = connection;
        this.modes = modes;
        this.editor = editor;
        this.scanner = new OutputScanner(modes);
    }

    /** Returns false if too many replies are unread. */
    boolean addReply(String reply) {
        return replies.size() < MOST_REPLIES && replies.add(Bytes.of(reply));
    }

    boolean hasReply() {
        return !replies.isEmpty();
    }

    /** As much of the oldest reply as fits. */
    ByteString takeReply(int count) {
        ByteString reply = replies.remove();
        if (reply.size() > count) {
            replies.push(reply.drop(count));
        }
        return reply.take(count);
    }

    void reset() {
        replies.clear();
        scanner.reset();
        editor.reset();
    }
}
