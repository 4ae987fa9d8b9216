package dev.rmx.lab.internal.check;

import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** In half duplex no read begins before an earlier write has ended, nor a write before an earlier read. */
final class HalfDuplexChecker extends Checker {
    private static final class TerminalState {
        final NavigableMap<Long, Event.IoQueued> reads = new TreeMap<>();
        final NavigableMap<Long, Event.IoQueued> writes = new TreeMap<>();
        final Set<Long> begun = new HashSet<>();

        /** While there is one, only its requests count. */
        @Nullable
        Token lockedBy;
    }

    private final Map<Token, TerminalState> terminals = new HashMap<>();

    HalfDuplexChecker(Consumer<String> violations) {
        super(violations);
    }

    @Override
    void on(Token source, Event event) {
        if (event instanceof Event.IoQueued queued && queued.what().equals("read")) {
            stateOf(event).reads.put(queued.id(), queued);
        } else if (event instanceof Event.IoQueued queued && queued.what().equals("write")) {
            stateOf(event).writes.put(queued.id(), queued);
        } else if (event instanceof Event.IoDone done) {
            TerminalState state = stateOf(event);
            state.reads.remove(done.id());
            state.writes.remove(done.id());
            state.begun.remove(done.id());
        } else if (event instanceof Event.Locked locked) {
            stateOf(event).lockedBy = locked.connection();
        } else if (event instanceof Event.Unlocked) {
            stateOf(event).lockedBy = null;
        } else if (event instanceof Event.IoServed served
                && stateOf(event).begun.add(served.id())
                && served.halfDuplex()) {
            TerminalState state = stateOf(event);
            check(state, state.reads.get(served.id()), state.writes);
            check(state, state.writes.get(served.id()), state.reads);
        }
    }

    private void check(
            TerminalState state, Event.@Nullable IoQueued begun, NavigableMap<Long, Event.IoQueued> otherWay) {
        if (begun != null) {
            otherWay.headMap(begun.id()).values().stream()
                    .filter(earlier -> state.lockedBy == null || state.lockedBy.equals(earlier.connection()))
                    .findFirst()
                    .ifPresent(earlier -> violation(
                            "out of turn in half duplex: " + begun.source().describe() + " began " + begun.what() + " "
                                    + begun.id() + " before " + earlier.what() + " " + earlier.id() + " had ended"));
        }
    }

    private TerminalState stateOf(Event event) {
        return terminals.computeIfAbsent(event.source(), unused -> new TerminalState());
    }
}
