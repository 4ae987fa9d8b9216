package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An actor of one run; or a timer, a future's callback or the script, which also send. */
public final class Node {
    public enum Role {
        SCRIPT,
        /** One of the program's own actors, an inbox or a probe. */
        PLAIN,
        TASK,
        OBJECT,
        /** An actor of the runtime that is no object, such as a line. */
        HELPER,
        /** One of Akka's own actors, such as the Receptionist or a stream's. */
        AKKA,
        TIMER,
        FUTURE,
        CLOCK,
        MACHINE
    }

    private final int id;
    private final @Nullable Node parent;
    private @Nullable String name;

    private boolean isService;
    private boolean isObject;

    final @Nullable ActorCell cell;

    /** Free for the strategy to use during one run. */
    public double priority = Double.NaN;

    /** The channels into this actor, by sender. */
    final Map<Node, Channel> inbound = new IdentityHashMap<>(4);

    Node(int id, @Nullable Node parent, @Nullable ActorCell cell, @Nullable String name) {
        this.id = id;
        this.parent = parent;
        this.cell = cell;
        this.name = name;
        this.isService = cell == null || (parent != null && parent.isService);
    }

    public Role role() {
        if (cell == null) {
            String own = name();
            return id == 0 ? Role.SCRIPT : id < 0 ? Role.CLOCK : own.equals("future") ? Role.FUTURE : Role.TIMER;
        }
        return isObject ? (isService ? Role.OBJECT : Role.TASK) : isService ? Role.HELPER : Role.PLAIN;
    }

    /** False for tasks and plain actors, which act for themselves; true for objects, lines and timers, which serve them. */
    public boolean isService() {
        return isService;
    }

    /** Whether this is one of the program's own actors, and no object of the runtime. */
    public boolean isPlain() {
        return cell != null && !isService && !isObject;
    }

    /** Counts the nodes of a run in order of creation, so two runs that begin alike number them alike. */
    public int id() {
        return id;
    }

    /** An object's name, or else the actor's path below the run's root. It has no uid in it. */
    public String name() {
        if (name == null) {
            String own = requireNonNull(cell).self().path().name();
            name = parent == null ? own : parent.name() + "/" + own;
        }
        return name;
    }

    void identifyAs(Token token) {
        name = token.name();
        isObject = true;
        isService = !(token instanceof Task);
    }

    @Nullable
    Node parent() {
        return parent;
    }
}
