package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import akka.dispatch.sysmsg.DeathWatchNotification;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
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
    private @Nullable String name;
    private Role role;

    final @Nullable Node parent;
    final @Nullable ActorCell cell;

    /** Free for the strategy to use during one run. */
    public double priority = Double.NaN;

    /** The channels of messages into this actor, by sender. */
    final Map<Node, Channel> inbound = new IdentityHashMap<>(4);

    /** The same for system messages, which few actors get. */
    @Nullable
    Map<Node, Channel> systemInbound;

    /** The channels whose oldest letter must wait for another to arrive here. */
    final List<Channel> blocked = new ArrayList<>(0);

    CausalPast past = CausalPast.NONE;

    /** The mailbox as a source of steps, once a message has had to wait in it. */
    @Nullable
    SimMailbox mailbox;

    /** Null outside every machine. */
    Network.@Nullable Boot boot;

    /** What the actor threw, until its supervisor has decided. */
    @Nullable
    Throwable failure;

    /** The same in every schedule, whatever ran before: a number for this actor, and for no other of its run. */
    long seed;

    /** How many seeds it has given out, to its timers and callbacks. */
    private int seedsUsed;

    /** The virtual time of its last step. */
    long lastRan;

    boolean isAttached;
    boolean awaitsSetUp;

    /** Whether it only holds top-level actors, as Akka's guardians and the machines do. */
    boolean isGuardian;

    boolean isSpawnedByScript;
    boolean isProbe;

    /** Whether it is a typed actor whose parent, being classic, has no say when it throws. */
    boolean stopsItself;

    /** Whether this object's deletion was asked for by someone who may have other calls under way. */
    boolean hasBusyDeleter;

    /** Whether anyone has asked for this object's deletion. */
    boolean isBeingDeleted;

    Node(int id, Role role, @Nullable Node parent, @Nullable ActorCell cell, @Nullable String name) {
        this.id = id;
        this.role = role;
        this.parent = parent;
        this.cell = cell;
        this.name = name;
    }

    public Role role() {
        return role;
    }

    /** False for tasks and plain actors, which act for themselves; true for objects, lines and timers, which serve them. */
    public boolean isService() {
        return role != Role.PLAIN && role != Role.TASK;
    }

    /** Whether this is one of the program's own actors, and no object of the runtime. */
    public boolean isPlain() {
        return role == Role.PLAIN;
    }

    /** Whether it is an inbox or a probe, through which the experiment itself sees what happens. */
    public boolean isProbe() {
        return isProbe;
    }

    /** Two runs that begin alike number their nodes alike. */
    public int id() {
        return id;
    }

    /** An object's name, or else the actor's path below the user guardian. It has no uid in it. */
    public String name() {
        if (name == null) {
            String own = ownName(cell());
            name = parent == null || parent.isUserGuardian() ? own : parent.name() + "/" + own;
        }
        return name;
    }

    /** The last part of an actor's path, without the number that Akka counts over all the systems of a JVM. */
    static String ownName(ActorCell cell) {
        String name = cell.self().path().name();
        return name.startsWith("StreamSupervisor-") || name.startsWith("actorClassificationUnsubscriber-")
                ? name.substring(0, name.indexOf('-'))
                : name;
    }

    ActorCell cell() {
        return requireNonNull(cell);
    }

    /** Whether its code is the runtime's, whose habits the simulation knows. */
    boolean isRuntime() {
        return role == Role.TASK || role == Role.OBJECT || role == Role.HELPER;
    }

    boolean isUserGuardian() {
        return isGuardian && cell().self() == cell().system().guardian();
    }

    /** Whether its machine has crashed since it was made. */
    boolean isLost() {
        return boot != null && boot.hasCrashed;
    }

    boolean hasEnded() {
        return isLost() || cell().isTerminated();
    }

    /** The notices of its children's ends that it has not had. It cannot end without them. */
    List<DeathWatchNotification> childEndsInFlight() {
        return systemInbound == null
                ? List.of()
                : systemInbound.values().stream()
                        .sorted(Comparator.comparingInt(Channel::id))
                        .flatMap(channel -> channel.letters.stream())
                        .filter(letter -> letter.payload instanceof DeathWatchNotification)
                        .map(letter -> (DeathWatchNotification) letter.payload)
                        .toList();
    }

    long nextSeed() {
        return SeededThreadRandom.mix(seed + ++seedsUsed);
    }

    void identifyAs(Token token) {
        name = token.name();
        role = token instanceof Task ? Role.TASK : Role.OBJECT;
    }

    void identifyAs(Role newRole, String newName) {
        role = newRole;
        name = newName;
    }
}
