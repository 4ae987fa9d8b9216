package dev.rmx.rc3600.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;

/** The storage area of the input in progress, or of the name after BELL, with its editing and echo. */
public final class InputArea {
    private final Printer printer;
    private final Bytes stored = new Bytes();
    private int room;

    public InputArea(Printer printer) {
        this.printer = printer;
    }

    /** Forgets what was typed, and makes room for this many bytes. */
    public void begin(int count) {
        stored.clear();
        room = count;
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

    /** Returns whether this key ends the input. */
    public boolean take(int key) {
        if (edit(key)) {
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
            if (!stored.isEmpty()) {
                stored.removeLast();
            }
            printer.echo(key == Codes.BS ? '&' : Codes.LEFT_ARROW);
        } else {
            return false;
        }
        return true;
    }
}
