package dev.rmx.lab.internal.sim;

import akka.actor.ActorCell;
import akka.actor.ActorRef;
import akka.actor.ActorRefWithCell;
import akka.routing.RoutedActorCell;
import akka.stream.Materializer;
import akka.stream.impl.MaterializerGuardian;
import akka.stream.impl.StreamSupervisor;
import dev.rmx.lab.internal.sim.Node.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The nodes of one run. Every actor of the system has one, but for the {@link SimSystem#isHousekeeper housekeepers}. */
final class Actors {
    private static final String STREAM_PACKAGE = Materializer.class.getPackageName();

    /** The actors that the run has made, oldest first. */
    final List<Node> made = new ArrayList<>();

    private final Engine engine;
    private final SimSystem system;
    private final Map<ActorRef, Node> nodes = new IdentityHashMap<>();
    private final Map<Long, Integer> usesOfPath = new HashMap<>();
    private int count = 1;

    Actors(Engine engine, SimSystem system) {
        this.engine = engine;
        this.system = system;
    }

    /** A sender that is no actor, and that follows from what its maker has done. */
    Node newSender(Role role, String name, Node maker) {
        Node node = new Node(count++, role, null, null, name);
        node.past = maker.past;
        node.boot = maker.boot;
        node.seed = maker.nextSeed();
        return node;
    }

    @Nullable
    Node find(ActorRef ref) {
        return nodes.get(ref);
    }

    /** Null for a housekeeper, and for an actor that ended before this run. */
    @Nullable
    Node of(ActorCell cell) {
        Node node = nodes.get(cell.self());
        if (node != null || cell.isTerminated() || system.isHousekeeper(cell.self())) {
            return node;
        }
        // Its number must not depend on when the run first meets it.
        int id = -2 - (cell.self().path().toStringWithoutAddress().hashCode() >>> 2);
        node = add(cell, id);
        node.isGuardian = node.parent == null || node.parent.parent == null;
        if (!system.wasThereAtBoot(cell.self())) {
            made.add(node);
        }
        return node;
    }

    /** The running node has just made this actor, and nobody has its reference yet. */
    void adopt(ActorCell cell) {
        Node node = add(cell, count++);
        made.add(node);
        AkkaFields.setUid(cell.self().path(), (int) node.seed | 1);
        boolean isStream = isStream(cell);
        if (isStream && node.parent != engine.current && !isMaterializer(cell)) {
            node.boot = engine.current.boot;
        }
        engine.uses.spawned(node, isStream || cell instanceof RoutedActorCell);
    }

    private Node add(ActorCell cell, int id) {
        Node parent = nodes.get(cell.parent());
        if (parent == null
                && cell.parent() instanceof ActorRefWithCell ref
                && ref.underlying() instanceof ActorCell own) {
            parent = of(own);
        }
        String name = Node.ownName(cell);
        boolean isGuardian = parent == null || parent.parent == null;
        Node node = new Node(id, roleOf(cell, parent), parent, cell, isGuardian ? name : null);
        // An actor that takes a dead one's name must not take its uid.
        long path = SeededThreadRandom.mix((parent == null ? 0 : parent.seed) + name.hashCode());
        node.seed = SeededThreadRandom.mix(path + usesOfPath.merge(path, 1, Integer::sum));
        node.boot = parent == null ? null : parent.boot;
        nodes.put(cell.self(), node);
        return node;
    }

    private static Role roleOf(ActorCell cell, @Nullable Node parent) {
        if (parent == null || parent.parent == null || isStream(cell)) {
            return Role.AKKA;
        } else if (cell.props().mailbox().startsWith("rmx.internal.")) {
            return Role.HELPER;
        } else if (parent.isUserGuardian()) {
            return Role.PLAIN;
        }
        return parent.isRuntime() ? Role.HELPER : parent.role() == Role.AKKA ? Role.AKKA : Role.PLAIN;
    }

    private static boolean isStream(ActorCell cell) {
        return cell.props().actorClass().getName().startsWith(STREAM_PACKAGE);
    }

    /** Whoever makes a materializer blocks until these actors have answered, so they cannot wait for a turn. */
    static boolean isMaterializer(ActorCell cell) {
        Class<?> type = cell.props().actorClass();
        return type == MaterializerGuardian.class || type == StreamSupervisor.class;
    }
}
