package dev.rmx.nucleus.internal.base;

import akka.actor.ActorRefProvider;
import akka.actor.FunctionRef;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import scala.runtime.BoxedUnit;

/**
 * The address of a caller that can end without an actor stopping: a stream's stage, or one life of a supervised actor.
 * Closing it looks to objects like an actor's stop, and gives back the grants that its code has not taken.
 */
public final class CallerRef {
    /** Carries an answer towards the caller's code, which must ask {@link #take} before it looks. */
    public interface Delivery {
        void deliver(Object answer, @Nullable Grant grant);
    }

    private final FunctionRef ref;
    private final SharedState shared;

    // Objects answer from their own threads, so this guards both fields.
    private final ArrayDeque<Grant> unseen = new ArrayDeque<>(2);
    private boolean closed;

    // An idle object answers on the caller's own thread. Other threads only compare the first field with themselves,
    // so it need not be volatile.
    private @Nullable Thread calling;
    private @Nullable Object immediate;

    public CallerRef(akka.actor.ActorSystem system, Delivery delivery) {
        ActorRefProvider provider = Refs.provider(system);
        shared = SharedState.of(system);
        ref = new FunctionRef(Refs.newPath(provider), provider, system, (sender, answer) -> {
            Grant grant = sender instanceof Grant carried ? carried : null;
            if (calling == Thread.currentThread() && !closed) {
                shared.used(SharedState.CALLERS);
                calling = null;
                immediate = grant == null || grant.accept() ? answer : null;
            } else if (admit(grant)) {
                delivery.deliver(answer, grant);
            } else if (grant != null) {
                grant.giveBack();
            }
            return BoxedUnit.UNIT;
        });
    }

    public <T> ActorRef<T> ref() {
        return Adapter.toTyped(ref);
    }

    /**
     * Sends a request, for a caller that has no other out and is not closed by other threads. If the answer comes before
     * that returns, it is not delivered but taken and returned, and the caller's code must see it at once.
     */
    public <T> @Nullable Object exchange(ActorRef<T> object, T request) {
        calling = Thread.currentThread();
        object.tell(request);
        calling = null;
        Object answer = immediate;
        immediate = null;
        return answer;
    }

    private boolean admit(@Nullable Grant grant) {
        shared.used(SharedState.CALLERS);
        synchronized (unseen) {
            if (!closed && grant != null) {
                unseen.add(grant);
            }
            return !closed;
        }
    }

    /** Makes an answer the caller's own; false if it must be dropped. */
    public boolean take(@Nullable Grant grant) {
        synchronized (unseen) {
            if (closed) {
                return false;
            }
            // Every grant equals every other, and those of different objects may be taken in any order.
            if (unseen.peek() == grant) {
                unseen.poll();
            } else if (grant != null) {
                unseen.removeIf(each -> each == grant);
            }
        }
        return grant == null || grant.accept();
    }

    public void close() {
        shared.used(SharedState.CALLERS);
        List<Grant> left;
        synchronized (unseen) {
            closed = true;
            left = List.copyOf(unseen);
            unseen.clear();
        }
        ref.stop();
        left.forEach(Grant::giveBack);
    }
}
