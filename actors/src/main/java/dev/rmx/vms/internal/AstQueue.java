package dev.rmx.vms.internal;

import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.vms.Ast;
import java.util.ArrayDeque;
import java.util.List;

/** A channel's attention ASTs that no actor was named for, and the calls that wait for one. */
final class AstQueue {
    static final int MOST_KEPT = 256;

    private final ArrayDeque<Ast.Attention> kept = new ArrayDeque<>(0);
    private final ArrayDeque<Reply<Ast.Attention>> waiting = new ArrayDeque<>(0);

    int size() {
        return kept.size();
    }

    List<Request> waiters() {
        return waiting.stream().map(Reply::request).toList();
    }

    /** Returns false if there is no room. */
    boolean keep(Ast.Attention ast) {
        return kept.size() < MOST_KEPT && kept.add(ast);
    }

    /** Returns false if {@code most} calls wait already. */
    boolean await(Reply<Ast.Attention> reply, int most) {
        return waiting.size() < most && waiting.add(reply);
    }

    boolean withdraw(Request request) {
        return waiting.removeIf(reply -> reply.request().equals(request));
    }

    /** Hands the ASTs out, and fails the other calls if no more can come. */
    void serve(boolean assigned, boolean offline) {
        while (!waiting.isEmpty() && (!kept.isEmpty() || !assigned || offline)) {
            if (!kept.isEmpty()) {
                waiting.remove().ok(kept.remove());
            } else if (assigned) {
                waiting.remove().refuse(Status.IO, "the terminal is offline");
            } else {
                waiting.remove().refuse(Status.CONTEXT, "the channel is deassigned");
            }
        }
    }
}
