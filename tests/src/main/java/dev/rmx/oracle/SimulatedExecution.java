package dev.rmx.oracle;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Lab;
import dev.rmx.lab.Probe;
import dev.rmx.lab.internal.explore.Program;
import dev.rmx.lab.internal.sim.FaultBudget;
import dev.rmx.nucleus.Call;
import java.lang.reflect.Constructor;
import java.time.Duration;

/** A run in the lab, through the API that users have. */
final class SimulatedExecution extends Execution {
    /** Longer than it takes to notice a partition, and to heal it. */
    private static final Duration UNTIL_ALL_IS_DONE = Duration.ofMinutes(1);

    private final Lab lab;
    private final Probe<Message> probe;
    private final boolean hasMachines;

    private SimulatedExecution(Lab lab, boolean hasMachines) {
        super(lab.system(), 0);
        this.lab = lab;
        this.hasMachines = hasMachines;
        probe = lab.probe(PROBE);
    }

    static Program program(AkkaProgram program) {
        return programOf(lab -> {
            lab.allowCrashes(Interpreter.PlannedFailure.class);
            Execution run =
                    new SimulatedExecution(lab, !program.rules().faults().equals(FaultBudget.NONE));
            run.start(program);
            lab.sleep(UNTIL_ALL_IS_DONE);
            lab.note(run.outcome());
        });
    }

    /** The lab publishes no way to run an experiment under a strategy of one's own. */
    private static Program programOf(Experiment experiment) {
        try {
            Constructor<?> constructor = Class.forName(Lab.class.getPackageName() + ".ExperimentProgram")
                    .getDeclaredConstructor(String.class, Experiment.class);
            constructor.setAccessible(true);
            return (Program) constructor.newInstance("generated", experiment);
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError("the lab's ExperimentProgram has changed", changed);
        }
    }

    @Override
    ActorRef<Message> spawn(Behavior<Message> behavior, String name, Props props) {
        return hasMachines ? lab.machine(name).spawn(behavior, name, props) : lab.spawn(behavior, name, props);
    }

    @Override
    void stop(ActorRef<Message> actor) {
        lab.stop(actor);
    }

    @Override
    ActorRef<Message> probe() {
        return probe.ref();
    }

    @Override
    String awaitProbe() {
        try {
            return probe.receiveMessage().label();
        } catch (AssertionError none) {
            return "nothing";
        }
    }

    @Override
    <R> R call(Call<R> call) {
        return lab.call(call);
    }

    @Override
    boolean choose() {
        return lab.choose(2) == 1;
    }
}
