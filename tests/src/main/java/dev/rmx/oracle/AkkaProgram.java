package dev.rmx.oracle;

import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.sim.FaultBudget;
import dev.rmx.lab.internal.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Top-level actors, and a script that sends them their work. Under faults, each typed one has a machine. */
record AkkaProgram(List<Style> actors, List<Action> script, Simulation.Rules rules) implements Subject {
    static String actorName(int index) {
        return String.valueOf((char) ('a' + index));
    }

    boolean has(Verb verb) {
        return actions().anyMatch(action -> action.verb() == verb);
    }

    Stream<Action> actions() {
        return script.stream().flatMap(Action::withAllInside);
    }

    /** A failure may start a back-off. */
    boolean usesTime() {
        return Stream.of(
                        Verb.TIMER,
                        Verb.SCHEDULE,
                        Verb.RECEIVE_TIMEOUT,
                        Verb.ASK,
                        Verb.RMX_ASK,
                        Verb.RMX_CALL,
                        Verb.FAIL)
                .anyMatch(this::has);
    }

    @Override
    public Program simulated() {
        return SimulatedExecution.program(this);
    }

    /** Real timers do not wait for work in flight, and one JVM keeps causal order. */
    @Override
    public Subject asOnRealThreads() {
        return new AkkaProgram(
                actors,
                script.stream().map(action -> action.sharingOnlyAtFirst(true)).toList(),
                Simulation.Rules.DEFAULT.withEarlyTimeouts(usesTime()).withCausalOrder(true));
    }

    @Override
    public boolean mustPass() {
        return !has(Verb.RMX_CALL) && !has(Verb.RMX_ASK);
    }

    @Override
    public boolean mustBeInReach() {
        return !has(Verb.SUBSCRIBE_AT_ONCE);
    }

    @Override
    public Optional<String> runForReal(RealAkka akka, Predicate<String> isKnown) {
        return new RealExecution(akka).run(this, isKnown);
    }

    @Override
    public Stream<String> parts() {
        Stream<Style> children =
                actions().filter(action -> action.verb() == Verb.SPAWN).map(Action::style);
        return Stream.of(actions().map(Action::verb), actors.stream(), children)
                .flatMap(parts -> parts.map(Enum::name));
    }

    @Override
    public List<Subject> smaller() {
        List<Subject> smaller = new ArrayList<>();
        Action.lessOne(script).forEach(shorter -> smaller.add(new AkkaProgram(actors, shorter, rules)));
        for (int i = 0; i < actors.size(); i++) {
            List<Style> plainer = new ArrayList<>(actors);
            plainer.set(i, Style.PLAIN);
            smaller.add(new AkkaProgram(plainer, script, rules));
        }
        Stream.of(rules.withEarlyTimeouts(false), rules.withCausalOrder(false), rules.withFaults(FaultBudget.NONE))
                .forEach(fewer -> smaller.add(new AkkaProgram(actors, script, fewer)));
        smaller.removeIf(this::equals);
        return smaller;
    }

    @Override
    public String toString() {
        return "actors " + actors + "\nscript " + script;
    }
}
