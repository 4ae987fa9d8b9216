package dev.rmx.vms;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.vms.internal.core.Ascii;
import dev.rmx.vms.internal.core.Echo;
import dev.rmx.vms.internal.core.EditedLine;
import dev.rmx.vms.internal.core.EscapeState;
import dev.rmx.vms.internal.core.TypeAhead;
import org.jspecify.annotations.Nullable;

/** Gives keys their meaning for one read after another. Methods that take a key return the result if it ends the read. */
final class LineReader implements TypeAhead.RunTaker {
    /** On a line with parity, characters have 7 bits, so bit 7 is free to mark a bad one. */
    static final int BAD_PARITY = 0x80;

    private static final ByteString NOTHING = ByteString.emptyByteString();
    private static final ByteString RETURN = Bytes.of("\r");

    private final Echo echo;
    private final TypeAhead typeAhead;
    private final boolean checksParity;
    private final EditedLine line;
    private final Bytes sequence = new Bytes();
    private EscapeState escape = EscapeState.NONE;
    private ByteString lastLine = NOTHING;
    private Read read = Read.of(0);
    private TerminalMode mode = VmsConfig.DEFAULT.mode;
    private boolean echoes;
    private boolean filters;
    private boolean edits;
    private boolean prompted;
    private boolean started;

    LineReader(Echo echo, TypeAhead typeAhead, boolean checksParity) {
        this.echo = echo;
        this.typeAhead = typeAhead;
        this.checksParity = checksParity;
        this.line = new EditedLine(echo);
    }

    void activate(Read next, TerminalMode current) {
        read = next;
        mode = current;
        echoes = !read.has(Read.Modifier.NOECHO) && !mode.has(Characteristic.NOECHO);
        filters = !read.has(Read.Modifier.NOFILTR) && !mode.has(Characteristic.PASTHRU);
        edits = filters && mode.has(Characteristic.EDITING);
        prompted = false;
        started = false;
        dropSequence();
        if (read.has(Read.Modifier.PURGE)) {
            typeAhead.purge();
        }
    }

    boolean isStarted() {
        return started || !sequence.isEmpty();
    }

    boolean holdsWrites() {
        return echoes && isStarted();
    }

    /** Whether this editing key is only a key to this read. */
    boolean takesLiterally(int key) {
        return !filters || isChosenTerminator(key);
    }

    /** Shows the prompt, if that is still to do, and takes what has been typed ahead. */
    @Nullable
    IoStatusBlock catchUp() {
        if (!prompted) {
            prompted = true;
            line.begin(read.prompt, echoes, mode.has(Characteristic.SCOPE), mode.has(Characteristic.INSERT));
        }
        if (read.size == 0) {
            return result(VmsStatus.NORMAL, NOTHING);
        }
        IoStatusBlock result = null;
        while (result == null && !typeAhead.isEmpty()) {
            typeAhead.offer(this);
            result = typeAhead.isEmpty() ? null : take(typeAhead.take());
        }
        return typeAhead.takeOverrun()
                ? result(VmsStatus.DATAOVERUN, result == null ? sequence.copy() : result.terminator())
                : result;
    }

    /** Ends the read where it stands. */
    IoStatusBlock breakOff(VmsStatus status) {
        return prompted ? result(status, sequence.copy()) : IoStatusBlock.of(status);
    }

    void refresh() {
        if (prompted && (read.prompt.nonEmpty() || (echoes && line.size() > 0))) {
            line.showAll();
        }
    }

    /** Ctrl/X. */
    void discardLine() {
        if (prompted) {
            dropSequence();
            line.deleteToStart();
        }
    }

    @Override
    public int takePlain(byte[] keys, int from, int to) {
        if (escape.isOpen() || !line.canAppend() || read.has(Read.Modifier.CVTLOW)) {
            return from;
        }
        // The key that fills the buffer ends the read, so it is not plain.
        int end = Ascii.endOfPlain(keys, from, Math.min(to, from + read.size - line.size() - 1));
        for (int i = from; read.terminators != null && i < end; i++) {
            end = read.terminators.get(keys[i]) ? i : end;
        }
        if (end > from) {
            started = true;
            line.append(keys, from, end);
        }
        return end;
    }

    @Nullable
    IoStatusBlock take(int typed) {
        if (checksParity && typed >= BAD_PARITY) {
            return breakOff(VmsStatus.PARITY);
        }
        if (escape.isOpen() || opensSequence(typed)) {
            return takeInSequence(typed);
        }
        int key = read.has(Read.Modifier.CVTLOW) ? Ascii.upper(typed) : typed;
        if (isChosenTerminator(typed) || isChosenTerminator(key)) {
            return terminate(key);
        }
        if (!(filters && correct(key)) && !(edits && edit(key))) {
            if (read.terminators == null && isUsualTerminator(key)) {
                return terminate(key);
            }
            if (!edits
                    || Ascii.isGraphic(key)
                    || key >= 0x80
                    || key == Ascii.TAB
                    || key == Ascii.CR
                    || key == Ascii.CTRL_Z) {
                line.enter(key);
            }
        }
        return afterEdit();
    }

    private @Nullable IoStatusBlock afterEdit() {
        started |= line.size() > 0;
        return line.size() == read.size ? result(VmsStatus.NORMAL, NOTHING) : null;
    }

    /** The keys that work even without line editing. */
    private boolean correct(int key) {
        switch (key) {
            case Ascii.DEL -> line.deleteCharacter();
            case Ascii.CTRL_U -> line.deleteToStart();
            case Ascii.CTRL_R -> line.redisplay();
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean edit(int key) {
        switch (key) {
            case Ascii.CTRL_A -> line.flipInsertion();
            case Ascii.CTRL_B -> line.replace(lastLine.take(read.size));
            case Ascii.CTRL_D -> line.left();
            case Ascii.CTRL_E -> line.toEnd();
            case Ascii.CTRL_F -> line.right();
            case Ascii.BS -> line.toStart();
            case Ascii.LF -> line.deleteWord();
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean isChosenTerminator(int key) {
        return read.terminators != null && read.terminators.get(key);
    }

    private boolean isUsualTerminator(int key) {
        return mode.has(Characteristic.EDITING)
                ? key == Ascii.CR || key == Ascii.CTRL_Z
                : key < ' ' && (key < Ascii.BS || key > Ascii.FF);
    }

    private boolean wantsEscapes() {
        return read.has(Read.Modifier.ESCAPE) || mode.has(Characteristic.ESCAPE);
    }

    private boolean opensSequence(int key) {
        return (key == Ascii.ESC || key == Ascii.CSI) && (wantsEscapes() || (edits && !isChosenTerminator(key)));
    }

    private @Nullable IoStatusBlock takeInSequence(int key) {
        boolean afterIntroducer = isAfterIntroducer();
        escape = escape.next(key);
        sequence.add(key);
        if (edits && afterIntroducer && (key == 'A' || key == 'C' || key == 'D')) {
            dropSequence();
            edit(key == 'A' ? Ascii.CTRL_B : key == 'C' ? Ascii.CTRL_F : Ascii.CTRL_D);
            return afterEdit();
        }
        if (edits && (escape == EscapeState.AFTER_ESC || isAfterIntroducer())) {
            // It may yet be an arrow, which needs no room.
            return null;
        }
        return wantsEscapes() || read.terminators == null ? endWithSequence() : ignoreSequence(key);
    }

    private boolean isAfterIntroducer() {
        return escape == EscapeState.PARAMETERS && sequence.size() == (sequence.get(0) == Ascii.CSI ? 1 : 2);
    }

    private @Nullable IoStatusBlock endWithSequence() {
        int room = read.size + read.overflow - line.size();
        if (sequence.size() > room || (sequence.size() == room && escape.isOpen())) {
            typeAhead.putBack(sequence.slice(room, sequence.size()));
            return result(VmsStatus.PARTESCAPE, sequence.slice(0, room));
        }
        if (escape.isOpen()) {
            return null;
        }
        return result(escape == EscapeState.BAD ? VmsStatus.BADESCAPE : VmsStatus.NORMAL, sequence.copy());
    }

    /** The read's own terminators leave sequences out, so all but the arrows do nothing. */
    private @Nullable IoStatusBlock ignoreSequence(int key) {
        boolean broken = escape == EscapeState.BAD;
        if (!escape.isOpen()) {
            dropSequence();
        } else if (sequence.size() > 3) {
            sequence.removeLast();
        }
        return broken ? take(key) : null;
    }

    private void dropSequence() {
        escape = EscapeState.NONE;
        sequence.clear();
    }

    private IoStatusBlock terminate(int key) {
        line.closeBackslash();
        if (echoes && !read.has(Read.Modifier.TRMNOECHO)) {
            if (key == Ascii.CR) {
                echo.newLine();
            } else if (key == Ascii.CTRL_Z) {
                echo.announce("*EXIT*");
            } else if (Ascii.isGraphic(key)) {
                echo.put(key);
            }
        }
        return result(VmsStatus.NORMAL, key == Ascii.CR ? RETURN : ByteString.fromArrayUnsafe(new byte[] {(byte) key}));
    }

    private IoStatusBlock result(VmsStatus status, ByteString terminator) {
        ByteString data = line.text();
        // What was typed unseen, such as a password, must not come back on recall.
        if (status == VmsStatus.NORMAL && echoes && data.nonEmpty()) {
            lastLine = data;
        }
        return IoStatusBlock.ofRead(status, data, terminator);
    }
}
