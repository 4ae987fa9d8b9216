package dev.rmx.lab.internal.sim;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import dev.rmx.lab.internal.sim.Channel.Kind;

/** A machine of one run, as its program sees it. Each of its lives has a parent actor of its own, so names are free again. */
public final class SimMachine {
    private final Engine engine;
    private final SimStage stage;
    private final String name;
    private final Node node;
    private Node parent;
    private int lives;

    SimMachine(Engine engine, SimStage stage, String name) {
        this.engine = engine;
        this.stage = stage;
        this.name = name;
        node = newParent();
        parent = node;
        engine.network.add(node);
    }

    private Node newParent() {
        Node made = stage.spawnUnder(null, akka.actor.Props.empty(), "machine:" + ++lives + ":" + name);
        made.identifyAs(Node.Role.MACHINE, name);
        made.isGuardian = true;
        return made;
    }

    public String name() {
        return name;
    }

    /** After a crash, this starts the machine again. */
    public <T> ActorRef<T> spawn(Behavior<T> behavior, String actorName, Props props) {
        if (hasCrashed()) {
            parent = newParent();
            node.boot = new Network.Boot(node);
            parent.boot = node.boot;
        }
        return stage.spawnUnder(parent, behavior, actorName, props);
    }

    public boolean hasCrashed() {
        return node.isLost();
    }

    public void crash() {
        stage.requireScript("crash a machine");
        if (!hasCrashed()) {
            engine.takeForced(engine.network.fault(Kind.CRASH, node, node));
        }
    }

    public void whenCrashed(Runnable restart) {
        engine.network.whenCrashed(node, restart);
    }

    public void partitionFrom(SimMachine other) {
        stage.requireScript("make a partition");
        if (!engine.network.isCut(node, other.node)) {
            engine.takeForced(engine.network.fault(Kind.PARTITION, node, other.node));
        }
    }
}
