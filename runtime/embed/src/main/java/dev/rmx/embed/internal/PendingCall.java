package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.javadsl.Adapter;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.base.DirectRef;
import dev.rmx.nucleus.internal.base.Grant;
import dev.rmx.nucleus.internal.base.SharedState;
import dev.rmx.nucleus.internal.object.Answers;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The future of one call. Whoever completes it first decides: either the answer reaches its code, or the wait is
 * withdrawn and a grant goes back. That is decided before any dependent stage runs, so a retry never overtakes either.
 */
final class PendingCall<R> extends CompletableFuture<R> {

    private enum Stage {
        WAITING,
        /** The answer is on its way to the executor. */
        ARRIVED,
        SEEN,
        /** A grant is no longer wanted. The future still gets any other answer, unless it is complete. */
        WITHDRAWN
    }

    final Request request;
    private final Gateway gateway;

    private final Consumer<Answer<?>> listener;

    // Guarded by this: the object, the executor and whoever cancels each have their own thread.
    private Stage stage = Stage.WAITING;
    private @Nullable Answer<R> answer;
    private @Nullable Grant grant;

    /** Whether someone else is completing the future. */
    private boolean abandoned;

    @SuppressWarnings("serial")
    PendingCall(Gateway gateway, Call<R> call, Holder holder, Consumer<Answer<?>> listener) {
        this.gateway = gateway;
        this.listener = listener;
        DirectRef replyTo = new DirectRef(gateway.provider, gateway.replyPath) {
            @Override
            @SuppressWarnings("unchecked")
            protected void receive(Object message, akka.actor.@Nullable ActorRef sender) {
                if (message instanceof Answer<?> arrived) {
                    arrive((Answer<R>) arrived, sender instanceof Grant carried ? carried : null);
                }
            }
        };
        Caller caller =
                new Caller(holder.name(), Caller.DEFAULT_PRIORITY, holder.identity(), Adapter.toTyped(replyTo), false);
        request = new Request(call, caller, gateway.nextTag());
    }

    PendingCall<R> send() {
        request.call().target().ref().tell(request);
        return this;
    }

    private void arrive(Answer<R> arrived, @Nullable Grant carried) {
        gateway.shared.used(SharedState.CALLERS);
        listener.accept(arrived);
        boolean unwanted;
        synchronized (this) {
            unwanted = (abandoned || stage == Stage.WITHDRAWN) && carried != null;
            answer = unwanted ? withdrawn(arrived) : arrived;
            grant = unwanted ? null : carried;
            stage = Stage.ARRIVED;
        }
        if (unwanted) {
            requireNonNull(carried).giveBack();
        }
        if (!isDone()) {
            // Whatever the caller chains on the future may block, so it is not for the object's thread to run.
            gateway.execute(this::show);
        }
    }

    private void show() {
        gateway.shared.used(SharedState.CALLERS);
        Answer<R> shown;
        synchronized (this) {
            if (abandoned) {
                return;
            }
            stage = Stage.SEEN;
            shown = requireNonNull(answer);
            if (grant != null) {
                grant.accept();
            }
        }
        if (shown.isOk()) {
            super.complete(shown.get());
        } else {
            super.completeExceptionally(gateway.failure(shown));
        }
    }

    /** Ends the wait with E$FLUSHING, unless the caller's code has the answer or the call has had its effect. */
    void withdraw() {
        gateway.shared.used(SharedState.CALLERS);
        Grant unseen = null;
        boolean waiting;
        synchronized (this) {
            waiting = stage == Stage.WAITING;
            if (waiting) {
                stage = Stage.WITHDRAWN;
            } else if (stage == Stage.ARRIVED && grant != null) {
                unseen = grant;
                grant = null;
                answer = withdrawn(requireNonNull(answer));
            }
        }
        if (waiting) {
            request.withdraw().post(request.caller());
        } else if (unseen != null) {
            unseen.giveBack();
        }
    }

    private static <R> Answer<R> withdrawn(Answer<R> granted) {
        return Answers.failed(granted.call(), Status.FLUSHING, "withdrawn");
    }

    /** Someone else is completing the future. If the answer has won, this sees to it that they come second. */
    private void abandon() {
        boolean seen;
        synchronized (this) {
            seen = stage == Stage.SEEN;
            abandoned = !seen;
        }
        if (seen) {
            show();
        } else {
            withdraw();
        }
    }

    @Override
    public boolean cancel(boolean mayInterrupt) {
        abandon();
        return super.cancel(mayInterrupt);
    }

    @Override
    public boolean complete(R value) {
        abandon();
        return super.complete(value);
    }

    @Override
    public boolean completeExceptionally(Throwable failure) {
        requireNonNull(failure, "failure");
        abandon();
        return super.completeExceptionally(failure);
    }
}
