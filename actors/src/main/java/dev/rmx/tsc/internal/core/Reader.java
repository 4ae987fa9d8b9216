package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.nucleus.Status;

/** Serves the read in hand: from a reply, from the rest of an earlier line, or from the keys. */
final class Reader {
    private final Discipline terminal;
    private final TypeAhead typeAhead;
    private final Echo echo;
    private final int lineBuffer;

    /** What a short read left of its line. It belongs to the terminal's next read, through any connection. */
    private ByteString leftOver = ByteString.emptyByteString();

    Reader(Discipline terminal, TypeAhead typeAhead, Echo echo, int lineBuffer) {
        this.terminal = terminal;
        this.typeAhead = typeAhead;
        this.echo = echo;
        this.lineBuffer = lineBuffer;
    }

    static boolean edits(Io read) {
        return read.kind == Io.Kind.READ_LINE || read.session.modes.editsLines();
    }

    /** Returns false once the read can only wait for keys. */
    boolean advance(Io read) {
        Session session = read.session;
        if (!read.begun) {
            read.begun = true;
            prompt(read);
        }
        if (read.count == 0) {
            return finish(read, ByteString.emptyByteString());
        } else if (read.kind == Io.Kind.READ && session.hasReply()) {
            return finish(read, session.takeReply(read.count));
        } else if (leftOver.nonEmpty() && session.editor.isBlank()) {
            ByteString rest = leftOver;
            leftOver = ByteString.emptyByteString();
            return deliver(read, rest);
        }
        return edits(read) ? edit(read, session.editor) : copy(read, session.editor);
    }

    /** Takes printable ASCII straight from the line, short of ending the read; returns where it stopped. */
    int takePlain(Io read, byte[] keys, int from) {
        return read.session.editor.addPlain(keys, from, keys.length, edits(read) ? lineBuffer : read.count - 1);
    }

    private void prompt(Io read) {
        for (byte each : read.text) {
            if (each == '\n') {
                echo.send('\r');
            }
            echo.send(each & read.session.modes.outputMask());
        }
    }

    private boolean edit(Io read, LineEditor editor) {
        while (true) {
            typeAhead.feedPlain(editor, lineBuffer);
            if (typeAhead.size() == 0) {
                return false;
            }
            LineEditor.Outcome outcome = editor.edit(typeAhead.remove() & read.session.modes.inputMask());
            if (outcome == LineEditor.Outcome.LINE) {
                return deliver(read, editor.takeLine());
            } else if (outcome == LineEditor.Outcome.OSC) {
                terminal.interpreter.obeyTyped(editor.takeOsc(), read);
                return true;
            }
        }
    }

    private boolean copy(Io read, LineEditor editor) {
        Modes modes = read.session.modes;
        editor.stopEditing();
        typeAhead.feedPlain(editor, read.count);
        while (editor.size() < read.count && typeAhead.size() > 0) {
            editor.addRaw(typeAhead.remove() & modes.inputMask());
        }
        return (editor.size() >= read.count || modes.flushes()) && deliver(read, editor.take());
    }

    private boolean deliver(Io read, ByteString line) {
        if (line.size() <= read.count) {
            return finish(read, line);
        }
        leftOver = leftOver.concat(line.drop(read.count));
        return finish(read, line.take(read.count));
    }

    private boolean finish(Io read, ByteString data) {
        terminal.finish(read, Status.OK, data.size(), data, "");
        return true;
    }
}
