package dev.rmx.lab;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.internal.sim.SimStage;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.lab.internal.sim.VirtualScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The ways in which an experiment runs the simulation and lets time pass until something has happened. */
final class Waits {
    /**
     * A recurring timer never lets a run come to its end, so a wait with no limit of its own needs a deadline: an hour,
     * or the time of the last timer that is pending by then. It must also have seen many instants, and never sees more
     * than {@link #MOST_INSTANTS}.
     */
    private static final long DEADLINE = Duration.ofHours(1).toNanos();

    private static final int FEWEST_INSTANTS = 1000;
    private static final int MOST_INSTANTS = 100_000;

    private final SimStage stage;
    private long lastWait;
    private int helpers;

    Waits(SimStage stage) {
        this.stage = stage;
    }

    /** The virtual time at which this much more will have passed. */
    long after(Duration duration) {
        if (duration.isNegative()) {
            throw new IllegalArgumentException("a duration must not be negative, as " + duration + " is");
        }
        long room = VirtualScheduler.NEVER - 1 - stage.nanos();
        return stage.nanos() + (duration.compareTo(Duration.ofNanos(room)) < 0 ? duration.toNanos() : room);
    }

    /** Settles at each instant. */
    boolean settleUntil(BooleanSupplier done) {
        return openEnded(() -> settled(done), false);
    }

    /** The same, but as long as any task is active there is no deadline. */
    boolean settleUntilTasksEnd(BooleanSupplier done) {
        return openEnded(() -> settled(done), true);
    }

    /** Stops at the step that makes the condition true. */
    boolean runUntil(BooleanSupplier done) {
        return openEnded(() -> stage.runUntil(done, true), false);
    }

    /** @param readsAnything false if only the arrival of a message at one actor can make the condition true */
    boolean runUntil(BooleanSupplier done, boolean readsAnything, long deadline) {
        while (!stage.runUntil(done, readsAnything)) {
            if (stage.nextDue() > deadline) {
                stage.moveClock(deadline);
                return false;
            }
            stage.moveClock(stage.nextDue());
        }
        return true;
    }

    /** Stops at the step in which a watcher hears of the actor's end. */
    boolean untilEnded(ActorRef<?> actor, Duration within) {
        List<Boolean> ended = new ArrayList<>();
        Behavior<Boolean> watcher = Behaviors.setup(context -> {
            context.watchWith(actor, true);
            return Behaviors.receiveMessage(end -> {
                ended.add(end);
                return Behaviors.same();
            });
        });
        stage.spawn(watcher, nameHelper(), Props.empty());
        return runUntil(() -> !ended.isEmpty(), false, after(within));
    }

    /** A name for an actor that waits on the experiment's behalf. */
    String nameHelper() {
        return "script:" + ++helpers;
    }

    /** Words to end the report of a wait that was given up at its deadline; otherwise empty. */
    String howLong() {
        return stage.nextDue() == VirtualScheduler.NEVER
                ? ""
                : ", in " + Throwables.spell(Duration.ofNanos(lastWait)) + " of virtual time";
    }

    private boolean settled(BooleanSupplier done) {
        stage.settle();
        return done.getAsBoolean();
    }

    private boolean openEnded(BooleanSupplier runInstant, boolean tasksKeepItOpen) {
        long start = stage.nanos();
        long activity = stage.taskActivity();
        long deadline = -1;
        for (int instants = 0; !runInstant.getAsBoolean(); instants++) {
            if (tasksKeepItOpen && activity != stage.taskActivity()) {
                activity = stage.taskActivity();
                start = stage.nanos();
                deadline = -1;
                instants = 0;
            }
            lastWait = stage.nanos() - start;
            if (deadline < 0 && lastWait >= DEADLINE && instants >= FEWEST_INSTANTS) {
                deadline = stage.lastDue();
            }
            long due = stage.nextDue();
            if (due == VirtualScheduler.NEVER || (deadline >= 0 && due > deadline) || instants == MOST_INSTANTS) {
                return false;
            }
            stage.moveClock(due);
        }
        return true;
    }
}
