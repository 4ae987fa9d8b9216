package dev.rmx.vms.internal.core;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.Encoding;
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
    private final Encoding encoding;
    /** The bytes so far of a UTF-8 character, which enters the line whole. */
    private final Bytes character = new Bytes();

    private final TypedSequence sequence = new TypedSequence();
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
        this.encoding = echo.carriage().style().encoding();
    }

    public void activate(ReadRules rules) {
        read = rules;
        echoes = read.has(Flag.ECHO);
        edits = read.has(Flag.FILTER) && read.has(Flag.EDITING);
        prompted = false;
        started = false;
        sequence.clear();
    }

    public boolean isStarted() {
        return started || !sequence.bytes.isEmpty();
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
            line.begin(read);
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
                ? result(Ending.OVERRUN, result == null ? sequence.bytes.copy() : result.terminator())
                : result;
    }

    /** Ends the read where it stands. */
    public Result breakOff() {
        return prompted
                ? result(Ending.BROKEN_OFF, sequence.bytes.copy())
                : new Result(Ending.BROKEN_OFF, NOTHING, NOTHING);
    }

    /** Something else is about to be shown. */
    public void yieldDisplay() {
        line.leave();
    }

    public void refresh() {
        if (prompted && (read.prompt().nonEmpty() || (echoes && line.size() > 0))) {
            line.refresh();
        }
    }

    /** Ctrl/X. */
    public void discardLine() {
        if (prompted) {
            sequence.clear();
            character.clear();
            line.deleteToStart();
        }
    }

    @Override
    public int takePlain(byte[] keys, int from, int to) {
        if (sequence.isOpen() || !character.isEmpty() || !line.canAppend() || read.has(Flag.UPPER_CASE)) {
            return from;
        }
        // The key that fills the buffer ends the read, so it is not plain.
        int end = Ascii.endOfPlain(keys, from, Math.min(to, from + read.size() - line.size() - 1));
        for (int i = from; read.hasGraphicTerminators() && i < end; i++) {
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
            return result(Ending.BAD_PARITY, sequence.bytes.copy());
        }
        if (!character.isEmpty() || (encoding.length(typed) > 1 && isText(typed))) {
            return takeInCharacter(typed);
        }
        if (sequence.isOpen() || opensSequence(typed)) {
            return takeInSequence(typed);
        }
        int key = read.has(Flag.UPPER_CASE) && isOneByte(typed) ? Conversions.upper(typed) : typed;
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
                line.enter(bytesOf(key));
            }
        }
        return afterEdit();
    }

    private boolean isOneByte(int key) {
        return key < 0x80 || encoding == Encoding.BYTES;
    }

    private boolean isText(int key) {
        return read.has(Flag.FILTER) && !sequence.isOpen() && !read.isChosenTerminator(key);
    }

    /** A character that does not fit is left for the next read, unless no read of this size could hold it. */
    private @Nullable Result takeInCharacter(int key) {
        boolean belongs = character.isEmpty() || (encoding.isContinuation(key) && isText(key));
        if (belongs) {
            character.add(key);
            int missing = encoding.missing(character, character.size());
            int room = read.size() - line.size() - character.size();
            if (missing > room && line.size() > 0) {
                return result(Ending.NORMAL, NOTHING);
            } else if (missing > 0 && room > 0) {
                return null;
            }
        }
        line.enter(read.has(Flag.UPPER_CASE) ? Conversions.upper(character.take()) : character.take());
        // A character that was cut short had room for more, so the key that cut it finds the read still open.
        return belongs ? afterEdit() : take(key);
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
            case Ascii.CTRL_B -> line.replace(lastLine, read.size());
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
        return (key == Ascii.ESC || (key == Ascii.CSI && isOneByte(key)))
                && (read.has(Flag.ESCAPE) || (edits && !read.isChosenTerminator(key)));
    }

    private @Nullable Result takeInSequence(int key) {
        int arrow = sequence.add(key);
        if (edits && echoes && arrow != TypedSequence.NO_ARROW) {
            sequence.clear();
            edit(arrow);
            return afterEdit();
        } else if (edits && echoes && sequence.mayBecomeArrow()) {
            // An arrow needs no room.
            return null;
        } else if (read.has(Flag.ESCAPE) || read.terminators() == null) {
            return endWithSequence();
        }
        // The read's own terminators leave sequences out, but a key that breaks one still counts.
        boolean broken = sequence.isBad();
        sequence.ignore();
        return broken ? take(key) : null;
    }

    private @Nullable Result endWithSequence() {
        int room = read.size() + read.overflow() - line.size();
        if (sequence.bytes.size() > room || (sequence.bytes.size() == room && sequence.isOpen())) {
            typeAhead.putBack(sequence.bytes.slice(room, sequence.bytes.size()));
            return result(Ending.PART_OF_SEQUENCE, sequence.bytes.slice(0, room));
        }
        if (sequence.isOpen()) {
            return null;
        }
        return result(sequence.isBad() ? Ending.BAD_SEQUENCE : Ending.NORMAL, sequence.bytes.copy());
    }

    private Result terminate(int key) {
        line.closeBackslash();
        line.leave();
        if (echoes && read.has(Flag.TERMINATOR_ECHO)) {
            if (key == Ascii.CR) {
                echo.newLine();
                echo.carriage().setLineEnd(Carriage.LineEnd.ECHOED);
            } else if (key == Ascii.CTRL_Z) {
                echo.announce("*EXIT*");
                echo.carriage().setLineEnd(Carriage.LineEnd.ECHOED);
            } else if (Ascii.isGraphic(key)) {
                echo.typed(bytesOf(key));
            }
        }
        return result(Ending.NORMAL, key == Ascii.CR ? RETURN : bytesOf(key));
    }

    private static ByteString bytesOf(int key) {
        return ByteString.fromArrayUnsafe(new byte[] {(byte) key});
    }

    private Result result(Ending ending, ByteString terminator) {
        line.leave();
        if (!character.isEmpty()) {
            typeAhead.putBack(character.take());
        }
        ByteString data = line.text();
        // What was typed unseen, such as a password, must not come back on recall.
        if (ending == Ending.NORMAL && echoes && data.nonEmpty()) {
            lastLine = data;
        }
        return new Result(ending, data, terminator);
    }
}
