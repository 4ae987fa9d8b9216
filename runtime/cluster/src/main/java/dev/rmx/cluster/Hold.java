package dev.rmx.cluster;

import akka.Done;
import dev.rmx.cluster.internal.lock.Claim;
import java.util.concurrent.CompletionStage;

/** One hold of a named lock. See {@link RmxCluster#withRegion}. */
public final class Hold {
    private final Claim claim;

    Hold(Claim claim) {
        this.claim = claim;
    }

    public String name() {
        return claim.name();
    }

    /**
     * Greater than that of every earlier hold of this name, in the cluster's life. A holder that is paused can outlast its
     * hold without knowing, so send the fence with each write, and have the store refuse one lower than it has seen.
     */
    public long fence() {
        return claim.fence();
    }

    /** Completes if the hold ends before the body does, because this member is downed, leaves or shuts down. */
    public CompletionStage<Done> lost() {
        return claim.lost();
    }

    @Override
    public String toString() {
        return "hold of " + name() + " with fence " + fence();
    }
}
