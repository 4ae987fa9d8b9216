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
public final class Deletions {
    private static final int DEEPEST = 255;

    private record Waiting(Request request, Token.Delete call) {}

    private final Replies replies;
    private final List<Waiting> waiting = new ArrayList<>(1);
    private @Nullable Waiting begun;
    private int depth;

    public Deletions(Replies replies) {
        this.replies = replies;
    }

    /** Serves one of the three calls on deletion. Ask {@link #begin} afterwards. */
    public void serve(Request request, @Nullable DeletionGuard guard) {
        if (request.call() instanceof Token.Delete delete) {
            if (!isRefused(request, guard)) {
                replies.handOn(request);
                waiting.add(new Waiting(request, delete));
            }
        } else if (request.call() instanceof Token.DisableDeletion disable) {
            if (depth == DEEPEST) {
                replies.refuse(request, Status.LIMIT, "deletion is already disabled 255 times");
            } else {
                depth++;
                replies.done(request, disable);
            }
        } else if (request.call() instanceof Token.EnableDeletion enable) {
            if (depth == 0) {
                replies.refuse(request, Status.CONTEXT, "deletion is not disabled");
            } else {
                depth--;
                replies.done(request, enable);
            }
        } else {
            replies.refuseKind(request);
        }
    }

    /** Commits to the oldest deletion that is allowed now; false if there is none. */
    public boolean begin(@Nullable DeletionGuard guard) {
        if (waiting.isEmpty() || (guard != null && !guard.isDeletable())) {
            return false;
        }
        for (Waiting each : List.copyOf(waiting)) {
            if (depth <= (each.call().force() ? 1 : 0)) {
                waiting.remove(each);
                if (!isRefused(each.request(), guard)) {
                    begun = each;
                    waiting.add(0, each);
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isRefused(Request request, @Nullable DeletionGuard guard) {
        String objection = guard == null ? null : guard.objectionToDeletion(request.caller());
        if (objection != null) {
            replies.refuse(request, Status.CONTEXT, objection);
        }
        return objection != null;
    }

    /** Returns false if that is no deletion that is still waiting. */
    public boolean withdraw(Request request) {
        for (Waiting each : waiting) {
            if (each != begun && each.request().equals(request)) {
                waiting.remove(each);
                replies.refuseWithdrawn(each.request());
                return true;
            }
        }
        return false;
    }

    /** The object has gone: the first deletion has done it, and the others come too late. */
    public void finish() {
        if (!waiting.isEmpty()) {
            Waiting first = waiting.remove(0);
            replies.done(first.request(), first.call());
        }
        waiting.forEach(late -> replies.refuseDeleted(late.request()));
        waiting.clear();
    }

    /** The state, with this count and these waiters added. */
    public ObjectState addTo(ObjectState state) {
        Map<String, String> facts = new LinkedHashMap<>(state.facts());
        if (depth > 0) {
            facts.put("immunity", String.valueOf(depth));
        }
        List<ObjectState.Waiter> waiters = new ArrayList<>(state.waiters());
        String what = "the deletion of " + state.token().name();
        waiting.forEach(
                each -> waiters.add(new ObjectState.Waiter(each.request().caller(), what, false)));
        return new ObjectState(state.token(), facts, state.holder(), waiters);
    }
}
