package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.vms.internal.Operation;
import dev.rmx.vms.internal.Ranges;
import java.time.Duration;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** IO$_READVBLK, or with a prompt IO$_READPROMPT. Each {@code with} method returns a copy. */
public final class Read implements IoFunction {
    /** The function modifiers, without their IO$M_ prefix. */
    public enum Modifier {
        /** Convert to upper case. */
        CVTLOW,
        /** An escape sequence ends the read, whatever the terminal's mode. */
        ESCAPE,
        /** Echo nothing, and do not hold writes up. */
        NOECHO,
        /** Editing keys are data. */
        NOFILTR,
        /** Empty the type-ahead first. */
        PURGE,
        /** Do not echo the terminator. */
        TRMNOECHO
    }

    private static final int LARGEST = 0xFFFF;
    private static final Duration LONGEST = Duration.ofDays(100);

    final Operation.Input input;

    private Read(
            int size,
            int modifiers,
            ByteString prompt,
            @Nullable Duration timeout,
            @Nullable BitSet terminators,
            int overflow) {
        input = new Operation.Input(size, modifiers, prompt, timeout, terminators, overflow);
    }

    /** A read into a buffer of 0 to 65,535 bytes. */
    public static Read of(int size) {
        return new Read(
                Ranges.check("a read's size", size, 0, LARGEST), 0, ByteString.emptyByteString(), null, null, 0);
    }

    public Read with(Modifier... more) {
        requireNonNull(more, "more");
        int all = Operation.mask(input.modifiers(), more);
        return new Read(input.size(), all, input.prompt(), input.timeout(), input.terminators(), input.overflow());
    }

    public Read withPrompt(ByteString text) {
        requireNonNull(text, "text");
        return new Read(input.size(), input.modifiers(), text, input.timeout(), input.terminators(), input.overflow());
    }

    /** {@link #withPrompt(ByteString)}, in UTF-8. */
    public Read withPrompt(String text) {
        requireNonNull(text, "text");
        return withPrompt(ByteString.fromString(text));
    }

    /** IO$M_TIMED, counted from when the read becomes active. Zero takes only what is already typed. */
    public Read withTimeout(Duration limit) {
        requireNonNull(limit, "limit");
        Ranges.check("a read's time limit", limit, LONGEST);
        return new Read(input.size(), input.modifiers(), input.prompt(), limit, input.terminators(), input.overflow());
    }

    /** These keys end the read, in place of the usual ones. With none, no key does. */
    public Read withTerminators(ByteString keys) {
        requireNonNull(keys, "keys");
        BitSet set = new BitSet(256);
        for (byte key : keys.toArrayUnsafe()) {
            set.set(key & 0xFF);
        }
        return new Read(input.size(), input.modifiers(), input.prompt(), input.timeout(), set, input.overflow());
    }

    /** TRM$_ESCTRMOVR: room beyond the buffer's input.size(), which only an escape sequence may use. */
    public Read withEscapeOverflow(int bytes) {
        return new Read(
                input.size(),
                input.modifiers(),
                input.prompt(),
                input.timeout(),
                input.terminators(),
                Ranges.check("an escape overflow", bytes, 0, LARGEST));
    }

    @Override
    public String toString() {
        return input.toString();
    }
}
