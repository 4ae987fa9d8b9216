package dev.rmx.cluster.internal.lock;

import akka.Done;
import dev.rmx.nucleus.RmxException;
import dev.rmx.nucleus.Status;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** One use of a named lock, from its wait to the end of its hold. The body's code reads it from its own threads. */
public final class Claim {
    /** The lock's name travels in every report, so it is kept short. */
    public static final int LONGEST_NAME = 255;

    final String name;
    final CompletableFuture<Done> lost = new CompletableFuture<>();
    volatile long fence;

    public Claim(String name) {
        int length = name.getBytes(StandardCharsets.UTF_8).length;
        if (length < 1
                || length > LONGEST_NAME
                || !StandardCharsets.UTF_8.newEncoder().canEncode(name)) {
            throw new RmxException(Status.PARAM, "use the lock \"" + name + "\": a name is text of 1 to 255 bytes");
        }
        this.name = name;
    }

    public String name() {
        return name;
    }

    public long fence() {
        return fence;
    }

    public CompletionStage<Done> lost() {
        return lost.copy();
    }
}
