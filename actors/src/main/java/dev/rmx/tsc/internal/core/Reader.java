package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.nucleus.Status;

/** Serves the read in hand: from a reply, from the rest of an earlier line, or from the keys. */
final class Reader {
    private final Interpreter interpreter;
    private final RequestQueue queue;
    private final TypeAhead typeAhead;
    private final Echo echo;
    private final int lineBuffer;

    /** What a short read left of its line. It belongs to the terminal's next read, through any connection. */
    private ByteString leftOver = ByteString.emptyByteString();

    Reader(TypeAhead typeAhead, LineEditor.Shared editing, Interpreter interpreter, RequestQueue queue) {
        this.interpreter = interpreter;
        this.queue = queue;
        this.typeAhead = typeAhead;
        this.echo = editing.echo();
        this.lineBuffer = editing.setup().lineBuffer;
    }

    static boolean edits(TscRequest read) {
        return read.operation.kind() == Operation.Kind.READ_LINE || read.connection.modes.editsLines();
    }

    /** Returns false once the read can only wait for keys. */
    boolean advance(TscRequest read) {
        ConnectionState connection = read.connection;
        if (!read.begun) {
            read.begun = true;
            prompt(read);
        }
        if (read.operation.count() == 0) {
            return finish(read, ByteString.emptyByteString());
        } else if (read.operation.kind() == Operation.Kind.READ && connection.hasReply()) {
            return finish(read, connection.takeReply(read.operation.count()));
        } else if (leftOver.nonEmpty() && connection.editor.isBlank()) {
            ByteString rest = leftOver;
            leftOver = ByteString.emptyByteString();
            return deliver(read, rest);
        }
        return edits(read) ? edit(read, connection.editor) : copy(read, connection.editor);
    }

    /** Takes printable ASCII straight from the line, short of ending the read; returns where it stopped. */
    int takePlain(TscRequest read, byte[] keys, int from) {
        return read.connection.editor.addPlain(
                keys, from, keys.length, edits(read) ? lineBuffer : read.operation.count() - 1);
    }

    /** Stuffed text may have overfilled the type-ahead, in case a read took it at once. */
    void dropExcess() {
        for (int lost = typeAhead.trim(); lost > 0; lost--) {
            echo.ring();
        }
    }

    private void prompt(TscRequest read) {
        for (byte each : read.text) {
            if (each == '\n') {
                echo.send('\r');
            }
            echo.send(each & read.connection.modes.outputMask());
        }
    }

    private boolean edit(TscRequest read, LineEditor editor) {
        while (true) {
            typeAhead.feedPlain(editor, lineBuffer);
            if (typeAhead.size() == 0) {
                return false;
            }
            LineEditor.Progress progress = editor.edit(typeAhead.remove() & read.connection.modes.inputMask());
            if (progress == LineEditor.Progress.LINE) {
                return deliver(read, editor.takeLine());
            } else if (progress == LineEditor.Progress.OSC) {
                interpreter.obeyTyped(editor.takeOsc(), read);
                return true;
            }
        }
    }

    private boolean copy(TscRequest read, LineEditor editor) {
        Modes modes = read.connection.modes;
        editor.stopEditing();
        typeAhead.feedPlain(editor, read.operation.count());
        while (editor.size() < read.operation.count() && typeAhead.size() > 0) {
            editor.addRaw(typeAhead.remove() & modes.inputMask());
        }
        return (editor.size() >= read.operation.count() || modes.flushes()) && deliver(read, editor.take());
    }

    private boolean deliver(TscRequest read, ByteString line) {
        if (line.size() <= read.operation.count()) {
            return finish(read, line);
        }
        leftOver = leftOver.concat(line.drop(read.operation.count()));
        return finish(read, line.take(read.operation.count()));
    }

    private boolean finish(TscRequest read, ByteString data) {
        queue.finish(read, Outcome.ofRead(Status.OK, data));
        return true;
    }
}
