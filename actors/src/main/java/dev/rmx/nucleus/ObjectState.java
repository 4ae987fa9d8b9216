package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One object at one moment.
 *
 * @param facts its figures by name, such as {@code messages} or {@code units}, in a fixed order
 * @param holder who is inside the region, or has locked the terminal
 * @param waiters in the order in which they would be served
 */
public record ObjectState(
        Token token, Map<String, String> facts, @Nullable Caller holder, List<Waiter> waiters) {
    public ObjectState {
        requireNonNull(token, "token");
        requireNonNull(facts, "facts");
        requireNonNull(waiters, "waiters");

        facts = Collections.unmodifiableMap(new LinkedHashMap<>(facts));
        waiters = List.copyOf(waiters);
    }

    /**
     * A caller in a queue.
     *
     * @param waitsFor completes "ann waits for", as in "2 units of pool"
     * @param behindHolder whether it is the object's holder that keeps it waiting
     */
    public record Waiter(Caller caller, String waitsFor, boolean behindHolder) {
        public Waiter {
            requireNonNull(caller, "caller");
            requireNonNull(waitsFor, "waitsFor");
        }
    }

    /** One of the facts, or an empty string. */
    public String fact(String name) {
        return facts.getOrDefault(requireNonNull(name, "name"), "");
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" ").add(token.describe());
        facts.forEach((name, value) -> text.add(name + "=" + value));
        if (holder != null) {
            text.add("holder=" + holder.name());
        }
        if (!waiters.isEmpty()) {
            text.add(waiters.stream().map(w -> w.caller().name()).collect(Collectors.joining(",", "waiting=", "")));
        }
        return text.toString();
    }
}
