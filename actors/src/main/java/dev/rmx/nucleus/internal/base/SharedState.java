package dev.rmx.nucleus.internal.base;

/**
 * Hears of state that actors share outside their messages. A simulation's scheduler implements it, so that the search
 * knows that the order of two steps which use the same thing matters.
 */
public interface SharedState {
    /** Whether a caller still wants its answers, and which it has not yet seen. */
    String CALLERS = "callers";

    void used(String what);

    static SharedState of(akka.actor.ActorSystem system) {
        return system.scheduler() instanceof SharedState listener ? listener : what -> {};
    }
}
