package dev.rmx.vms;

import akka.util.ByteString;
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

    final int size;
    final ByteString prompt;
    final @Nullable Duration timeout;
    final @Nullable BitSet terminators;
    final int overflow;
    private final int modifiers;

    private Read(
            int size,
            int modifiers,
            ByteString prompt,
            @Nullable Duration timeout,
            @Nullable BitSet terminators,
            int overflow) {
        this.size = size;
        this.modifiers = modifiers;
        this.prompt = prompt;
        this.timeout = timeout;
        this.terminators = terminators;
        this.overflow = overflow;
    }

    /** A read into a buffer of 0 to 65,535 bytes. */
    public static Read of(int size) {
        return new Read(
                Ranges.check("a read's size", size, 0, LARGEST), 0, ByteString.emptyByteString(), null, null, 0);
    }

    public Read with(Modifier... more) {
        int all = modifiers;
        for (Modifier modifier : more) {
            all |= 1 << modifier.ordinal();
        }
        return new Read(size, all, prompt, timeout, terminators, overflow);
    }

    public Read withPrompt(ByteString text) {
        return new Read(size, modifiers, text, timeout, terminators, overflow);
    }

    /** {@link #withPrompt(ByteString)}, in UTF-8. */
    public Read withPrompt(String text) {
        return withPrompt(ByteString.fromString(text));
    }

    /** IO$M_TIMED, counted from when the read becomes active. Zero takes only what is already typed. */
    public Read withTimeout(Duration limit) {
        Ranges.check("a read's time limit", limit, LONGEST);
        return new Read(size, modifiers, prompt, limit, terminators, overflow);
    }

    /** These keys end the read, in place of the usual ones. With none, no key does. */
    public Read withTerminators(ByteString keys) {
        BitSet set = new BitSet(256);
        for (byte key : keys.toArrayUnsafe()) {
            set.set(key & 0xFF);
        }
        return new Read(size, modifiers, prompt, timeout, set, overflow);
    }

    /** TRM$_ESCTRMOVR: room beyond the buffer's size, which only an escape sequence may use. */
    public Read withEscapeOverflow(int bytes) {
        return new Read(
                size, modifiers, prompt, timeout, terminators, Ranges.check("an escape overflow", bytes, 0, LARGEST));
    }

    boolean has(Modifier modifier) {
        return (modifiers & 1 << modifier.ordinal()) != 0;
    }

    @Override
    public String toString() {
        return "read " + size;
    }
}
