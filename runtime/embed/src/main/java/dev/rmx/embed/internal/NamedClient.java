package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.base.SharedState;
import dev.rmx.nucleus.internal.object.Answers;
import java.util.concurrent.CompletableFuture;

/** One holder for any number of futures, until it is closed. */
public final class NamedClient implements Asker {
    private final Gateway gateway;
    private final Holder holder;
    private final OpenCalls open;

    public NamedClient(Gateway gateway, String name) {
        this.gateway = gateway;
        this.holder = gateway.newHolder(name);
        this.open = new OpenCalls(gateway);
    }

    public String name() {
        return holder.name();
    }

    @Override
    public <R> CompletableFuture<R> ask(Call<R> call) {
        requireNonNull(call, "call");
        gateway.shared.used(SharedState.CALLERS);
        if (open.isClosed()) {
            return CompletableFuture.failedFuture(
                    Answers.failed(call, Status.CONTEXT, "the client " + name() + " is closed")
                            .failure());
        }
        PendingCall<R> pending = gateway.ask(call, holder, answer -> open.answered(holder, answer));
        open.add(pending);
        return pending;
    }

    public void close() {
        gateway.shared.used(SharedState.CALLERS);
        open.close();
    }
}
