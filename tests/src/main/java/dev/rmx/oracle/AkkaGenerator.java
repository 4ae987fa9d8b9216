package dev.rmx.oracle;

import static dev.rmx.oracle.Verb.ADAPTER;
import static dev.rmx.oracle.Verb.ASK;
import static dev.rmx.oracle.Verb.AWAIT;
import static dev.rmx.oracle.Verb.PUBLISH;
import static dev.rmx.oracle.Verb.SPAWN;
import static dev.rmx.oracle.Verb.STOP;
import static dev.rmx.oracle.Verb.TELL;

import dev.rmx.lab.internal.sim.FaultBudget;
import dev.rmx.lab.internal.sim.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Makes small Akka programs. Each draws on a few groups of verbs only, so that the verbs of a group meet. */
final class AkkaGenerator {
    private static final List<List<Verb>> GROUPS = Stream.of(
                    "SPAWN SPAWN STOP STOP_SELF",
                    "WATCH WATCH UNWATCH STOP STOP_SELF POISON",
                    "FAIL FAIL SPAWN",
                    "SPAWN SELECT STOP",
                    "STASH UNSTASH",
                    "TIMER TIMER CANCEL_TIMER SCHEDULE RECEIVE_TIMEOUT",
                    "SCHEDULE SCHEDULE TIMER",
                    "ASK ASK STOP_SELF",
                    "ADAPTER ASK WATCH",
                    "PIPE TELL_LATER",
                    "REGISTER REGISTER DEREGISTER FIND FOLLOW_LISTING",
                    "REGISTER GROUP_ROUTER POOL_ROUTER",
                    "SUBSCRIBE SUBSCRIBE UNSUBSCRIBE PUBLISH PUBLISH",
                    "SUBSCRIBE SUBSCRIBE_AT_ONCE UNSUBSCRIBE_AT_ONCE PUBLISH PUBLISH_AT_ONCE",
                    "STREAM STREAM_INLET",
                    "CHOOSE",
                    "RMX_ASK RMX_CALL RMX_CALL",
                    "RMX_CALL RMX_CALL STOP_SELF",
                    "AWAIT")
            .map(group -> Arrays.stream(group.split(" ")).map(Verb::valueOf).toList())
            .toList();

    private static final List<FaultBudget> FAULTS = List.of(
            new FaultBudget(1, 0, 0, 0),
            new FaultBudget(0, 1, 0, 0),
            new FaultBudget(0, 0, 1, 0),
            new FaultBudget(0, 0, 0, 1));

    /** @param isActor false for an ask, an adapter, a stream's inlet or the probe, which are only sent to or watched */
    private record Name(String text, boolean isActor) {}

    private final SplittableRandom random;
    private final List<Verb> verbs = new ArrayList<>(List.of(TELL, TELL));
    private int ids;

    private AkkaGenerator(long seed) {
        random = new SplittableRandom(seed);
    }

    static AkkaProgram generate(long seed) {
        return new AkkaGenerator(seed).program();
    }

    private AkkaProgram program() {
        for (int groups = random.nextInt(1, 4); groups > 0; groups--) {
            verbs.addAll(any(GROUPS));
        }
        List<Style> actors = new ArrayList<>();
        List<Name> names = new ArrayList<>();
        for (int count = random.nextInt(2, 4); actors.size() < count; ) {
            names.add(new Name(AkkaProgram.actorName(actors.size()), true));
            actors.add(random.nextInt(3) == 0 ? Style.PLAIN : any(List.of(Style.values())));
        }
        List<Action> script = script(names);
        Simulation.Rules rules = Simulation.Rules.DEFAULT
                .withCausalOrder(random.nextInt(3) == 0)
                .withFaults(random.nextInt(6) == 0 ? any(FAULTS) : FaultBudget.NONE);
        boolean isEarly = new AkkaProgram(actors, script, rules).usesTime() && random.nextInt(3) > 0;
        return new AkkaProgram(actors, script, rules.withEarlyTimeouts(isEarly));
    }

    private List<Action> script(List<Name> actors) {
        List<Name> names = new ArrayList<>(actors);
        boolean awaits = verbs.removeIf(AWAIT::equals);
        if (awaits) {
            names.add(new Name(Execution.PROBE, false));
        }
        List<Action> script = new ArrayList<>();
        int messages = random.nextInt(4) == 0 ? 3 : 2;
        // Streams take many steps, and none is reduced.
        int size = verbs.contains(Verb.STREAM) ? 1 : random.nextInt(2, 8 - messages);
        for (int i = 0; i < messages; i++) {
            Verb verb = any(verbs);
            verb = i > 0 && (verb == STOP || verb == PUBLISH) ? verb : TELL;
            int id = ++ids;
            List<Action> body = verb == STOP ? new ArrayList<>() : actions(random.nextInt(size + 1), names);
            if (awaits && i == 0) {
                body.add(random.nextInt(body.size() + 1), tell(Execution.PROBE, List.of()));
            }
            script.add(new Action(id, verb, verb == PUBLISH ? "" : any(actors).text(), 0, body));
        }
        if (awaits) {
            script.add(random.nextInt(1, script.size()), new Action(++ids, AWAIT, "", 0, List.of()));
        }
        return script;
    }

    /** About {@code size} actions, counting those inside others. */
    private List<Action> actions(int size, List<Name> outer) {
        List<Name> names = new ArrayList<>(outer);
        List<Action> actions = new ArrayList<>();
        for (int left = size; left > 0; left--) {
            Verb verb = any(verbs);
            int id = ++ids;
            String target = verb.hasTarget() ? target(verb, names) : "";
            int inside = verb.hasBody() ? random.nextInt(left) : 0;
            left -= inside;
            List<Action> body = verb == ASK ? replies("n" + id, inside, names) : actions(inside, names);
            Action action = new Action(id, verb, target, random.nextInt(verb.options()), body);
            actions.add(action);
            if (verb.makesTarget()) {
                names.add(new Name(action.name(), verb != ADAPTER && verb != Verb.STREAM_INLET));
                if (verb != SPAWN || random.nextBoolean()) {
                    actions.add(tell(action.name(), List.of()));
                }
            }
        }
        return actions;
    }

    /** An ask is mostly answered, and often by a second actor too. */
    private List<Action> replies(String asker, int size, List<Name> outer) {
        List<Name> names = new ArrayList<>(outer);
        names.add(new Name(asker, false));
        List<Action> body = actions(size, names);
        if (random.nextBoolean()) {
            body.add(tell(target(TELL, outer), List.of(tell(asker, List.of()))));
        }
        if (random.nextInt(4) > 0) {
            body.add(tell(asker, List.of()));
        }
        return body;
    }

    private Action tell(String target, List<Action> body) {
        return new Action(++ids, TELL, target, 0, body);
    }

    /** The newest name is the likeliest, or what was made would seldom be used. */
    private String target(Verb verb, List<Name> names) {
        boolean needsActor = verb == STOP || verb == Verb.POISON || verb == Verb.SELECT;
        List<Name> fit =
                names.stream().filter(name -> name.isActor() || !needsActor).toList();
        return (random.nextInt(3) == 0 ? fit.get(fit.size() - 1) : any(fit)).text();
    }

    private <T> T any(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }
}
