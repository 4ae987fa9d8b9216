package dev.rmx.handler.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;
import dev.rmx.terminal.internal.EchoText;
import dev.rmx.terminal.internal.WholeCharacters;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The Handler's editing of one input line. */
public final class LineEditor {
    private static final int BELL = 0x07;
    private static final int ESCAPE = 0x1B;
    private static final int RUBOUT = 0x7F;
    private static final int CONTROL_P = 0x10;
    private static final int CONTROL_R = 0x12;
    private static final int CONTROL_X = 0x18;
    private static final int CONTROL_Z = 0x1A;

    private final OptionalInt blank;
    private final Encoding encoding;
    private final WholeCharacters characters;
    private final Bytes line = new Bytes();
    private ByteString previous = ByteString.emptyByteString();
    private int room;
    private boolean literal;

    public LineEditor(OptionalInt blank, Encoding encoding) {
        this.encoding = encoding;
        this.characters = new WholeCharacters(encoding);
        this.blank = blank;
    }

    public void begin(int count) {
        room = count;
        literal = false;
        line.clear();
    }

    public static boolean quotesNext(int key) {
        return key == CONTROL_P;
    }

    /** Whether Control-P has made the next key an ordinary one. */
    public boolean isLiteral() {
        return literal;
    }

    /** Stores and echoes the printing characters from {@code from} that fit, and returns where it stopped. */
    public int takePlain(byte[] keys, int from, Bytes echo) {
        int limit = literal ? from : Math.min(keys.length, from + room - line.size());
        int to = from;
        while (to < limit && keys[to] >= ' ' && keys[to] != RUBOUT) {
            to++;
        }
        line.add(keys, from, to);
        echo.add(keys, from, to);
        return to;
    }

    /** Returns the message if this key ends it. */
    public @Nullable ByteString take(int key, Bytes echo) {
        if (literal) {
            literal = false;
            store(key, echo);
            return null;
        }
        switch (key) {
            case '\r', '\n' -> {
                echo.add("\r\n");
                return end('\n');
            }
            case ESCAPE -> {
                return end(ESCAPE);
            }
            case CONTROL_Z -> {
                return ByteString.emptyByteString();
            }
            case CONTROL_P -> literal = true;
            case RUBOUT -> rubOut(echo);
            case CONTROL_R -> reprint(echo);
            case CONTROL_X -> {
                line.clear();
                echo.add("#\r\n");
            }
            default -> store(key, echo);
        }
        return null;
    }

    private void store(int key, Bytes echo) {
        switch (characters.fit(key, room - line.size())) {
            case STORE -> {
                line.add(key);
                EchoText.add(encoding, key, echo);
            }
            case REFUSE -> echo.add(BELL);
            case SKIP -> {}
        }
    }

    private void rubOut(Bytes echo) {
        if (line.isEmpty()) {
            echo.add(BELL);
            return;
        }
        int start = encoding.previous(line, line.size());
        Bytes shown = EchoText.of(encoding, line.slice(start, line.size()));
        if (blank.isEmpty()) {
            echo.add(shown.copy());
        } else {
            echo.add(("\b" + (char) blank.getAsInt() + "\b").repeat(encoding.width(shown, 0, shown.size())));
        }
        line.remove(start, line.size());
    }

    private void reprint(Bytes echo) {
        if (line.isEmpty()) {
            line.add(previous);
            while (line.size() > room) {
                line.remove(encoding.previous(line, line.size()), line.size());
            }
        }
        echo.add("\r\n");
        echo.add(EchoText.of(encoding, line.copy()).copy());
    }

    private ByteString end(int terminator) {
        int length = line.size();
        if (length < room) {
            line.add(terminator);
        }
        ByteString message = line.take();
        previous = message.take(length);
        return message;
    }
}
