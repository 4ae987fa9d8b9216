package dev.rmx.embed.internal;

import dev.rmx.nucleus.Call;
import java.util.concurrent.CompletableFuture;

/** Makes calls as futures, always as the same holder. */
public interface Asker {
    <R> CompletableFuture<R> ask(Call<R> call);
}
