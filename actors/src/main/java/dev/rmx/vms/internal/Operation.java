package dev.rmx.vms.internal;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.vms.Characteristic;
import dev.rmx.vms.Read;
import dev.rmx.vms.TerminalMode;
import dev.rmx.vms.Write;
import dev.rmx.vms.internal.core.ReadRules;
import java.time.Duration;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an {@link IoFunction} holds. The public classes build these, and show none of them. */
public sealed interface Operation {
    /** Adds to a mask that has a bit for each modifier. */
    static int mask(int mask, Enum<?>[] modifiers) {
        int all = mask;
        for (Enum<?> modifier : modifiers) {
            all |= 1 << requireNonNull(modifier, "modifier").ordinal();
        }
        return all;
    }

    record Input(
            int size,
            int modifiers,
            ByteString prompt,
            @Nullable Duration timeout,
            @Nullable BitSet terminators,
            int overflow)
            implements Operation {
        boolean has(Read.Modifier modifier) {
            return (modifiers & 1 << modifier.ordinal()) != 0;
        }

        ReadRules rules(TerminalMode mode) {
            Set<ReadRules.Flag> flags = EnumSet.allOf(ReadRules.Flag.class);
            flags.removeIf(flag -> !switch (flag) {
                case ECHO -> !has(Read.Modifier.NOECHO) && !mode.has(Characteristic.NOECHO);
                case TERMINATOR_ECHO -> !has(Read.Modifier.TRMNOECHO);
                case FILTER -> !has(Read.Modifier.NOFILTR) && !mode.has(Characteristic.PASTHRU);
                case EDITING -> mode.has(Characteristic.EDITING);
                case ESCAPE -> has(Read.Modifier.ESCAPE) || mode.has(Characteristic.ESCAPE);
                case UPPER_CASE -> has(Read.Modifier.CVTLOW);
                case SCOPE -> mode.has(Characteristic.SCOPE);
                case ANSI -> mode.has(Characteristic.ANSICRT) || mode.has(Characteristic.DECCRT);
                case INSERT -> mode.has(Characteristic.INSERT);
            });
            return new ReadRules(size, overflow, prompt, terminators, flags);
        }

        @Override
        public String toString() {
            return "read " + size;
        }
    }

    record Output(ByteString text, Write.CarriageControl control, int modifiers) implements Operation {
        boolean has(Write.Modifier modifier) {
            return (modifiers & 1 << modifier.ordinal()) != 0;
        }

        @Override
        public String toString() {
            return "write " + Bytes.spell(text);
        }
    }

    /** A figure of -1 stays as it is. */
    record ChangeMode(Map<Characteristic, Boolean> changes, int width, int page, int baud) implements Operation {
        public static final int WIDEST = 511;
        public static final int LONGEST_PAGE = 255;

        public TerminalMode applyTo(TerminalMode mode) {
            Set<Characteristic> result = EnumSet.allOf(Characteristic.class);
            result.removeIf(characteristic -> !changes.getOrDefault(characteristic, mode.has(characteristic)));
            return new TerminalMode(
                    result,
                    width < 0 ? mode.width() : width,
                    page < 0 ? mode.page() : page,
                    baud < 0 ? mode.baud() : baud);
        }

        @Override
        public String toString() {
            return "set mode";
        }
    }

    record SenseMode() implements Operation {}

    record SetModem(boolean dtr, boolean rts) implements Operation {}

    record HangUp() implements Operation {}
}
