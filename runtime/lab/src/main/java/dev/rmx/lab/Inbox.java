package dev.rmx.lab;

import akka.actor.typed.ActorRef;
import dev.rmx.lab.internal.sim.SimStage;
import java.util.ArrayList;
import java.util.List;

/** An actor that only collects what it is sent. */
public final class Inbox<T> {
    private final List<T> messages = new ArrayList<>();
    private final SimStage stage;
    private final String resource;
    private final ActorRef<T> ref;

    Inbox(SimStage stage, String name) {
        this.stage = stage;
        this.resource = name;
        ref = stage.spawnProbe(name, message -> {
            stage.touch(resource);
            messages.add(message);
        });
    }

    public ActorRef<T> ref() {
        return ref;
    }

    /** What has arrived so far, in order. */
    public List<T> messages() {
        stage.touchToRead(resource);
        stage.readFrom(ref);
        return List.copyOf(messages);
    }
}
