package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An actor of one run; or a timer, a future's callback or the script, which also send. */
public final class Node {
    private final int id;
    private final @Nullable Node parent;
    private @Nullable String name;

    final @Nullable ActorCell cell;

    /** The channels into this actor, by sender. */
    final Map<Node, Channel> inbound = new IdentityHashMap<>(4);

    Node(int id, @Nullable Node parent, @Nullable ActorCell cell, @Nullable String name) {
        this.id = id;
        this.parent = parent;
        this.cell = cell;
        this.name = name;
    }

    /** Counts the nodes of a run in order of creation, so two runs that begin alike number them alike. */
    public int id() {
        return id;
    }

    public boolean isActor() {
        return cell != null;
    }

    /** An object's name, or else the actor's path below the run's root. It has no uid in it. */
    public String name() {
        if (name != null) {
            return name;
        }
        String own = requireNonNull(cell).self().path().name();
        return parent == null ? own : parent.name() + "/" + own;
    }

    void rename(String newName) {
        name = newName;
    }

    @Nullable
    Node parent() {
        return parent;
    }
}
