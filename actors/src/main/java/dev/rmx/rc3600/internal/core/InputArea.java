package dev.rmx.rc3600.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;

/** The storage area of the input in progress, or of the name after BELL, with its editing and echo. */
public final class InputArea {
    private final Printer printer;
    private final Bytes stored = new Bytes();
    private final Encoding encoding;
    private int room;
    private boolean guardsPrompt;
    /** The first byte of a character that the last input had no room for, or 0. */
    private int carried;

    public InputArea(Printer printer, Encoding encoding) {
        this.encoding = encoding;
        this.printer = printer;
    }

    /** Forgets what was typed, and makes room for this many bytes. */
    public void begin(int count) {
        stored.clear();
        room = count;
        guardsPrompt = false;
    }

    /** Begins an input. After a prompt, a cancel key with nothing to cancel is not echoed. */
    public void beginInput(int count, boolean prompted) {
        begin(count);
        guardsPrompt = prompted;
        if (carried != 0 && !isFull()) {
            take(carried);
        }
    }

    /** A key has been lost, so the character that was carried over can no longer be whole. */
    public void loseKey() {
        carried = 0;
    }

    public boolean isFull() {
        return stored.size() >= room;
    }

    /** Takes the printing keys from {@code from}, short of one that would fill the area; returns where it stopped. */
    public int takePlain(byte[] keys, int from) {
        int limit = Math.min(keys.length, from + room - stored.size() - 1);
        int to = from;
        while (to < limit && keys[to] >= ' ' && keys[to] != Codes.RUBOUT) {
            to++;
        }
        if (to > from) {
            stored.add(keys, from, to);
            printer.echo(keys, from, to);
        }
        return to;
    }

    /** Returns whether this key ends the input. So does a character too long for the room, which the next one gets. */
    public boolean take(int key) {
        carried = stored.isEmpty() || encoding.length(key) <= room - stored.size() ? 0 : key;
        if (carried != 0) {
            return true;
        } else if (edit(key)) {
            return false;
        } else if (key == Codes.CR || key == Codes.LF) {
            stored.add(Codes.LF);
            printer.echo("\r\n");
            return true;
        }
        stored.add(key);
        printer.echo(Codes.isTerminator(key) ? Codes.DC3 : key);
        return Codes.isTerminator(key) || isFull();
    }

    /** Returns whether this key ends a name. Only a line end does, and it is not stored. */
    public boolean takeForName(int key) {
        if (key == Codes.CR || key == Codes.LF) {
            printer.echo("\r\n");
            return true;
        }
        if (!edit(key) && !Codes.isTerminator(key) && !isFull()) {
            stored.add(key);
            printer.echo(key);
        }
        return false;
    }

    /** Stores a key with no echo, if there is room. */
    public void store(int key) {
        if (!isFull()) {
            stored.add(key);
        }
    }

    public ByteString contents() {
        return stored.copy();
    }

    private boolean edit(int key) {
        if (key == Codes.ENQ) {
            stored.clear();
            printer.echo('%');
        } else if (key == Codes.RUBOUT || key == Codes.BS) {
            cancelCharacter(key);
        } else {
            return false;
        }
        return true;
    }

    private void cancelCharacter(int key) {
        if (stored.isEmpty() && guardsPrompt) {
            return;
        }
        int start = stored.isEmpty() ? 0 : encoding.previous(stored, stored.size());
        if (key == Codes.BS) {
            printer.echo('&');
        } else {
            printer.rubOut(stored.isEmpty() ? 1 : encoding.width(stored, start, stored.size()));
        }
        stored.remove(start, stored.size());
    }
}
