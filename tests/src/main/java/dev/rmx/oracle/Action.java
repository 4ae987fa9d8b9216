package dev.rmx.oracle;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * One statement of a generated Akka program. A message carries the actions that its receiver takes, so a program is a
 * tree, and ends.
 *
 * @param target the name of a top-level actor, of the probe, or of an action before or around this one
 */
record Action(int id, Verb verb, String target, int option, List<Action> body) {
    static final Duration SHORT = Duration.ofMillis(1);
    static final Duration LONG = Duration.ofMillis(10);

    /** Of its message, and of whatever it makes. */
    String name() {
        return "n" + id;
    }

    Duration delay() {
        return option % 2 == 0 ? SHORT : LONG;
    }

    Style style() {
        return Style.values()[option];
    }

    NucleusCall call() {
        return NucleusCall.values()[option];
    }

    Stream<Action> withAllInside() {
        return Stream.concat(Stream.of(this), body.stream().flatMap(Action::withAllInside));
    }

    /**
     * Without the uses of shared state that are not the first thing that their handler does. The search takes a handler
     * as one step, and says so; on real threads, others can act in the middle of it.
     */
    Action sharingOnlyAtFirst(boolean isFirst) {
        List<Action> kept = new ArrayList<>();
        for (Action action : body) {
            boolean comesFirst = kept.isEmpty() && (isFirst || verb != Verb.CHOOSE);
            if (comesFirst || !action.verb.usesSharedState()) {
                kept.add(action.sharingOnlyAtFirst(comesFirst));
            }
        }
        return new Action(id, verb, target, option, kept);
    }

    /** Each list that lacks one action, at any depth. */
    static List<List<Action>> lessOne(List<Action> actions) {
        List<List<Action>> lists = new ArrayList<>();
        for (int i = 0; i < actions.size(); i++) {
            List<Action> without = new ArrayList<>(actions);
            Action action = without.remove(i);
            lists.add(without);
            for (List<Action> body : lessOne(action.body)) {
                List<Action> changed = new ArrayList<>(actions);
                changed.set(i, new Action(action.id, action.verb, action.target, action.option, body));
                lists.add(changed);
            }
        }
        return lists;
    }

    @Override
    public String toString() {
        String form = switch (verb) {
            case SPAWN -> " " + style();
            case RMX_ASK, RMX_CALL -> " " + call();
            default -> verb.options() > 1 ? " #" + option : "";
        };
        return name() + ":" + verb.name().toLowerCase(Locale.ROOT) + form + (target.isEmpty() ? "" : " " + target)
                + (body.isEmpty() ? "" : " " + body);
    }
}
