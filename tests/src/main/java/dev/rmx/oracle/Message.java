package dev.rmx.oracle;

import akka.actor.typed.ActorRef;
import java.util.List;
import java.util.Map;

/** The one message of generated actors: what to write in the log, what to do, and the references to do it with. */
record Message(String label, boolean isUrgent, List<Action> actions, Map<String, ActorRef<Message>> names) {
    static Message of(Action action, Map<String, ActorRef<Message>> names) {
        return new Message(action.name(), action.id() % 2 == 0, action.body(), Map.copyOf(names));
    }

    static Message saying(String label) {
        return new Message(label, false, List.of(), Map.of());
    }

    Message marked(Object mark) {
        return new Message(label + "(" + mark + ")", isUrgent, actions, names);
    }

    @Override
    public String toString() {
        return label;
    }
}
