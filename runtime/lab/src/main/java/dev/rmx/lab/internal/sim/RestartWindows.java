package dev.rmx.lab.internal.sim;

import akka.actor.ChildRestartStats;
import akka.actor.typed.Behavior;
import akka.actor.typed.internal.InterceptorImpl;
import akka.actor.typed.internal.RestartSupervisor;
import akka.actor.typed.internal.adapter.ActorAdapter;
import scala.concurrent.duration.Deadline;
import scala.concurrent.duration.Duration;

/**
 * Puts a supervisor's "so many restarts within this time" on the virtual clock. Akka reads the wall clock for it, which
 * hardly moves during a run, so the window's start is moved back by the virtual time that has passed.
 */
final class RestartWindows {
    private static final AkkaFields.Field DEADLINE = AkkaFields.field(RestartSupervisor.class, "deadline");

    private RestartWindows() {}

    /** Call before the actor runs. */
    static void catchUp(Node actor, long now) {
        long passed = now - actor.lastRan;
        if (passed == 0) {
            return;
        }
        actor.lastRan = now;
        if (actor.cell().actor() instanceof ActorAdapter<?> typed) {
            Behavior<?> behavior = typed.currentBehavior();
            while (behavior instanceof InterceptorImpl<?, ?> layer) {
                Object interceptor = layer.interceptor();
                if (interceptor instanceof RestartSupervisor && DEADLINE.get(interceptor) instanceof Deadline end) {
                    DEADLINE.set(interceptor, end.isOverdue() ? end : end.$minus(Duration.fromNanos(passed)));
                }
                behavior = layer.nestedBehavior();
            }
        } else {
            actor.cell().childrenRefs().stats().foreach(stats -> moveBack(stats, passed));
        }
    }

    private static ChildRestartStats moveBack(ChildRestartStats child, long passed) {
        if (child.restartTimeWindowStartNanos() != 0) {
            child.restartTimeWindowStartNanos_$eq(child.restartTimeWindowStartNanos() - passed);
        }
        return child;
    }
}
