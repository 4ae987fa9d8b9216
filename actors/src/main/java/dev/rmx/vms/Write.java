package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.vms.internal.Operation;

/** IO$_WRITEVBLK. Each {@code with} method returns a copy. */
public final class Write implements IoFunction {
    /** The function modifiers, without their IO$M_ prefix. */
    public enum Modifier {
        /** Pass a read, though never an earlier write. */
        BREAKTHRU,
        /** End Ctrl/O's discarding first. */
        CANCTRLO,
        /** No wrapping, tab expansion or upper case. */
        NOFORMAT,
        /** Afterwards, show an interrupted read's prompt and line again. */
        REFRESH
    }

    /** What goes around the text, after FORTRAN's control characters. */
    public enum CarriageControl {
        NONE,
        /** Blank: a new line before, CR after. */
        SINGLE,
        /** 0: a new line and an empty one before, CR after. */
        DOUBLE,
        /** 1: a form feed before, CR after. */
        PAGE,
        /** +: only CR after. */
        OVERPRINT,
        /** $: only a new line before. */
        PROMPT
    }

    final Operation.Output output;

    private Write(ByteString text, CarriageControl control, int modifiers) {
        output = new Operation.Output(text, control, modifiers);
    }

    public static Write of(ByteString text) {
        requireNonNull(text, "text");
        return new Write(text, CarriageControl.NONE, 0);
    }

    /** {@link #of(ByteString)}, in UTF-8. */
    public static Write of(String text) {
        requireNonNull(text, "text");
        return of(ByteString.fromString(text));
    }

    public Write with(Modifier... more) {
        requireNonNull(more, "more");
        return new Write(output.text(), output.control(), Operation.mask(output.modifiers(), more));
    }

    public Write withCarriageControl(CarriageControl newControl) {
        requireNonNull(newControl, "newControl");
        return new Write(output.text(), newControl, output.modifiers());
    }

    @Override
    public String toString() {
        return output.toString();
    }
}
