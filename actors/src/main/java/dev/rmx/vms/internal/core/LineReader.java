package dev.rmx.vms.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.vms.internal.core.ReadRules.Flag;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives keys their meaning for one read after another. Methods that take a key return the result if it ends the read. */
public final class LineReader implements TypeAhead.RunTaker {
    public enum Ending {
        NORMAL,
        /** From outside, for a reason that the reader does not know. */
        BROKEN_OFF,
        BAD_PARITY,
        BAD_SEQUENCE,
        PART_OF_SEQUENCE,
        OVERRUN
    }

    public record Result(Ending ending, ByteString data, ByteString terminator) {}

    /** On a line with parity, characters have 7 bits, so bit 7 is free to mark a bad one. */
    public static final int BAD_PARITY = 0x80;

    private static final ByteString NOTHING = ByteString.emptyByteString();
    private static final ByteString RETURN = Bytes.of("\r");

    private final Echo echo;
    private final TypeAhead typeAhead;
    private final boolean checksParity;
    private final EditedLine line;
    private final Bytes sequence = new Bytes();
    private EscapeState escape = EscapeState.NONE;
    private ByteString lastLine = NOTHING;
    private ReadRules read = new ReadRules(0, 0, NOTHING, null, Set.of());
    private boolean echoes;
    private boolean edits;
    private boolean prompted;
    private boolean started;

    public LineReader(Echo echo, TypeAhead typeAhead, boolean checksParity) {
        this.echo = echo;
        this.typeAhead = typeAhead;
        this.checksParity = checksParity;
        this.line = new EditedLine(echo);
    }

    public void activate(ReadRules rules) {
        read = rules;
        echoes = read.has(Flag.ECHO);
        edits = read.has(Flag.FILTER) && read.has(Flag.EDITING);
        prompted = false;
        started = false;
        dropSequence();
    }

    public boolean isStarted() {
        return started || !sequence.isEmpty();
    }

    public boolean holdsWrites() {
        return echoes && isStarted();
    }

    /** Whether this editing key is only a key to this read. */
    public boolean takesLiterally(int key) {
        return !read.has(Flag.FILTER) || read.isChosenTerminator(key);
    }

    /** Shows the prompt, if that is still to do, and takes what has been typed ahead. */
    public @Nullable Result catchUp() {
        if (!prompted) {
            prompted = true;
            line.begin(read.prompt(), echoes, read.has(Flag.SCOPE), read.has(Flag.INSERT));
        }
        if (read.size() == 0) {
            return result(Ending.NORMAL, NOTHING);
        }
        Result result = null;
        while (result == null && !typeAhead.isEmpty()) {
            typeAhead.offer(this);
            result = typeAhead.isEmpty() ? null : take(typeAhead.take());
        }
        return typeAhead.takeOverrun()
                ? result(Ending.OVERRUN, result == null ? sequence.copy() : result.terminator())
                : result;
    }

    /** Ends the read where it stands. */
    public Result breakOff() {
        return prompted ? result(Ending.BROKEN_OFF, sequence.copy()) : new Result(Ending.BROKEN_OFF, NOTHING, NOTHING);
    }

    public void refresh() {
        if (prompted && (read.prompt().nonEmpty() || (echoes && line.size() > 0))) {
            line.showAll();
        }
    }

    /** Ctrl/X. */
    public void discardLine() {
        if (prompted) {
            dropSequence();
            line.deleteToStart();
        }
    }

    @Override
    public int takePlain(byte[] keys, int from, int to) {
        if (escape.isOpen() || !line.canAppend() || read.has(Flag.UPPER_CASE)) {
            return from;
        }
        // The key that fills the buffer ends the read, so it is not plain.
        int end = Ascii.endOfPlain(keys, from, Math.min(to, from + read.size() - line.size() - 1));
        for (int i = from; read.terminators() != null && i < end; i++) {
            end = read.isChosenTerminator(keys[i]) ? i : end;
        }
        if (end > from) {
            started = true;
            line.append(keys, from, end);
        }
        return end;
    }

    public @Nullable Result take(int typed) {
        if (checksParity && typed >= BAD_PARITY) {
            return result(Ending.BAD_PARITY, sequence.copy());
        }
        if (escape.isOpen() || opensSequence(typed)) {
            return takeInSequence(typed);
        }
        int key = read.has(Flag.UPPER_CASE) ? Ascii.upper(typed) : typed;
        if (read.isChosenTerminator(typed) || read.isChosenTerminator(key)) {
            return terminate(key);
        }
        if (!(read.has(Flag.FILTER) && correct(key)) && !(edits && edit(key))) {
            if (read.isUsualTerminator(key)) {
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

    private @Nullable Result afterEdit() {
        started |= line.size() > 0;
        return line.size() == read.size() ? result(Ending.NORMAL, NOTHING) : null;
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
            case Ascii.CTRL_B -> line.replace(lastLine.take(read.size()));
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

    private boolean opensSequence(int key) {
        return (key == Ascii.ESC || key == Ascii.CSI)
                && (read.has(Flag.ESCAPE) || (edits && !read.isChosenTerminator(key)));
    }

    private @Nullable Result takeInSequence(int key) {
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
        return read.has(Flag.ESCAPE) || read.terminators() == null ? endWithSequence() : ignoreSequence(key);
    }

    private boolean isAfterIntroducer() {
        return escape == EscapeState.PARAMETERS && sequence.size() == (sequence.get(0) == Ascii.CSI ? 1 : 2);
    }

    private @Nullable Result endWithSequence() {
        int room = read.size() + read.overflow() - line.size();
        if (sequence.size() > room || (sequence.size() == room && escape.isOpen())) {
            typeAhead.putBack(sequence.slice(room, sequence.size()));
            return result(Ending.PART_OF_SEQUENCE, sequence.slice(0, room));
        }
        if (escape.isOpen()) {
            return null;
        }
        return result(escape == EscapeState.BAD ? Ending.BAD_SEQUENCE : Ending.NORMAL, sequence.copy());
    }

    /** The read's own terminators leave sequences out, so all but the arrows do nothing. */
    private @Nullable Result ignoreSequence(int key) {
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

    private Result terminate(int key) {
        line.closeBackslash();
        if (echoes && read.has(Flag.TERMINATOR_ECHO)) {
            if (key == Ascii.CR) {
                echo.newLine();
            } else if (key == Ascii.CTRL_Z) {
                echo.announce("*EXIT*");
            } else if (Ascii.isGraphic(key)) {
                echo.put(key);
            }
        }
        return result(Ending.NORMAL, key == Ascii.CR ? RETURN : ByteString.fromArrayUnsafe(new byte[] {(byte) key}));
    }

    private Result result(Ending ending, ByteString terminator) {
        ByteString data = line.text();
        // What was typed unseen, such as a password, must not come back on recall.
        if (ending == Ending.NORMAL && echoes && data.nonEmpty()) {
            lastLine = data;
        }
        return new Result(ending, data, terminator);
    }
}
