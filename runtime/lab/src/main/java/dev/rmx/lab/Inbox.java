package dev.rmx.lab;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.internal.sim.Stage;
import java.util.ArrayList;
import java.util.List;

/** An actor that only collects what it is sent. */
public final class Inbox<T> {
    private final List<T> messages = new ArrayList<>();
    private final ActorRef<T> ref;

    Inbox(Stage stage, String name) {
        Behavior<T> collect = Behaviors.receive((context, message) -> {
            messages.add(message);
            return Behaviors.same();
        });
        ref = stage.spawn(collect, name, Props.empty());
    }

    public ActorRef<T> ref() {
        return ref;
    }

    /** What has arrived so far, in order. */
    public List<T> messages() {
        return List.copyOf(messages);
    }
}
