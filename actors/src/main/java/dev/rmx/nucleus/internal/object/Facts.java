package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Token;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object's figures by name, for its {@link ObjectState}. Values are shown in lower case. */
public final class Facts {
    private final Map<String, String> named = new LinkedHashMap<>();

    public Facts with(String name, String value) {
        named.put(name, value.toLowerCase(Locale.ROOT));
        return this;
    }

    public Facts with(String name, long value) {
        return with(name, String.valueOf(value));
    }

    public Facts with(String name, boolean value) {
        return with(name, String.valueOf(value));
    }

    public Facts with(String name, Enum<?> value) {
        return with(name, value.toString());
    }

    public ObjectState state(Token token, List<ObjectState.Waiter> waiters) {
        return state(token, null, waiters);
    }

    public ObjectState state(Token token, @Nullable Caller holder, List<ObjectState.Waiter> waiters) {
        return new ObjectState(token, named, holder, waiters);
    }
}
