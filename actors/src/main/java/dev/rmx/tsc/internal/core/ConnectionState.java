package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.nucleus.Token;
import java.util.ArrayDeque;

/** What a terminal keeps for one connection. */
public final class ConnectionState {
    private static final int MOST_REPLIES = 256;

    public final Token token;

    final Modes modes;
    final Lanes requests = new Lanes();
    final OutputScanner scanner;

    /** Holds the line being typed, so that a read set aside by the lock keeps what it has. */
    final LineEditor editor;

    private final ArrayDeque<ByteString> replies = new ArrayDeque<>(0);
    private final Listener listener;

    ConnectionState(Token token, LineEditor.Shared editing, Translator translator) {
        this.token = token;
        modes = editing.setup().modes();
        listener = editing.listener();
        editor = new LineEditor(editing, modes);
        scanner = new OutputScanner(modes, editing.keys(), translator, listener);
    }

    void replyApc(String text) {
        reply("\033_" + text + "\033\\");
    }

    void reply(String reply) {
        if (replies.size() < MOST_REPLIES) {
            replies.add(Bytes.of(reply));
        } else {
            listener.warn("dropped a reply to " + token.describe() + ", which has too many unread");
        }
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
