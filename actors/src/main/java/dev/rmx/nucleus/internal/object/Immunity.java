package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object's DISABLE$DELETION count, and the deletions that wait for it. */
final class Immunity {
    private static final int DEEPEST = 255;

    private final List<Request> deletions = new ArrayList<>(1);
    private int depth;

    Status disable() {
        if (depth == DEEPEST) {
            return Status.LIMIT;
        }
        depth++;
        return Status.OK;
    }

    Status enable() {
        if (depth == 0) {
            return Status.CONTEXT;
        }
        depth--;
        return Status.OK;
    }

    /** The delete requests that have no answer yet, oldest first. */
    List<Request> deletions() {
        return deletions;
    }

    /** The oldest deletion that the count allows, if any. */
    @Nullable
    Request allowed() {
        for (Request request : deletions) {
            if (depth <= (((Token.Delete) request.call()).force() ? 1 : 0)) {
                return request;
            }
        }
        return null;
    }

    /** The state, with this count and these waiters added. */
    ObjectState addTo(ObjectState state) {
        Map<String, String> facts = new LinkedHashMap<>(state.facts());
        if (depth > 0) {
            facts.put("immunity", String.valueOf(depth));
        }
        List<ObjectState.Waiter> waiters = new ArrayList<>(state.waiters());
        for (Request request : deletions) {
            String what = "the deletion of " + state.token().name();
            waiters.add(new ObjectState.Waiter(request.caller(), what, false));
        }
        return new ObjectState(state.token(), facts, state.holder(), waiters);
    }
}
