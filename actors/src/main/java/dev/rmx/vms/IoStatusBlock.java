package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * How a request ended.
 *
 * @param count for a read, the offset to the terminator; for a write, how many of its bytes left
 * @param data what a read took, without the terminator
 * @param terminator the key or escape sequence that ended a read; empty if none did
 * @param sensed the result of {@link IoFunction#senseMode}
 */
public record IoStatusBlock(
        VmsStatus status, int count, ByteString data, ByteString terminator, Optional<Sensed> sensed) {
    public IoStatusBlock {
        requireNonNull(status, "status");
        requireNonNull(data, "data");
        requireNonNull(terminator, "terminator");
        requireNonNull(sensed, "sensed");
    }

    /**
     * A terminal at one moment.
     *
     * @param typeAhead how many keys wait for a read
     * @param signals those that are on
     */
    public record Sensed(TerminalMode mode, int typeAhead, Set<ModemSignal> signals) {
        public Sensed {
            requireNonNull(mode, "mode");
            requireNonNull(signals, "signals");
            EnumSet<ModemSignal> copy = EnumSet.noneOf(ModemSignal.class);
            copy.addAll(signals);
            signals = Collections.unmodifiableSet(copy);
        }
    }

    /** A read's buffer: the data, then the terminator. */
    public ByteString buffer() {
        return data.concat(terminator);
    }
}
