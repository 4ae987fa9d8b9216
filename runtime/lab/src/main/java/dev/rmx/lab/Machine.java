package dev.rmx.lab;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import dev.rmx.lab.internal.sim.SimMachine;

/** A group of actors that stands for one JVM. Their children, timers and futures are on it too. */
public final class Machine {
    final SimMachine simulated;

    Machine(SimMachine simulated) {
        this.simulated = simulated;
    }

    public String name() {
        return simulated.name();
    }

    /** As {@link Lab#spawn}. Reports call the actor {@code machine/name}. After a crash, this starts the machine again. */
    public <T> ActorRef<T> spawn(Behavior<T> behavior, String name) {
        return spawn(behavior, name, Props.empty());
    }

    public <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
        return simulated.spawn(
                requireNonNull(behavior, "behavior"), requireNonNull(name, "name"), requireNonNull(props, "props"));
    }

    /**
     * Ends all its actors now, with no {@code PostStop}. Their watchers are told. Of what they had sent to each actor of
     * another machine, any later part may be lost.
     */
    public void crash() {
        simulated.crash();
    }

    /** Whether it has crashed, and nothing has been spawned on it since. */
    public boolean hasCrashed() {
        return simulated.hasCrashed();
    }

    /** Runs this straight after each crash, the search's too. It may spawn and send, but not run the simulation. */
    public void whenCrashed(Runnable restart) {
        simulated.whenCrashed(requireNonNull(restart, "restart"));
    }

    @Override
    public String toString() {
        return name();
    }
}
